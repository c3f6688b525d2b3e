package dev.sortie.stream.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.stream.Unavailable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class GroupedAppendsTest {
    private final List<String> entries = new ArrayList<>();
    private final List<CompletableFuture<Void>> writes = new ArrayList<>();
    private final GroupedAppends appends = new GroupedAppends((operation, rawEvents) -> {
        entries.add(operation + ":" + rawEvents.stream().map(RawEvent::actor).collect(Collectors.joining()));
        writes.add(new CompletableFuture<>());
        return writes.get(writes.size() - 1);
    });

    private CompletableFuture<Void> append(String operation, String name) {
        return appends.append(operation, List.of(new RawEvent(null, name, null, null, null, List.of())));
    }

    @Test
    void fixesThatComeDuringAWriteShareTheNextEntryAndAreAnsweredOnlyByIt() {
        var calls = List.of(append("a", "1"), append("a", "2"), append("b", "3"), append("a", "4"));

        writes.get(0).complete(null);

        assertThat(entries).containsExactly("a:1", "b:3", "a:24");
        assertThat(calls).extracting(CompletableFuture::isDone).containsExactly(true, false, false, false);
        writes.get(2).complete(null);
        assertThat(calls).extracting(CompletableFuture::isDone).containsExactly(true, true, false, true);
    }

    @Test
    void aFailedWriteFailsOnlyItsOwnFixes() {
        var first = append("a", "1");
        var second = append("a", "2");
        writes.get(0).complete(null);
        var third = append("a", "3");

        writes.get(1).completeExceptionally(new Unavailable("away", null));
        writes.get(2).complete(null);
        var unused = append("a", "4");

        assertThat(first).isCompleted();
        assertThat(second).isCompletedExceptionally();
        assertThat(third).isCompleted();
        assertThat(entries).containsExactly("a:1", "a:2", "a:3", "a:4");
    }
}

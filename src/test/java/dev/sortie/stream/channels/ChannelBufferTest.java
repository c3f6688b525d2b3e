package dev.sortie.stream.channels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.stream.log.RawEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChannelBufferTest {
    private final List<Map<String, List<RawEvent>>> rounds = new ArrayList<>();
    private long nanos;
    private final ChannelBuffer buffer = new ChannelBuffer(rounds::add, () -> Duration.ZERO, () -> nanos);

    private static List<ChannelBuffer.Addressed> fixes(String operation, int vehicles, int each) {
        return IntStream.range(0, vehicles * each)
                .mapToObj(index -> new ChannelBuffer.Addressed(
                        operation,
                        "v" + index % vehicles,
                        new RawEvent(null, null, "topic", "0@" + index, null, List.of())))
                .toList();
    }

    private Duration restAfterRound() throws InterruptedException {
        return Duration.ofNanos(buffer.writeRound() - nanos);
    }

    @Test
    void busyOperationsTakeTurnsAndEveryFixIsWrittenInItsOrder() throws InterruptedException {
        var first = fixes("a", 100, 2);
        var second = fixes("b", 100, 1);
        CompletableFuture<Void> early = buffer.add(first);
        CompletableFuture<Void> late = buffer.add(second);

        assertThat(restAfterRound()).isEqualTo(Duration.ofMillis(100));
        assertThat(early).isCompleted();
        assertThat(late).isNotDone();
        var unused = buffer.add(first);
        var unusedToo = buffer.add(second);
        buffer.writeRound();

        assertThat(late).isCompleted();
        assertThat(rounds).extracting(round -> List.copyOf(round.keySet())).containsExactly(List.of("a"), List.of("b"));
        assertThat(rounds.get(1).get("b"))
                .extracting(RawEvent::place)
                .containsExactlyElementsOf(IntStream.range(0, 200)
                        .mapToObj(index -> "0@" + index % 100)
                        .toList());
    }

    @Test
    void operationsThatHaveWaitedXShareTheNextRound() throws InterruptedException {
        for (int operation = 0; operation < 30; operation++) {
            var unused = buffer.add(fixes("op" + operation, 100, 1));
        }
        nanos += Duration.ofSeconds(1).toNanos();

        assertThat(restAfterRound()).isEqualTo(Duration.ofSeconds(1));
        assertThat(rounds.get(0)).hasSize(30);
    }

    @Test
    void occasionalEventsAreNeverDelayedAndAStreamOfThemIsSpaced() throws InterruptedException {
        var event =
                List.of(new ChannelBuffer.Addressed("a", null, new RawEvent(null, null, null, null, null, List.of())));
        List<Long> rests = new ArrayList<>();
        for (int round = 0; round < 20; round++) {
            var unused = buffer.add(event);
            Duration rest = restAfterRound();
            rests.add(rest.toMillis());
            nanos += rest.toNanos();
        }

        assertThat(rests.subList(0, 8)).containsOnly(0L);
        assertThat(rests.subList(8, 20)).containsOnly(25L);
    }
}

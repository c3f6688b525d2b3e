package dev.sortie.stream.channels;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.stream.log.PackedBytes;
import dev.sortie.stream.log.RawEvent;
import dev.sortie.stream.log.RefusedEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class ChannelReaderTest {
    private final List<String> accepted = new ArrayList<>();
    private final List<RefusedEvent> refused = new ArrayList<>();
    private final CompletableFuture<Void> durable = new CompletableFuture<>();
    private final ChannelReader reader = new ChannelReader(
            () -> ChannelReaderTest::decode,
            new ChannelReader.Outlet() {
                @Override
                public CompletableFuture<Void> accept(List<ChannelBuffer.Addressed> events) {
                    events.forEach(event -> accepted.add(event.operation()));
                    return durable;
                }

                @Override
                public void refuse(List<RefusedEvent> records) {
                    refused.addAll(records);
                }
            },
            8 << 20);

    private static ChannelBuffer.Addressed decode(RawEvent rawEvent) {
        String text = new String(rawEvent.value(), UTF_8).strip();
        return switch (text) {
            case "deep" -> throw new StackOverflowError();
            case "unlinked" -> throw new NoClassDefFoundError();
            case "bug" -> throw new NullPointerException();
            default -> new ChannelBuffer.Addressed(text, null, rawEvent);
        };
    }

    private CompletableFuture<Void> read(String... values) throws InterruptedException {
        return reader.read(IntStream.range(0, values.length)
                .mapToObj(index -> new ConsumerRecord<PackedBytes, PackedBytes>(
                        "topic", 0, index, null, new PackedBytes(values[index].getBytes(UTF_8))))
                .toList());
    }

    @Test
    void aRecordWhoseDecodingThrowsAnErrorIsRefusedAndItsNeighborsGoOn() throws InterruptedException {
        var unused = read("first", "deep", "unlinked", "bug", "last");

        assertThat(accepted).containsExactly("first", "last");
        assertThat(refused)
                .extracting(record -> record.reason().replaceAll("\\..*", ""))
                .containsExactly(
                        "reading the record failed with StackOverflowError",
                        "reading the record failed with NoClassDefFoundError",
                        "reading the record failed with NullPointerException");
    }

    @Test
    void jsonWhoseTreeWouldFillTheHeapIsRefusedUnparsed() throws InterruptedException {
        var unused = read("[" + "{},".repeat(2_000_000) + "{}]", "large" + " ".repeat(5 << 20), "last");

        assertThat(accepted).containsExactly("large", "last");
        assertThat(refused).singleElement().matches(record -> record.reason().contains("objects and arrays"));
    }

    @Test
    void aBatchIsCompleteOnlyOnceItsEventsAreDurable() throws InterruptedException {
        CompletableFuture<Void> batch = read("event");

        assertThat(batch).isNotDone();
        durable.complete(null);
        assertThat(batch).isCompleted();
    }
}

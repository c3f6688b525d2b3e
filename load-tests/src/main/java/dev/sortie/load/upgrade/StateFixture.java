package dev.sortie.load.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sortie.load.rig.Wait;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;

/** Copies the state topic into a fixture for the tests. */
final class StateFixture {
    private static final String TOPIC = "sortie.dispatch-state-changelog";
    private static final int HEADER_BYTES = 13;

    private StateFixture() {}

    /**
     * Writes a gzipped line for each committed record, in order: its key, its first bytes in hexadecimal, and the rest as
     * text. A deletion has only the key.
     */
    static void write(String kafka, Path file) throws IOException {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", kafka, "isolation.level", "read_committed", "auto.offset.reset", "earliest");
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
                var out = new PrintStream(new GZIPOutputStream(Files.newOutputStream(file)), false, UTF_8)) {
            consumer.assign(consumer.partitionsFor(TOPIC).stream()
                    .map(info -> new TopicPartition(TOPIC, info.partition()))
                    .toList());
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            Wait.until("the end of the state topic", () -> {
                consumer.poll(Duration.ofMillis(200)).forEach(record -> out.print(line(record.key(), record.value())));
                return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
            });
        }
    }

    private static String line(String key, byte @Nullable [] value) {
        if (value == null) {
            return key + "\n";
        }
        int header = Math.min(HEADER_BYTES, value.length);
        return key + "\t" + HexFormat.of().formatHex(value, 0, header) + "\t"
                + new String(value, header, value.length - header, UTF_8) + "\n";
    }
}

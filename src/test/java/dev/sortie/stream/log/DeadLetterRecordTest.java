package dev.sortie.stream.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.stream.cluster.RecordLimits;
import dev.sortie.stream.host.HostFixture;
import java.util.List;
import java.util.Random;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.SimpleRecord;
import org.junit.jupiter.api.Test;

class DeadLetterRecordTest {
    private final Random random = new Random(1);

    private byte[] noise(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }

    private RawEvent rawEvent(int key, int value, int header) {
        return new RawEvent(
                noise(value),
                null,
                "sortie.requests",
                "0@7",
                noise(key),
                List.of(new RecordHeader("own", noise(header))));
    }

    @Test
    void aRecordThatFitsIsRepeatedUnchanged() {
        RawEvent rawEvent = rawEvent(200_000, 500_000, 200_000);

        DeadLetterRecord dead = DeadLetterRecord.of(rawEvent, "why", 1_000_000);

        assertThat(dead.key()).isEqualTo(rawEvent.key());
        assertThat(dead.value()).isEqualTo(rawEvent.value());
        assertThat(dead.headers()).extracting(Header::key).containsExactly("own", "reason", "source");
    }

    @Test
    void theValueIsKeptWholeIfCuttingTheKeyAndHeadersIsEnough() {
        RawEvent rawEvent = rawEvent(600_000, 500_000, 600_000);

        DeadLetterRecord dead = DeadLetterRecord.of(rawEvent, "why", 1_000_000);

        assertThat(dead.value()).isEqualTo(rawEvent.value());
        assertThat(dead.headers().headers("truncated"))
                .extracting(header -> new String(header.value(), UTF_8))
                .containsExactly("key of 600000 bytes", "headers of 600013 bytes");
    }

    @Test
    void everyDeadLetterFitsItsTopicAsKafkaMeasuresIt() {
        for (int trial = 0; trial < 300; trial++) {
            int topicLimit = 4000 + random.nextInt(200_000);
            int limit = RecordLimits.of(HostFixture.TOPICS, topic -> topicLimit).deadLetter();
            int key = random.nextInt(2) * random.nextInt(limit);
            int header = random.nextInt(2) * random.nextInt(limit);
            String reason = "水".repeat(random.nextInt(2) * random.nextInt(100_000));
            // Half of the values bring the record to within a few bytes of the limit.
            int value = trial % 2 == 0
                    ? Math.max(0, limit - key - header - random.nextInt(100))
                    : random.nextInt(2 * limit);

            DeadLetterRecord dead = DeadLetterRecord.of(rawEvent(key, value, header), reason, limit);

            var record =
                    new SimpleRecord(0, dead.key(), dead.value(), dead.headers().toArray());
            assertThat(MemoryRecords.withRecords(Compression.lz4().build(), record)
                            .sizeInBytes())
                    .isLessThanOrEqualTo(topicLimit);
        }
    }
}

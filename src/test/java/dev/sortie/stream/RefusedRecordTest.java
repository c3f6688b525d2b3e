package dev.sortie.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.SimpleRecord;
import org.junit.jupiter.api.Test;

class RefusedRecordTest {
    private final Random random = new Random(1);

    private byte[] noise(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }

    private Letter letter(int key, int value, int header) {
        return new Letter(
                noise(value),
                null,
                "sortie.requests",
                "0@7",
                noise(key),
                List.of(new RecordHeader("own", noise(header))));
    }

    @Test
    void aRecordThatFitsIsRepeatedUnchanged() {
        Letter letter = letter(200_000, 500_000, 200_000);

        RefusedRecord dead = RefusedRecord.of(letter, "why", 1_000_000);

        assertThat(dead.key()).isEqualTo(letter.key());
        assertThat(dead.value()).isEqualTo(letter.value());
        assertThat(dead.headers()).extracting(Header::key).containsExactly("own", "reason", "source");
    }

    @Test
    void theValueIsKeptWholeIfCuttingTheKeyAndHeadersIsEnough() {
        Letter letter = letter(600_000, 500_000, 600_000);

        RefusedRecord dead = RefusedRecord.of(letter, "why", 1_000_000);

        assertThat(dead.value()).isEqualTo(letter.value());
        assertThat(dead.headers().headers("truncated"))
                .extracting(header -> new String(header.value(), UTF_8))
                .containsExactly("key of 600000 bytes", "headers of 600013 bytes");
    }

    @Test
    void everyDeadLetterFitsItsTopicAsKafkaMeasuresIt() {
        for (int trial = 0; trial < 300; trial++) {
            int topicLimit = 4000 + random.nextInt(200_000);
            int limit = RecordLimits.of(Host.TOPICS, topic -> topicLimit).deadLetter();
            int key = random.nextInt(2) * random.nextInt(limit);
            int header = random.nextInt(2) * random.nextInt(limit);
            String reason = "水".repeat(random.nextInt(2) * random.nextInt(100_000));
            // Half of the values bring the record to within a few bytes of the limit.
            int value = trial % 2 == 0
                    ? Math.max(0, limit - key - header - random.nextInt(100))
                    : random.nextInt(2 * limit);

            RefusedRecord dead = RefusedRecord.of(letter(key, value, header), reason, limit);

            var record =
                    new SimpleRecord(0, dead.key(), dead.value(), dead.headers().toArray());
            assertThat(MemoryRecords.withRecords(Compression.lz4().build(), record)
                            .sizeInBytes())
                    .isLessThanOrEqualTo(topicLimit);
        }
    }
}

package dev.sortie.stream.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class ChangelogComparisonTest {
    private static final TopicPartition PARTITION = new TopicPartition("changelog", 0);

    private Instant now = Instant.EPOCH;
    private final ChangelogComparison comparison =
            new ChangelogComparison(PARTITION, () -> Duration.ofDays(1), () -> now);

    @Test
    void aLogThatHasOnlyGrownIsConfirmedAfterAnOutage() {
        comparison.samples().add(records("ours", 0, 10));
        assertThat(after(Duration.ofHours(23), records("ours", 0, 50))).isEmpty();
    }

    @Test
    void aLogThatEndsBeforeWhatWasReadIsNotConfirmed() {
        comparison.samples().add(records("ours", 0, 10));
        assertThat(after(Duration.ofSeconds(1), records("ours", 0, 9)).orElseThrow())
                .isEqualTo("changelog-0 ends at offset 9, but this instance has read offset 9");
    }

    @Test
    void aRestoredLogThatHasGrownPastWhatWasReadIsNotConfirmed() {
        comparison.samples().add(records("ours", 0, 10));
        assertThat(after(Duration.ofSeconds(5), join(records("ours", 0, 8), records("theirs", 8, 50)))
                        .orElseThrow())
                .contains("another record at offset 8");
    }

    @Test
    void theBreakIsFoundEvenIfTheViewHasReadFarIntoTheOtherHistory() {
        comparison.samples().add(records("ours", 0, 10));
        for (int from = 10; from < 1000; from += 10) {
            comparison.samples().add(records("theirs", from, from + 10));
        }
        assertThat(after(Duration.ofSeconds(5), records("theirs", 0, 1000)).orElseThrow())
                .contains("another record at offset 6");
    }

    @Test
    void aDeletedTopicIsNotConfirmed() {
        comparison.samples().add(records("ours", 0, 10));
        assertThat(comparison.disagreement(new MockConsumer<>("earliest"))).contains("changelog no longer exists");
    }

    @Test
    void compactionIsNoDisagreement() {
        comparison.samples().add(records("ours", 0, 10));
        assertThat(after(Duration.ofMinutes(5), join(records("ours", 7, 8), records("ours", 40, 50))))
                .isEmpty();
        assertThat(after(Duration.ofSeconds(5), records("ours", 40, 50))).isEmpty();
    }

    @Test
    void afterAnAbsenceOneOfTheRecordsLastReadMustStillBeThere() {
        comparison.samples().add(records("ours", 0, 10));
        assertThat(after(Duration.ofMinutes(5), records("theirs", 40, 50)).orElseThrow())
                .contains("for 300 s", "are gone");
    }

    @Test
    void anInstanceThatWasAwayLongerThanTombstonesLastIsNotConfirmed() {
        comparison.samples().add(records("ours", 0, 10));
        assertThat(after(Duration.ofHours(25), records("ours", 0, 50)).orElseThrow())
                .contains("delete.retention.ms");
    }

    @Test
    void absenceCountsFromTheLastConfirmation() {
        comparison.samples().add(records("ours", 0, 10));
        assertThat(after(Duration.ofHours(20), records("ours", 0, 10))).isEmpty();
        assertThat(after(Duration.ofHours(20), records("ours", 0, 10))).isEmpty();
    }

    private Optional<String> after(Duration absence, List<ConsumerRecord<String, byte[]>> log) {
        now = now.plus(absence);
        var kafka = new MockConsumer<String, byte[]>("earliest") {
            @Override
            public synchronized ConsumerRecords<String, byte[]> poll(Duration timeout) {
                log.stream()
                        .filter(record -> record.offset() >= position(PARTITION))
                        .limit(3)
                        .forEach(this::addRecord);
                return super.poll(timeout);
            }
        };
        kafka.updatePartitions("changelog", List.of(new PartitionInfo("changelog", 0, null, null, null)));
        kafka.updateEndOffsets(Map.of(PARTITION, log.get(log.size() - 1).offset() + 1));
        return comparison.disagreement(kafka);
    }

    private static List<ConsumerRecord<String, byte[]>> records(String history, long from, long to) {
        return LongStream.range(from, to)
                .mapToObj(offset -> new ConsumerRecord<>("changelog", 0, offset, "key", history.getBytes(UTF_8)))
                .toList();
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}

package dev.sortie.stream.view;

import static java.util.Objects.requireNonNull;

import dev.sortie.stream.view.ChangelogSamples.Sample;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Compares what this instance has read of one partition of the changelog with what Kafka holds now. Offsets alone
 * cannot tell, because a log that was restored from a backup gives the same offsets to other records.
 */
final class ChangelogComparison {
    /** No broker is stopped, restored and started faster than this, so a shorter gap needs no records read again. */
    private static final Duration UNBROKEN_CONTACT = Duration.ofMillis(2500);

    /** After a longer gap, compaction may have removed records that this instance never saw. */
    private static final Duration SHORT_ABSENCE = Duration.ofSeconds(10);

    private static final Duration CALL_TIMEOUT = Duration.ofSeconds(3);

    private final TopicPartition partition;
    private final ChangelogSamples samples = new ChangelogSamples();
    private final Supplier<Duration> tombstoneRetention;
    private final InstantSource clock;
    private Instant confirmedAt;

    /** The clock must be the wall clock, which goes on while a machine is suspended. */
    ChangelogComparison(TopicPartition partition, Supplier<Duration> tombstoneRetention, InstantSource clock) {
        this.partition = partition;
        this.tombstoneRetention = tombstoneRetention;
        this.clock = clock;
        confirmedAt = clock.instant();
    }

    ChangelogSamples samples() {
        return samples;
    }

    /**
     * Returns why the local copies can no longer be trusted, or nothing if Kafka confirms them.
     *
     * @throws org.apache.kafka.common.KafkaException if Kafka does not answer
     */
    Optional<String> disagreement(Consumer<String, byte[]> kafka) {
        Instant began = clock.instant();
        List<Sample> read = samples.all();
        if (!read.isEmpty()) {
            Optional<String> found = compare(kafka, read);
            if (found.isPresent()) {
                return found;
            }
            samples.confirmedUpTo(read.get(read.size() - 1).offset());
        }
        confirmedAt = began;
        return Optional.empty();
    }

    private Optional<String> compare(Consumer<String, byte[]> kafka, List<Sample> read) {
        if (kafka.partitionsFor(partition.topic(), CALL_TIMEOUT).isEmpty()) {
            return Optional.of(partition.topic() + " no longer exists");
        }
        kafka.assign(List.of(partition));
        long last = read.get(read.size() - 1).offset();
        long end = requireNonNull(
                kafka.endOffsets(List.of(partition), CALL_TIMEOUT).get(partition));
        if (end <= last) {
            return Optional.of(
                    "%s ends at offset %d, but this instance has read offset %d".formatted(partition, end, last));
        }
        Duration absence = Duration.between(confirmedAt, clock.instant());
        if (absence.compareTo(UNBROKEN_CONTACT) < 0) {
            return Optional.empty();
        }
        Map<Long, Sample> held = readAgain(kafka, read);
        for (Sample sample : read) {
            if (!held.getOrDefault(sample.offset(), sample).equals(sample)) {
                return Optional.of("%s holds another record at offset %d than this instance has read"
                        .formatted(partition, sample.offset()));
            }
        }
        if (absence.compareTo(SHORT_ABSENCE) < 0) {
            return Optional.empty();
        }
        String away = "this instance had no contact with %s for %d s".formatted(partition, absence.toSeconds());
        if (read.stream().limit(ChangelogSamples.PER_BATCH).noneMatch(sample -> held.containsKey(sample.offset()))) {
            return Optional.of(away + ", and the records that it read last are gone");
        }
        return absence.compareTo(tombstoneRetention.get()) > 0
                ? Optional.of(away + ", which is longer than Kafka keeps deletions (delete.retention.ms)")
                : Optional.empty();
    }

    /** Reads the records at and near the samples' offsets. Those that compaction has removed are missing. */
    private Map<Long, Sample> readAgain(Consumer<String, byte[]> kafka, List<Sample> read) {
        Map<Long, Sample> held = new HashMap<>();
        long position = -1;
        for (Sample sample : read) {
            if (sample.offset() < position) {
                continue;
            }
            kafka.seek(partition, sample.offset());
            Instant deadline = clock.instant().plus(CALL_TIMEOUT);
            while (position <= sample.offset()) {
                if (clock.instant().isAfter(deadline)) {
                    throw new TimeoutException("no records came from " + partition);
                }
                kafka.poll(Duration.ofMillis(100)).forEach(record -> held.put(record.offset(), Sample.of(record)));
                position = kafka.position(partition, CALL_TIMEOUT);
            }
        }
        return held;
    }
}

package dev.sortie.stream.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A few of the records that the view has read from one partition of the changelog, to compare with Kafka later. */
final class ChangelogSamples {
    /** How many records are kept of each batch. One would not do, since compaction may remove any of them. */
    static final int PER_BATCH = 4;

    private static final int MOST = 16 * PER_BATCH;

    private final List<Sample> samples = new ArrayList<>();

    /** Enough of a record to tell it from another one at the same offset. */
    record Sample(long offset, long timestamp, String key, int valueHash) {
        static Sample of(ConsumerRecord<String, byte[]> record) {
            return new Sample(record.offset(), record.timestamp(), record.key(), Arrays.hashCode(record.value()));
        }
    }

    /** Keeps the end of a batch. When there are too many samples, the oldest and the newest stay. */
    synchronized void add(List<ConsumerRecord<String, byte[]>> batch) {
        batch.subList(Math.max(0, batch.size() - PER_BATCH), batch.size())
                .forEach(each -> samples.add(Sample.of(each)));
        if (samples.size() > MOST) {
            samples.subList(MOST - PER_BATCH, samples.size() - PER_BATCH).clear();
        }
    }

    /** The samples, oldest first. */
    synchronized List<Sample> all() {
        return List.copyOf(samples);
    }

    /** Forgets samples that Kafka has confirmed, except the newest few, with which the next comparison begins. */
    synchronized void confirmedUpTo(long offset) {
        int confirmed =
                (int) samples.stream().filter(each -> each.offset() <= offset).count();
        samples.subList(0, Math.max(0, confirmed - PER_BATCH)).clear();
    }
}

package dev.sortie.stream;

import dev.sortie.Internal;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Tells a stream thread whether it has fetched records that it has yet to process. A commit costs as much as several
 * events, so it is made at once when nothing else waits, and shared when much does. A fixed interval cannot do both.
 */
public final class Backlog implements ConsumerInterceptor<byte[], byte[]> {
    /** The last fetched offset of each partition that is not yet processed up to it. */
    private static final ThreadLocal<Map<Integer, Long>> FETCHED = ThreadLocal.withInitial(HashMap::new);

    /** Whether somebody waits for what the thread has written since it last asked for a commit. */
    private static final ThreadLocal<Boolean> AWAITED = ThreadLocal.withInitial(() -> false);

    @Internal
    public static void awaited() {
        AWAITED.set(true);
    }

    @Internal
    public static void processed(int partition, long offset) {
        FETCHED.get().computeIfPresent(partition, (same, last) -> last <= offset ? null : last);
    }

    /** True once for each time that the backlog is empty while somebody waits. */
    @Internal
    public static boolean commitIsDue() {
        boolean due = AWAITED.get() && FETCHED.get().isEmpty();
        if (due) {
            AWAITED.set(false);
        }
        return due;
    }

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
        records.forEach(record -> FETCHED.get().put(record.partition(), record.offset()));
        return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
}

package dev.sortie.stream.view;

import static java.util.Objects.requireNonNull;

import dev.sortie.stream.cluster.Cluster;
import dev.sortie.stream.cluster.Daemons;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Asks Kafka every second whether the changelog is still the one from which this instance built its local copies. It is
 * not if Kafka was restored from a backup, if the topic was deleted, or if the instance was cut off for so long that it
 * has missed deletions.
 */
final class ChangelogCheck implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(ChangelogCheck.class);
    private static final Duration CONFIRMATION_WAIT = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final Map<TopicPartition, ChangelogComparison> comparisons = new HashMap<>();
    private final CompletableFuture<String> disagreement = new CompletableFuture<>();
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("sortie-changelog-check"));
    private @Nullable KafkaConsumer<String, byte[]> consumer;

    ChangelogCheck(Cluster cluster) {
        this.cluster = cluster;
        cluster.statePartitions()
                .forEach(partition -> comparisons.put(
                        partition,
                        new ChangelogComparison(partition, cluster::tombstoneRetention, InstantSource.system())));
    }

    /** Starts, and completes with the reason if Kafka ever disagrees with what this instance has read. */
    CompletableFuture<String> start() {
        // Nobody can restore the embedded broker under its own process, or cut that process off from it.
        if (!cluster.embedded()) {
            var unused = thread.scheduleWithFixedDelay(
                    () -> comparisons.keySet().forEach(this::agrees), 1, 1, TimeUnit.SECONDS);
        }
        return disagreement;
    }

    /** Takes note of records that the view has read. */
    void read(TopicPartition partition, List<ConsumerRecord<String, byte[]>> batch) {
        requireNonNull(comparisons.get(partition)).samples().add(batch);
    }

    /** Blocks until Kafka confirms what this instance has read of a partition, and throws if it does not. */
    void confirm(TopicPartition partition) {
        long deadline = System.nanoTime() + CONFIRMATION_WAIT.toNanos();
        while (!cluster.embedded()
                && !CompletableFuture.supplyAsync(() -> agrees(partition), thread)
                        .join()) {
            if (disagreement.isDone() || System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("Kafka has not confirmed this instance's copy of " + partition);
            }
        }
    }

    private boolean agrees(TopicPartition partition) {
        if (disagreement.isDone()) {
            return false;
        }
        try {
            consumer = consumer != null ? consumer : connect();
            requireNonNull(comparisons.get(partition)).disagreement(consumer).ifPresent(disagreement::complete);
            return !disagreement.isDone();
        } catch (KafkaException away) {
            LOG.debugf(away, "Could not check %s", partition);
            // A consumer ignores leader epochs below those that it has seen, and a restored cluster has such epochs.
            disconnect();
            return false;
        }
    }

    private KafkaConsumer<String, byte[]> connect() {
        Map<String, Object> settings = cluster.clientSettings();
        settings.put(ConsumerConfig.CLIENT_ID_CONFIG, "sortie-changelog-check");
        // An open transaction must not hide the end of the log, and an aborted record at a known offset is a
        // difference.
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        settings.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 64 << 10);
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
        return new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
    }

    private void disconnect() {
        KafkaConsumer<String, byte[]> old = consumer;
        consumer = null;
        if (old != null) {
            old.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    @Override
    public void close() {
        thread.execute(this::disconnect);
        thread.shutdown();
    }
}

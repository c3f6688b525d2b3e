package dev.sortie.stream.view;

import static java.util.Objects.requireNonNull;

import dev.sortie.stream.cluster.Cluster;
import dev.sortie.stream.cluster.Daemons;
import dev.sortie.stream.log.CommitMarker;
import dev.sortie.stream.log.Tickets;
import dev.sortie.stream.state.Section;
import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jboss.logging.Logger;

/**
 * Follows the committed records of every partition of the changelog, from its beginning, and gives them to the view one
 * whole change at a time. If Kafka no longer holds what was read, it ends the process, whose next start rebuilds every
 * local copy.
 */
public final class StateTail implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(StateTail.class);
    private static final int CATCH_UP_BATCH = 5000;

    private final KafkaConsumer<String, byte[]> consumer;
    private final SharedView view;
    private final Tickets tickets;
    private final ChangelogCheck check;
    private final MisplacedOperations misplaced;
    private final boolean refuseMisplaced;
    /** For each partition, the records of a change whose closing {@link CommitMarker} has not come yet. */
    private final Map<TopicPartition, List<ConsumerRecord<String, byte[]>>> unmarked = new HashMap<>();

    private final CompletableFuture<Void> caughtUp = new CompletableFuture<>();
    private final Thread thread = Daemons.named("sortie-view").newThread(this::run);

    public StateTail(Cluster cluster, SharedView view, Tickets tickets) {
        this.view = view;
        this.tickets = tickets;
        check = new ChangelogCheck(cluster);
        misplaced = new MisplacedOperations(cluster.statePartitions().size());
        // With a partitioner of the user's own, Sortie cannot tell where an operation belongs.
        refuseMisplaced = !cluster.allowsUnsafeTopics()
                && !cluster.clientSettings().containsKey(ProducerConfig.PARTITIONER_CLASS_CONFIG);
        Map<String, Object> settings = cluster.clientSettings();
        settings.put(ConsumerConfig.CLIENT_ID_CONFIG, "sortie-view");
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        // Reading on from another offset would mix two histories in one copy.
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, CATCH_UP_BATCH);
        consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
        cluster.statePartitions().forEach(partition -> unmarked.put(partition, new ArrayList<>()));
    }

    /** Starts, and completes once the view holds all that was committed before. */
    public CompletableFuture<Void> start() {
        var unused = check.start().thenAccept(this::abandonCopies);
        thread.start();
        return caughtUp;
    }

    public boolean alive() {
        return thread.isAlive();
    }

    /** Blocks until Kafka confirms what this instance has read of a partition, and throws if it does not. */
    public void confirm(TopicPartition partition) {
        check.confirm(partition);
    }

    private void run() {
        try (consumer) {
            consumer.assign(unmarked.keySet());
            consumer.seekToBeginning(unmarked.keySet());
            Map<TopicPartition, Long> ends = null;
            while (true) {
                try {
                    ends = ends != null ? ends : consumer.endOffsets(unmarked.keySet());
                    if (!caughtUp.isDone() && reached(ends)) {
                        Optional<String> refusal = misplaced.report().filter(report -> refuseMisplaced);
                        if (refusal.isPresent()) {
                            caughtUp.completeExceptionally(new IOException(refusal.get()));
                            return;
                        }
                        view.open();
                        caughtUp.complete(null);
                    }
                    ConsumerRecords<String, byte[]> polled =
                            consumer.poll(Duration.ofMillis(caughtUp.isDone() ? 1000 : 50));
                    for (TopicPartition partition : polled.partitions()) {
                        check.read(partition, polled.records(partition));
                        take(requireNonNull(unmarked.get(partition)), polled.records(partition));
                    }
                } catch (RetriableException trouble) {
                    LOG.warnf("Kafka does not answer the view: %s", trouble.getMessage());
                }
            }
        } catch (WakeupException closing) {
            LOG.debug("The view has stopped");
        } catch (InvalidOffsetException truncated) {
            abandonCopies(
                    "the changelog has lost records that this instance has read (" + truncated.getMessage() + ")");
        } catch (RuntimeException failure) {
            LOG.error("The view has failed, and this instance must be restarted", failure);
            view.shut();
            caughtUp.completeExceptionally(failure);
        }
    }

    /** The dispatchers' stores and the channels' positions are as stale as the view, so only a restart will do. */
    private void abandonCopies(String reason) {
        view.shut();
        LOG.errorf(
                "Kafka no longer confirms the local copies of the state: %s. This instance stops; start it again, and it"
                        + " rebuilds them from Kafka.",
                reason);
        Quarkus.asyncExit(1);
    }

    private boolean reached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    private void take(List<ConsumerRecord<String, byte[]>> change, List<ConsumerRecord<String, byte[]>> records) {
        for (ConsumerRecord<String, byte[]> record : records) {
            misplaced.read(record);
            if (record.key().equals(CommitMarker.KEY)) {
                view.show(change);
                change.clear();
                tickets.seen(CommitMarker.decode(record.value()));
            } else if (!Section.MEMO.holds(record.key()) && !Section.PART.holds(record.key())) {
                change.add(record);
            }
        }
        // Compaction has removed the older markers. Nobody reads the view yet, so it may show part of a change.
        if (!caughtUp.isDone() && change.size() >= CATCH_UP_BATCH) {
            view.show(change);
            change.clear();
        }
    }

    @Override
    public void close() {
        check.close();
        consumer.wakeup();
        try {
            thread.join(2000);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
        }
    }
}

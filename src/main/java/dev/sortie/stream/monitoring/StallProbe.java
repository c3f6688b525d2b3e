package dev.sortie.stream.monitoring;

import static dev.sortie.stream.cluster.Cluster.answer;

import dev.sortie.stream.Topics;
import dev.sortie.stream.cluster.Cluster;
import dev.sortie.stream.cluster.Daemons;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Looks every few seconds for the stalls that no failed write reveals: a consumer that cannot read, a producer's open
 * transaction, and a log that no dispatcher takes further.
 */
@Singleton
public final class StallProbe {
    private static final Duration EVERY = Duration.ofSeconds(3);
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    /** A working channel polls several times a second, even while it is paused. */
    private static final double SILENT_SECONDS = 3;

    private static final Duration TRIAL_POLL = Duration.ofSeconds(1);
    private static final Duration REJOIN_EVERY = Duration.ofSeconds(20);
    /** A stream thread that fails on an entry fails on it again within this time, so an older failure is no cause. */
    private static final Duration FAILURE_MEMORY = Duration.ofMinutes(2);

    private final Topics topics;
    private final KafkaClientService clients;
    private final Admin admin;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("sortie-stall-probe"));
    private final List<Check> checks;
    private volatile @Nullable Failure dispatchFailure;

    private record Failure(Throwable thrown, Instant at) {}

    StallProbe(Cluster cluster, KafkaClientService clients, Stalls stalls) {
        this.topics = cluster.topics();
        this.clients = clients;
        Map<String, Object> settings = cluster.clientSettings();
        settings.put(AdminClientConfig.CLIENT_ID_CONFIG, "sortie-stall-probe");
        settings.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
        settings.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
        admin = Admin.create(settings);
        checks = List.of(
                new LogCheck(stalls.watch(Channel.DISPATCH)),
                new TopicCheck(stalls.watch(Channel.POSITIONS), Channel.POSITIONS),
                new TopicCheck(stalls.watch(Channel.EVENTS), Channel.EVENTS));
    }

    void start(@Observes StartupEvent event) {
        for (Check check : checks) {
            var unused = timer.scheduleWithFixedDelay(check, EVERY.toMillis(), EVERY.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    void stop(@Observes ShutdownEvent event) {
        timer.shutdownNow();
        admin.close(Duration.ZERO);
    }

    /** Notes what a stream thread threw, which is the cause to report if the log then stands still. */
    public void dispatchFailed(Throwable failure) {
        dispatchFailure = new Failure(failure, Instant.now());
    }

    private Map<TopicPartition, Long> offsets(Set<TopicPartition> partitions, OffsetSpec which, IsolationLevel level) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        var questions = partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which));
        answer(admin.listOffsets(questions, new ListOffsetsOptions(level)).all())
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    private abstract class Check implements Runnable {
        final Stalls.Watch watch;
        /** For each partition that had records waiting at the last look, the offset of the first of them. */
        private Map<TopicPartition, Long> waiting = Map.of();

        Check(Stalls.Watch watch) {
            this.watch = watch;
        }

        abstract void look();

        @Override
        public void run() {
            try {
                look();
            } catch (RuntimeException failure) {
                if (!timer.isShutdown()) {
                    watch.blocked("reading from Kafka", failure);
                }
            }
        }

        /** A record, as {@code topic/partition@offset}, that was first in line at the last look and still is. */
        Optional<String> stuck(Map<TopicPartition, Long> heads, Set<TopicPartition> partitions) {
            var ends = offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
            Map<TopicPartition, Long> before = waiting;
            waiting = heads.entrySet().stream()
                    .filter(head -> head.getValue() < ends.getOrDefault(head.getKey(), 0L))
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
            return waiting.entrySet().stream()
                    .filter(head -> Objects.equals(head.getValue(), before.get(head.getKey())))
                    .map(head -> head.getKey().topic() + "/" + head.getKey().partition() + "@" + head.getValue())
                    .min(String::compareTo);
        }
    }

    /** Compares the offsets that the dispatchers have committed, on any instance, with the end of the log. */
    private final class LogCheck extends Check {
        LogCheck(Stalls.Watch watch) {
            super(watch);
        }

        @Override
        void look() {
            Set<TopicPartition> partitions =
                    answer(admin.describeTopics(List.of(topics.log())).allTopicNames()).values().stream()
                            .flatMap(topic -> topic.partitions().stream())
                            .map(info -> new TopicPartition(topics.log(), info.partition()))
                            .collect(Collectors.toSet());
            var heads = offsets(partitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
            answer(admin.listConsumerGroupOffsets(topics.application()).partitionsToOffsetAndMetadata())
                    .forEach((partition, committed) -> {
                        if (committed != null && partitions.contains(partition)) {
                            heads.merge(partition, committed.offset(), Math::max);
                        }
                    });
            Optional<String> entry = stuck(heads, partitions);
            Failure failure = dispatchFailure;
            if (entry.isEmpty()) {
                watch.progressed();
            } else if (failure != null && failure.at().plus(FAILURE_MEMORY).isAfter(Instant.now())) {
                watch.blocked("applying " + entry.get(), failure.thrown());
            } else {
                watch.blocked(
                        Stalls.Cause.NOT_APPLIED,
                        entry.get() + " waits for the instance that owns its partition, which is busy, restoring or"
                                + " failing. See that instance's log.");
            }
        }
    }

    /** Watches the partitions of the public topics that this instance reads. */
    private final class TopicCheck extends Check {
        private final Channel channel;
        private boolean unreadable;
        private Instant nextRejoin = Instant.MIN;

        TopicCheck(Stalls.Watch watch, Channel channel) {
            super(watch);
            this.channel = channel;
        }

        @Override
        void look() {
            KafkaConsumer<Object, Object> client = clients.getConsumer(channel.label());
            if (client == null) {
                return;
            }
            Set<TopicPartition> partitions = client.runOnPollingThread(this::assignmentIfReadable)
                    .await()
                    .atMost(PATIENCE);
            stuck(offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED), partitions)
                    .ifPresentOrElse(
                            record -> watch.blocked(
                                    Stalls.Cause.OPEN_TRANSACTION,
                                    "the producer of " + record + " has neither committed nor aborted it."),
                            watch::progressed);
        }

        /**
         * SmallRye answers a poll that throws by waiting and polling again, and logs nothing. So when a consumer has
         * stopped polling, this polls once to get the exception, and then rewinds over any records that came instead.
         */
        private Set<TopicPartition> assignmentIfReadable(Consumer<Object, Object> consumer) {
            if (unreadable || secondsSincePoll(consumer) >= SILENT_SECONDS) {
                unreadable = true;
                ConsumerRecords<Object, Object> polled = trialPoll(consumer);
                polled.partitions()
                        .forEach(partition -> consumer.seek(
                                partition, polled.records(partition).get(0).offset()));
                unreadable = false;
            }
            return Set.copyOf(consumer.assignment());
        }

        /** A consumer keeps a damaged batch until its partitions are assigned anew, even once the broker has mended it. */
        private ConsumerRecords<Object, Object> trialPoll(Consumer<Object, Object> consumer) {
            try {
                return consumer.poll(TRIAL_POLL);
            } catch (KafkaException failure) {
                if (Stalls.Cause.of(failure) == Stalls.Cause.FAULT
                        && Instant.now().isAfter(nextRejoin)) {
                    nextRejoin = Instant.now().plus(REJOIN_EVERY);
                    consumer.enforceRebalance("fetching again what could not be read");
                }
                throw failure;
            }
        }

        private static double secondsSincePoll(Consumer<?, ?> consumer) {
            return consumer.metrics().values().stream()
                    .filter(metric -> metric.metricName().name().equals("last-poll-seconds-ago"))
                    .mapToDouble(metric -> ((Number) metric.metricValue()).doubleValue())
                    .findAny()
                    .orElse(0);
        }
    }
}

package dev.sortie.stream;

import static java.util.Objects.requireNonNull;

import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The Kafka cluster, embedded or not: how clients reach it, and the upkeep of Sortie's topics in it. */
@Singleton
final class Cluster {
    private static final Logger LOG = Logger.getLogger(Cluster.class);
    private static final int PREFERRED_REPLICAS = 3;

    private final StreamConfig config;
    private final Topics topics;
    private final Map<String, Object> clients;
    private final @Nullable EmbeddedBroker broker;
    private final Admin admin;
    private final TopicDescription state;

    Cluster(StreamConfig config, @Identifier("default-kafka-broker") Map<String, Object> clients) {
        this.config = config;
        this.topics = new Topics(config.topicPrefix());
        this.clients = clients;
        try {
            broker = config.embeddedPort().isPresent()
                    ? EmbeddedBroker.start(
                            config.data().resolve("kafka"),
                            config.embeddedPort().get())
                    : null;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
        admin = Admin.create(clientSettings());
        try {
            state = createTopics();
        } catch (KafkaException failure) {
            close();
            String message = "cannot set up the topics in Kafka at %s (%s). Check --kafka and the kafka.* settings."
                    .formatted(clients.get("bootstrap.servers"), failure.getMessage());
            throw new UncheckedIOException(message, new IOException(message, failure));
        }
    }

    Topics topics() {
        return topics;
    }

    /** The address and the security settings, as a map to add to. */
    Map<String, Object> clientSettings() {
        Map<String, Object> settings = new HashMap<>(clients);
        // Quarkus adds one. With it the view, which begins empty, would resume from where an earlier one stopped.
        settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
        return settings;
    }

    TopicDescription stateTopic() {
        return state;
    }

    Orphans orphans() {
        return new Orphans(admin, topics.application(), config.sessionTimeoutMillis() / 2);
    }

    /** Deletes the part of the log that the dispatchers have applied and committed. */
    void trimLog() {
        try {
            Map<TopicPartition, RecordsToDelete> applied = new HashMap<>();
            answer(admin.listConsumerGroupOffsets(topics.application()).partitionsToOffsetAndMetadata())
                    .forEach((partition, committed) -> {
                        if (committed != null && partition.topic().equals(topics.log())) {
                            applied.put(partition, RecordsToDelete.beforeOffset(committed.offset()));
                        }
                    });
            answer(admin.deleteRecords(applied).all());
        } catch (KafkaException failure) {
            LOG.warnf("Could not trim %s, and will try again: %s", topics.log(), failure.getMessage());
        }
    }

    private TopicDescription createTopics() {
        Set<String> existing = answer(admin.listTopics().names());
        short replicas = config.replicas().orElseGet(() -> (short) Math.min(
                PREFERRED_REPLICAS, answer(admin.describeCluster().nodes()).size()));
        // An operation's state lies in the partition of the same number as its log, so the two counts must agree.
        int partitions = existing.contains(topics.log())
                ? describe(topics.log()).partitions().size()
                : config.partitions();
        List<NewTopic> missing = new ArrayList<>();
        topics.settings().forEach((name, settings) -> {
            if (!existing.contains(name)) {
                var all = new HashMap<>(settings);
                all.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, replicas >= PREFERRED_REPLICAS ? "2" : "1");
                missing.add(new NewTopic(name, partitions, replicas).configs(all));
            }
        });
        for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
            try {
                answer(creation);
            } catch (TopicExistsException raced) {
                LOG.debug("Another instance created a topic first", raced);
            }
        }
        return describe(topics.state());
    }

    /** Brokers learn of a new topic a moment after it is created. */
    private TopicDescription describe(String topic) {
        for (int attempt = 1; ; attempt++) {
            try {
                return answer(requireNonNull(
                        admin.describeTopics(List.of(topic)).topicNameValues().get(topic)));
            } catch (UnknownTopicOrPartitionException notYet) {
                if (attempt == 100) {
                    throw notYet;
                }
                LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            }
        }
    }

    static <T> T answer(KafkaFuture<T> question) {
        try {
            return question.get();
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof KafkaException cause ? cause : new KafkaException(failure.getCause());
        } catch (InterruptedException interruption) {
            throw new InterruptException(interruption);
        }
    }

    /** Singletons are destroyed last, so the broker outlives the channels. */
    @PreDestroy
    void close() {
        admin.close(Duration.ZERO);
        if (broker != null) {
            broker.close();
        }
    }
}

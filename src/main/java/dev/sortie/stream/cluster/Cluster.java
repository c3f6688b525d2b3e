package dev.sortie.stream.cluster;

import static java.util.Objects.requireNonNull;

import dev.sortie.stream.EmbeddedBroker;
import dev.sortie.stream.Topics;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The Kafka cluster, embedded or not: how clients reach it, and the upkeep of Sortie's topics in it. */
@Singleton
public final class Cluster {
    private static final Logger LOG = Logger.getLogger(Cluster.class);
    private static final Duration KAFKA_DEFAULT_TOMBSTONE_RETENTION = Duration.ofDays(1);

    private final StreamConfig config;
    private final Topics topics;
    private final Map<String, Object> clients;
    private final @Nullable EmbeddedBroker broker;
    private final Admin admin;
    private final Map<String, TopicRules.Existing> existing;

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
        admin = connect();
        try {
            existing = new TopicSetup(admin, topics, commands())
                    .prepare(config.partitions(), config.replicas(), config.allowUnsafeTopics());
        } catch (IOException refusal) {
            close();
            throw new UncheckedIOException(refusal.getMessage(), refusal);
        } catch (KafkaException failure) {
            close();
            throw unusable(failure);
        }
    }

    private Admin connect() {
        try {
            return Admin.create(clientSettings());
        } catch (KafkaException failure) {
            if (broker != null) {
                broker.close();
            }
            throw unusable(failure);
        }
    }

    /** Names the innermost cause, since Kafka wraps a wrong password or an unreadable certificate in vaguer ones. */
    private UncheckedIOException unusable(KafkaException failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = "cannot set up the topics in Kafka at %s (%s). Check --kafka and the kafka.* settings."
                .formatted(clients.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG), cause);
        return new UncheckedIOException(message, new IOException(message, failure));
    }

    private TopicCommands commands() {
        Object protocol = clients.getOrDefault(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG, "PLAINTEXT");
        return new TopicCommands(
                String.valueOf(clients.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG))
                        .replace(" ", ""),
                !protocol.equals("PLAINTEXT"));
    }

    public boolean allowsUnsafeTopics() {
        return config.allowUnsafeTopics();
    }

    public boolean embedded() {
        return broker != null;
    }

    public Topics topics() {
        return topics;
    }

    /** The address and the security settings, in a new map that the caller may change. */
    public Map<String, Object> clientSettings() {
        Map<String, Object> settings = new HashMap<>(clients);
        // Quarkus adds a group id. With it the view, which begins empty, would resume where an earlier one stopped.
        settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
        return settings;
    }

    public List<TopicPartition> statePartitions() {
        return IntStream.range(0, requireNonNull(existing.get(topics.state())).partitions())
                .mapToObj(number -> new TopicPartition(topics.state(), number))
                .toList();
    }

    /** The size in bytes of the largest batch that one of Sortie's topics took when this instance started. */
    public int maxMessageBytes(String topic) {
        String limit = requireNonNull(existing.get(topic)).settings().get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
        return limit == null ? Topics.MAX_RECORD_BYTES : Integer.parseInt(limit);
    }

    /** Asks Kafka how long the changelog keeps the record of a deletion. */
    public Duration tombstoneRetention() {
        String millis = TopicSetup.settings(admin, topics.state()).get(TopicConfig.DELETE_RETENTION_MS_CONFIG);
        return millis == null ? KAFKA_DEFAULT_TOMBSTONE_RETENTION : Duration.ofMillis(Long.parseLong(millis));
    }

    public OrphanedTransactions orphans() {
        return new OrphanedTransactions(admin, topics.application(), config.sessionTimeoutMillis() / 2);
    }

    /** Deletes the part of the log that the dispatchers have applied and committed. */
    public void trimLog() {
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

    /** Waits for the result of an admin call, and throws what the call threw. */
    public static <T> T answer(KafkaFuture<T> question) {
        try {
            return question.get();
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof KafkaException cause ? cause : new KafkaException(failure.getCause());
        } catch (InterruptedException interruption) {
            throw new InterruptException(interruption);
        }
    }

    /** Quarkus destroys singletons last, so the embedded broker stops after the channels. */
    @PreDestroy
    void close() {
        admin.close(Duration.ZERO);
        if (broker != null) {
            broker.close();
        }
    }
}

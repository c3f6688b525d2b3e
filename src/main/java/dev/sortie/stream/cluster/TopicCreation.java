package dev.sortie.stream.cluster;

import static dev.sortie.stream.cluster.Cluster.answer;
import static java.util.Objects.requireNonNull;

import dev.sortie.stream.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jboss.logging.Logger;

/** Creates the topics that are missing. If the cluster refuses, it fails with the commands that create them. */
final class TopicCreation {
    private static final Logger LOG = Logger.getLogger(TopicCreation.class);
    private static final List<String> BROKER_REPLICA_SETTINGS = List.of(
            "transaction.state.log.replication.factor",
            "offsets.topic.replication.factor",
            "default.replication.factor");

    private final Admin admin;
    private final Topics topics;
    private final TopicCommands commands;
    private final Duration brokerWait;

    /** {@code brokerWait} is how long to wait if the cluster has fewer brokers than the topics need replicas. */
    TopicCreation(Admin admin, Topics topics, TopicCommands commands, Duration brokerWait) {
        this.admin = admin;
        this.topics = topics;
        this.commands = commands;
        this.brokerWait = brokerWait;
    }

    /** The replica count that suits this cluster. */
    short chooseReplicas() {
        Collection<Node> up = answer(admin.describeCluster().nodes());
        return ReplicaCount.choose(
                up.size(),
                (int) Stream.of(commands.servers().split(",")).distinct().count(),
                up.stream().findAny().map(this::replicasOfOwnTopics).orElse(OptionalInt.empty()));
    }

    private OptionalInt replicasOfOwnTopics(Node broker) {
        var resource = new ConfigResource(ConfigResource.Type.BROKER, broker.idString());
        try {
            Config settings = answer(requireNonNull(
                    admin.describeConfigs(List.of(resource)).values().get(resource)));
            return BROKER_REPLICA_SETTINGS.stream()
                    .map(settings::get)
                    .filter(Objects::nonNull)
                    .filter(setting -> setting.value() != null)
                    .mapToInt(setting -> Integer.parseInt(setting.value()))
                    .max();
        } catch (KafkaException denied) {
            LOG.debug("The brokers' settings cannot be read", denied);
            return OptionalInt.empty();
        }
    }

    void create(List<String> names, int partitions, short replicas) throws IOException {
        List<NewTopic> missing = new ArrayList<>();
        for (String name : names) {
            var settings = new HashMap<>(requireNonNull(topics.settings().get(name)));
            settings.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, String.valueOf(ReplicaCount.minimumInSync(replicas)));
            missing.add(new NewTopic(name, partitions, replicas).configs(settings));
        }
        long deadline = System.nanoTime() + brokerWait.toNanos();
        Map<String, ApiException> refusals = attempt(missing);
        if (any(refusals, InvalidReplicationFactorException.class)) {
            LOG.warnf("Kafka has fewer than %d brokers. Waiting %d s for the rest.", replicas, brokerWait.toSeconds());
        }
        while (any(refusals, InvalidReplicationFactorException.class)) {
            if (System.nanoTime() - deadline > 0) {
                throw new IOException(
                        ("the topics need %d replicas, and Kafka at %s has fewer brokers. Start the missing"
                                        + " brokers, or set sortie.replicas if the cluster is meant to be smaller.")
                                .formatted(replicas, commands.servers()));
            }
            LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
            refusals = attempt(missing);
        }
        if (any(refusals, PolicyViolationException.class)) {
            missing.forEach(topic -> topic.configs()
                    .computeIfPresent(
                            TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                            (setting, value) -> String.valueOf(Topics.HOSTED_MESSAGE_BYTES)));
            refusals = attempt(missing);
        }
        if (!refusals.isEmpty()) {
            throw new IOException("Kafka does not let Sortie create its topics (%s). Have an administrator run:\n%s"
                    .formatted(
                            refusals.values().iterator().next().getMessage(),
                            missing.stream().map(commands::create).collect(Collectors.joining("\n"))));
        }
    }

    /** Removes from {@code missing} the topics that now exist, and returns why each of the others was refused. */
    private Map<String, ApiException> attempt(List<NewTopic> missing) {
        Map<String, ApiException> refusals = new HashMap<>();
        admin.createTopics(missing).values().forEach((name, creation) -> {
            try {
                answer(creation);
            } catch (TopicExistsException raced) {
                LOG.debug("Another instance created a topic first", raced);
            } catch (RetriableException away) {
                throw away;
            } catch (ApiException refusal) {
                refusals.put(name, refusal);
            }
        });
        missing.removeIf(topic -> !refusals.containsKey(topic.name()));
        return refusals;
    }

    private static boolean any(Map<String, ApiException> refusals, Class<? extends ApiException> kind) {
        return refusals.values().stream().anyMatch(kind::isInstance);
    }
}

package dev.sortie.stream.cluster;

import static dev.sortie.stream.cluster.Cluster.answer;
import static java.util.Objects.requireNonNull;

import dev.sortie.stream.Topics;
import dev.sortie.stream.cluster.TopicRules.Existing;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jboss.logging.Logger;

/** Prepares the topics at the start: creates those that are missing, and checks all of them. It alters none. */
final class TopicSetup {
    private static final Logger LOG = Logger.getLogger(TopicSetup.class);
    private static final Duration BROKER_WAIT = Duration.ofSeconds(60);

    private final Admin admin;
    private final Topics topics;
    private final TopicCommands commands;

    TopicSetup(Admin admin, Topics topics, TopicCommands commands) {
        this.admin = admin;
        this.topics = topics;
        this.commands = commands;
    }

    /** Returns the topics by name. Fails if one cannot be created or, unless that is allowed, would lose data. */
    Map<String, Existing> prepare(int partitions, Optional<Short> replicas, boolean allowUnsafe) throws IOException {
        createMissing(partitions, replicas);
        Map<String, Existing> existing = new HashMap<>();
        topics.settings().keySet().forEach(name -> existing.put(name, describe(name)));
        List<String> unchecked = existing.values().stream()
                .filter(topic -> topic.settings().isEmpty())
                .map(Existing::name)
                .sorted()
                .toList();
        if (!unchecked.isEmpty()) {
            LOG.warnf("The settings of %s are not checked. Give Sortie the DescribeConfigs right on them.", unchecked);
        }
        var check = new TopicCheck(topics, existing, commands);
        Optional<String> unsafe = check.unsafe();
        if (unsafe.isPresent() && !allowUnsafe) {
            throw new IOException("these topics would lose data:\n" + unsafe.get()
                    + "\nTo start all the same, as the embedded broker must before it can be corrected, set"
                    + " sortie.allow-unsafe-topics=true.");
        }
        unsafe.ifPresent(report -> LOG.errorf("These topics can lose data:%n%s", report));
        check.weak().ifPresent(report -> LOG.warnf("These topics have weak settings:%n%s", report));
        return existing;
    }

    private void createMissing(int partitions, Optional<Short> replicas) throws IOException {
        Set<String> present = answer(admin.listTopics().names());
        List<String> missing = topics.settings().keySet().stream()
                .filter(name -> !present.contains(name))
                .sorted()
                .toList();
        if (missing.isEmpty()) {
            return;
        }
        if (missing.equals(List.of(topics.state()))) {
            LOG.warnf("%s is missing, so Sortie begins without any state.", topics.state());
        }
        // An operation's state lies in the partition with the same number as its log, so the two counts must agree.
        int count = Stream.of(topics.state(), topics.log())
                .filter(present::contains)
                .findFirst()
                .map(name -> describe(name).partitions())
                .orElse(partitions);
        var creation = new TopicCreation(admin, topics, commands, BROKER_WAIT);
        creation.create(missing, count, replicas.orElseGet(creation::chooseReplicas));
    }

    /** Tries for ten seconds, since brokers learn of a new topic a moment after it is created. */
    private Existing describe(String topic) {
        for (int attempt = 1; ; attempt++) {
            try {
                List<TopicPartitionInfo> partitions = answer(requireNonNull(admin.describeTopics(List.of(topic))
                                .topicNameValues()
                                .get(topic)))
                        .partitions();
                int replicas = partitions.stream()
                        .mapToInt(partition -> partition.replicas().size())
                        .min()
                        .orElseThrow();
                return new Existing(topic, partitions.size(), replicas, settings(admin, topic));
            } catch (UnknownTopicOrPartitionException notYet) {
                if (attempt == 100) {
                    throw notYet;
                }
                LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            }
        }
    }

    /** A topic's settings, the inherited ones included. Empty if Sortie may not read them. */
    static Map<String, String> settings(Admin admin, String topic) {
        var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        Map<String, String> settings = new HashMap<>();
        try {
            for (ConfigEntry entry : answer(requireNonNull(
                            admin.describeConfigs(List.of(resource)).values().get(resource)))
                    .entries()) {
                if (entry.value() != null) {
                    settings.put(entry.name(), entry.value());
                }
            }
        } catch (AuthorizationException denied) {
            LOG.debugf(denied, "The settings of %s cannot be read", topic);
        }
        return settings;
    }
}

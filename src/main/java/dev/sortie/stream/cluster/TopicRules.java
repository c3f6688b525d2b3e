package dev.sortie.stream.cluster;

import static java.util.Objects.requireNonNull;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;

import dev.sortie.stream.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/**
 * Judges the settings of one of Sortie's topics. A setting is unsafe if it loses data while nothing fails, and weak if
 * it takes a failure or an unusual load as well.
 *
 * <p>Only settings that Sortie has always set on its topics can be unsafe, so a topic that an earlier version made is
 * never refused.
 */
final class TopicRules {
    /** Kafka's default of one megabyte, which holds a chunk of state with room to spare. */
    private static final long USUAL_MESSAGE_BYTES = 1_000_000;

    private static final List<String> RETENTION = List.of(RETENTION_MS_CONFIG, RETENTION_BYTES_CONFIG);

    /** A topic as the cluster describes it. {@code settings} lacks those that the cluster does not show. */
    record Existing(String name, int partitions, int replicas, Map<String, String> settings) {}

    /**
     * Something wrong with a topic.
     *
     * @param problem what the topic has and what follows from it, worded to come after the topic's name
     * @param fix the settings that correct it; empty if no setting does
     */
    record Finding(String topic, boolean unsafe, String problem, Map<String, String> fix) {}

    private final Existing topic;
    private final Map<String, String> wanted;
    private final List<Finding> findings = new ArrayList<>();

    private TopicRules(Existing topic, Map<String, String> wanted) {
        this.topic = topic;
        this.wanted = wanted;
    }

    static List<Finding> check(Topics topics, Existing topic) {
        String name = topic.name();
        var rules = new TopicRules(topic, requireNonNull(topics.settings().get(name)));
        if (name.equals(topics.state())) {
            rules.checkState();
        } else if (name.equals(topics.log())) {
            rules.checkLog();
        } else if (name.equals(topics.routes())) {
            rules.checkRoutes();
        } else if (name.equals(topics.deadLetters())) {
            rules.checkDeadLetters();
        } else {
            rules.checkInput();
        }
        rules.checkReplicas();
        return rules.findings;
    }

    private void checkState() {
        if (expires()) {
            refuse(CLEANUP_POLICY_CONFIG, any -> true, "Kafka deletes old state that is still in use");
        } else {
            warn(CLEANUP_POLICY_CONFIG, policy -> !policy.contains(CLEANUP_POLICY_COMPACT), "it grows without end");
        }
        warn(
                DELETE_RETENTION_MS_CONFIG,
                number(millis -> millis < Duration.ofHours(1).toMillis()),
                String.valueOf(Duration.ofDays(1).toMillis()),
                "an instance that is slow to read it can miss deletions");
        checkRoomForChunks();
    }

    private void checkLog() {
        checkNotCompacted();
        for (String limit : RETENTION) {
            refuse(
                    limit,
                    number(value -> value >= 0),
                    "Kafka deletes acknowledged writes that still wait to be applied");
        }
        checkRoomForChunks();
    }

    private void checkRoutes() {
        if (expires()) {
            warn(CLEANUP_POLICY_CONFIG, any -> true, "a new subscriber misses routes that have not changed for long");
        }
        checkRoomForWholeRecords();
    }

    private void checkDeadLetters() {
        checkNotCompacted();
        checkRetention("Kafka deletes refused records early");
        checkRoomForWholeRecords();
    }

    private void checkInput() {
        checkNotCompacted();
        checkRetention("events are lost sooner if Sortie is stopped or behind");
        warn(
                MESSAGE_TIMESTAMP_TYPE_CONFIG,
                type -> !type.equals(wanted(MESSAGE_TIMESTAMP_TYPE_CONFIG)),
                "events from a producer whose clock is behind can expire unread");
    }

    private void checkNotCompacted() {
        refuse(
                CLEANUP_POLICY_CONFIG,
                policy -> policy.contains(CLEANUP_POLICY_COMPACT),
                "Kafka drops all but the last record under each key");
    }

    private void checkRetention(String consequence) {
        for (String limit : RETENTION) {
            long least = Long.parseLong(wanted(limit));
            warn(limit, number(value -> value >= 0 && (least < 0 || value < least)), consequence);
        }
    }

    private void checkRoomForChunks() {
        warn(
                MAX_MESSAGE_BYTES_CONFIG,
                number(bytes -> bytes < USUAL_MESSAGE_BYTES),
                String.valueOf(2 << 20),
                "a large write, such as a matrix, may not fit");
    }

    private void checkRoomForWholeRecords() {
        warn(
                MAX_MESSAGE_BYTES_CONFIG,
                number(bytes -> bytes < Topics.HOSTED_MESSAGE_BYTES),
                String.valueOf(Topics.HOSTED_MESSAGE_BYTES),
                "a large record may not fit");
    }

    private void checkReplicas() {
        if (topic.replicas() == 1) {
            warn(
                    FLUSH_MESSAGES_INTERVAL_CONFIG,
                    number(count -> count > 1),
                    "1",
                    "with no replica a power cut loses acknowledged writes");
            return;
        }
        String twoInSync = String.valueOf(ReplicaCount.minimumInSync(topic.replicas()));
        warn(
                MIN_IN_SYNC_REPLICAS_CONFIG,
                number(least -> least < 2),
                twoInSync,
                "a write can be acknowledged while only one broker has it");
        warn(
                UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG,
                Boolean::parseBoolean,
                "false",
                "a replica that lacks acknowledged writes can become the leader");
        if (topic.replicas() >= ReplicaCount.PREFERRED) {
            warn(
                    MIN_IN_SYNC_REPLICAS_CONFIG,
                    number(least -> least >= topic.replicas()),
                    twoInSync,
                    "writes stop when one broker is down");
        } else {
            findings.add(new Finding(
                    topic.name(),
                    false,
                    "2 replicas, so writes either stop or lose their second copy when one broker is down;"
                            + " add a third with kafka-reassign-partitions.sh",
                    Map.of()));
        }
    }

    /** Whether Kafka deletes records by age or size, whatever their keys. */
    private boolean expires() {
        return has(CLEANUP_POLICY_CONFIG, policy -> policy.contains(CLEANUP_POLICY_DELETE))
                && RETENTION.stream().anyMatch(limit -> has(limit, number(value -> value >= 0)));
    }

    private void refuse(String setting, Predicate<String> wrong, String consequence) {
        report(true, setting, wrong, wanted(setting), consequence);
    }

    private void warn(String setting, Predicate<String> wrong, String consequence) {
        warn(setting, wrong, wanted(setting), consequence);
    }

    private void warn(String setting, Predicate<String> wrong, String right, String consequence) {
        report(false, setting, wrong, right, consequence);
    }

    private void report(boolean unsafe, String setting, Predicate<String> wrong, String right, String consequence) {
        if (has(setting, wrong)) {
            String problem = setting + "=" + topic.settings().get(setting) + ", so " + consequence;
            findings.add(new Finding(topic.name(), unsafe, problem, Map.of(setting, right)));
        }
    }

    private boolean has(String setting, Predicate<String> condition) {
        String value = topic.settings().get(setting);
        return value != null && condition.test(value);
    }

    private String wanted(String setting) {
        return requireNonNull(wanted.get(setting));
    }

    private static Predicate<String> number(LongPredicate condition) {
        return value -> value.matches("-?\\d+") && condition.test(Long.parseLong(value));
    }
}

package dev.sortie.stream.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.stream.Topics;
import dev.sortie.stream.cluster.TopicRules.Existing;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicCheckTest {
    private static final Topics TOPICS = new Topics("s.");
    private static final Map<String, String> BROKER_DEFAULTS = Map.of(
            "cleanup.policy", "delete",
            "retention.ms", "604800000",
            "retention.bytes", "-1",
            "delete.retention.ms", "86400000",
            "max.message.bytes", "1048588",
            "message.timestamp.type", "CreateTime",
            "flush.messages", "9223372036854775807",
            "min.insync.replicas", "2",
            "unclean.leader.election.enable", "false");

    private final Map<String, Existing> cluster = new HashMap<>();

    TopicCheckTest() {
        TOPICS.settings().keySet().forEach(name -> put(name, 12, 3, Map.of()));
    }

    @Test
    void theTopicsThatSortieCreatesPassInSilence() {
        assertThat(check().unsafe()).isEmpty();
        assertThat(check().weak()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dispatch-state-changelog | cleanup.policy  | delete         | compact
            dispatch-state-changelog | cleanup.policy  | compact,delete | compact
            dispatch-log             | cleanup.policy  | compact        | delete
            dispatch-log             | retention.ms    | 604800000      | -1
            dispatch-log             | retention.bytes | 1000000000     | -1
            requests                 | cleanup.policy  | compact        | delete
            fleet                    | cleanup.policy  | delete,compact | delete
            positions                | cleanup.policy  | compact        | delete
            dead-letters             | cleanup.policy  | compact        | delete
            """)
    void aSettingThatLosesDataIsUnsafe(String topic, String setting, String value, String right) {
        put("s." + topic, 12, 3, Map.of(setting, value));
        assertThat(check().unsafe().orElseThrow())
                .startsWith("- s." + topic + ": " + setting + "=" + value + ", so ")
                .endsWith("\nkafka-configs.sh --bootstrap-server k:9092 --alter --entity-type topics --entity-name s."
                        + topic + " --add-config " + setting + "=" + right);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dispatch-state-changelog | 3 | delete.retention.ms            | 1000       | 86400000
            dispatch-state-changelog | 3 | max.message.bytes              | 262144     | 2097152
            dispatch-state-changelog | 3 | min.insync.replicas            | 1          | 2
            dispatch-state-changelog | 3 | min.insync.replicas            | 3          | 2
            dispatch-log             | 2 | min.insync.replicas            | 1          | 2
            dispatch-log             | 3 | unclean.leader.election.enable | true       | false
            dispatch-log             | 1 | flush.messages                 | 10000      | 1
            requests                 | 3 | retention.ms                   | 3600000    | 604800000
            requests                 | 3 | retention.bytes                | 1000000    | -1
            requests                 | 3 | message.timestamp.type         | CreateTime | LogAppendTime
            routes                   | 3 | cleanup.policy                 | delete     | compact
            routes                   | 3 | max.message.bytes              | 1048588    | 8388608
            dead-letters             | 3 | retention.ms                   | 1000       | 1209600000
            """)
    void aSettingThatNeedsAFailureToHurtIsOnlyWeak(
            String topic, int replicas, String setting, String value, String right) {
        put("s." + topic, 12, replicas, Map.of(setting, value));
        assertThat(check().unsafe()).isEmpty();
        assertThat(check().weak().orElseThrow())
                .startsWith("- s." + topic + ": " + setting + "=" + value + ", so ")
                .endsWith("--entity-name s." + topic + " --add-config " + setting + "=" + right);
    }

    @Test
    void aChangelogThatNeverExpiresIsSafeThoughItIsNotCompacted() {
        put(TOPICS.state(), 12, 3, Map.of("cleanup.policy", "delete", "retention.ms", "-1"));
        assertThat(check().unsafe()).isEmpty();
        assertThat(check().weak().orElseThrow()).contains("grows without end");
    }

    @Test
    void longerRetentionThanSortiesOwnIsFine() {
        put(TOPICS.positions(), 3, 3, Map.of("retention.ms", "-1", "retention.bytes", "9000000000"));
        assertThat(check().weak()).isEmpty();
    }

    @Test
    void theLogAndTheChangelogMustHaveAsManyPartitions() {
        put(TOPICS.log(), 24, 3, Map.of());
        assertThat(check().unsafe().orElseThrow()).contains("24 partitions while s.dispatch-state-changelog has 12");
    }

    @Test
    void whatSortieLeavesToTheBrokersIsNeverUnsafe() {
        TOPICS.settings().forEach((name, own) -> {
            var settings = new HashMap<>(Map.of(
                    "retention.ms", "1",
                    "retention.bytes", "1",
                    "delete.retention.ms", "0",
                    "max.message.bytes", "1000",
                    "min.insync.replicas", "1",
                    "unclean.leader.election.enable", "true"));
            settings.putAll(own);
            put(name, 12, 2, settings);
        });
        assertThat(check().unsafe()).isEmpty();
        assertThat(check().weak().orElseThrow()).containsOnlyOnce("2 replicas");
    }

    private void put(String name, int partitions, int replicas, Map<String, String> changes) {
        var settings = new HashMap<>(BROKER_DEFAULTS);
        settings.putAll(TOPICS.settings().get(name));
        settings.putAll(changes);
        cluster.put(name, new Existing(name, partitions, replicas, settings));
    }

    private TopicCheck check() {
        return new TopicCheck(TOPICS, cluster, new TopicCommands("k:9092", false));
    }
}

package dev.sortie.stream.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import dev.sortie.stream.EmbeddedBroker;
import dev.sortie.stream.Topics;
import dev.sortie.stream.cluster.TopicRules.Existing;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs against a real broker, on which each test has a topic prefix of its own. */
class TopicSetupTest {
    private static final TopicCommands COMMANDS = new TopicCommands("k:9092", true);

    private static EmbeddedBroker broker;
    private static Admin admin;

    /** Forbids topics under {@code denied.}, and holds those under {@code hosted.} to Confluent Cloud's limits. */
    public static final class Policy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata topic) {
            if (topic.topic().startsWith("denied.")) {
                throw new PolicyViolationException("ask the platform team");
            }
            if (topic.topic().startsWith("hosted.")
                    && (Long.parseLong(topic.configs().get("segment.bytes")) < 52_428_800
                            || Long.parseLong(topic.configs().get("segment.ms")) < 14_400_000
                            || Long.parseLong(topic.configs().getOrDefault("max.message.bytes", "0")) > 8_388_608)) {
                throw new PolicyViolationException("beyond the limits");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void startBroker(@TempDir Path folder) throws IOException {
        int port = Ports.free();
        broker = EmbeddedBroker.start(folder, port, Map.of("create.topic.policy.class.name", Policy.class.getName()));
        admin = Admin.create(Map.of("bootstrap.servers", EmbeddedBroker.LOOPBACK + ":" + port));
    }

    @AfterAll
    static void stopBroker() {
        admin.close();
        broker.close();
    }

    @Test
    void aLoneBrokerGetsTopicsOfWhichThereIsNothingToWarn() throws IOException {
        Map<String, Existing> made = prepare("lone.", false);
        assertThat(made.values()).hasSize(9).allMatch(topic -> topic.replicas() == 1 && topic.partitions() == 1);
        assertThat(new TopicCheck(new Topics("lone."), made, COMMANDS).weak()).isEmpty();
        assertThat(made.get("lone.routes").settings()).containsEntry("max.message.bytes", "17825792");
    }

    @Test
    void theTopicsFitTheLimitsOfAHostedCluster() throws IOException {
        assertThat(prepare("hosted.", false).get("hosted.routes").settings())
                .containsEntry("max.message.bytes", "8388608");
    }

    @Test
    void aClusterThatRefusesGetsTheCommands() {
        assertThatIOException()
                .isThrownBy(() -> prepare("denied.", false))
                .withMessageContaining("ask the platform team")
                .withMessageContaining("\nkafka-topics.sh --bootstrap-server k:9092 --command-config admin.properties"
                        + " --create --topic denied.dispatch-state-changelog --partitions 1 --replication-factor 1"
                        + " --config cleanup.policy=compact ")
                .satisfies(refusal -> assertThat(refusal.getMessage().lines()).hasSize(10));
    }

    @Test
    void aChangelogOnBrokerDefaultsIsRefusedUnlessAllowedAndTheLogTakesItsPartitionCount() throws IOException {
        String changelog = new Topics("default.").state();
        Cluster.answer(admin.createTopics(List.of(new NewTopic(changelog, 2, (short) 1)))
                .all());
        await().until(() -> Cluster.answer(admin.listTopics().names()).contains(changelog));

        assertThatIOException()
                .isThrownBy(() -> prepare("default.", false))
                .withMessageContaining("--entity-name " + changelog + " --add-config cleanup.policy=compact");
        assertThat(prepare("default.", true).get("default.dispatch-log").partitions())
                .isEqualTo(2);
    }

    @Test
    void noTopicIsMadeWithFewerReplicasThanItNeeds() {
        var creation = new TopicCreation(admin, new Topics("few."), COMMANDS, Duration.ZERO);
        assertThatIOException()
                .isThrownBy(() -> creation.create(List.of("few.requests"), 1, (short) 3))
                .withMessageContaining("need 3 replicas")
                .withMessageContaining("sortie.replicas");
        assertThat(Cluster.answer(admin.listTopics().names())).doesNotContain("few.requests");
    }

    private static Map<String, Existing> prepare(String prefix, boolean allowUnsafe) throws IOException {
        return new TopicSetup(admin, new Topics(prefix), COMMANDS).prepare(1, Optional.empty(), allowUnsafe);
    }
}

package dev.sortie.shipping;

import static dev.sortie.shipping.Shipped.matches;
import static dev.sortie.shipping.Shipped.text;
import static dev.sortie.shipping.Shipped.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sortie.api.Api;
import dev.sortie.api.Subscriber;
import dev.sortie.api.access.Grant;
import dev.sortie.api.access.KeyFile;
import dev.sortie.api.access.Role;
import dev.sortie.stream.RunningService;
import dev.sortie.stream.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the program as the image does: by its launcher, with nothing but the shipped variables to set it up. */
class ShippedSettingsIT {
    private static final String PREFIX = "shipped.";

    @TempDir
    static Path folder;

    private static Process process;
    private static Api api;
    private static String key;

    @BeforeAll
    static void start() throws IOException {
        Map<String, String> environment = Shipped.environment();
        // Only the values that name a place differ. A name that the files no longer have is not added.
        environment.replace("QUARKUS_HTTP_HOST", "127.0.0.1");
        environment.replace("KAFKA_BOOTSTRAP_SERVERS", RunningService.shared().kafka());
        environment.replace("SORTIE_DATA", folder.resolve("data").toString());
        environment.replace(
                "SORTIE_ACCESS_KEYS_FILE", folder.resolve("secret.json").toString());
        environment.replace("SORTIE_PARTITIONS", "3");
        environment.merge(
                "SORTIE_JAVA_OPTS",
                " -XX:TieredStopAtLevel=1 -Xmx1g -Dsortie.write-wait=60s -Dsortie.topic-prefix=" + PREFIX,
                String::concat);
        environment.put("SORTIE_JAR", "target/quarkus-app/quarkus-run.jar");
        key = new KeyFile(folder.resolve("secret.json"))
                .create("desk", List.of(new Grant(Role.COORDINATOR, null, null)));

        Path log = folder.resolve("log");
        var launcher = new ProcessBuilder(
                "sh",
                "src/main/dist/bin/sortie",
                Shipped.container().at("/args/0").asText(),
                "--port",
                "0");
        launcher.environment().putAll(environment);
        process =
                launcher.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        await().atMost(Duration.ofMinutes(5))
                .until(() -> !process.isAlive() || Files.readString(log).contains("is ready at"));
        assertThat(Files.readString(log)).contains("is ready at").doesNotContain("Unrecognized configuration");
        api = Api.at(matches("ready at (\\S+),", Files.readString(log)).get(0));
    }

    @AfterAll
    static void stopsGracefullyWithAStreamOpen() throws Exception {
        try (Subscriber updates = api.bearing(key).newOperation("t1").follow("/route-updates")) {
            updates.next();
            process.destroy();

            updates.awaitEnd();
            assertThat(process.waitFor(
                            yaml("k8s/statefulset.yaml")
                                    .findValue("terminationGracePeriodSeconds")
                                    .asLong(),
                            TimeUnit.SECONDS))
                    .isTrue();
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    void theProbesAnswerWithoutAKey() {
        List<String> probes = new ArrayList<>(Shipped.container().findValuesAsText("path"));
        probes.addAll(matches("^HEALTHCHECK .*:8080([^\"]+)", text("docker/Dockerfile")));

        assertThat(probes)
                .hasSize(4)
                .allSatisfy(path ->
                        assertThat(api.get(path).expect(200).at("/status")).isEqualTo("UP"));
    }

    @Test
    void theSettingsTakeEffect() throws Exception {
        api.get("/v1/operations").expectProblem(401);
        assertThat(folder.resolve("data")).isNotEmptyDirectory();
        try (Admin admin =
                Admin.create(Map.of("bootstrap.servers", RunningService.shared().kafka()))) {
            String topic = new Topics(PREFIX).routes();
            String group = PREFIX + "dispatch";

            assertThat(admin.describeTopics(List.of(topic))
                            .allTopicNames()
                            .get()
                            .get(topic)
                            .partitions())
                    .hasSize(3);
            assertThat(admin.describeConsumerGroups(List.of(group))
                            .all()
                            .get()
                            .get(group)
                            .members())
                    .isNotEmpty()
                    .allMatch(member -> member.groupInstanceId().orElse("").startsWith("sortie-0"));
        }
    }

    @Test
    void theSettingsWhoseEffectIsNotSeenFromOutsideAreOnesThatTheProgramReads() {
        Set<String> unseen = new HashSet<>(Shipped.environment().keySet());
        unseen.removeAll(
                Set.of("QUARKUS_HTTP_HOST", "KAFKA_BOOTSTRAP_SERVERS", "SORTIE_ACCESS_KEYS_FILE", "SORTIE_JAVA_OPTS"));

        assertThat(matches(
                        "\"(sortie\\.[a-z.-]+)\"", text("src/main/java/dev/sortie/stream/cluster/StreamConfig.java")))
                .map(name -> name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_"))
                .containsAll(unseen);
    }

    @Test
    void everySeriesOfTheDashboardAndTheAlertsIsReported() {
        String path = yaml("docker/prometheus.yaml")
                .at("/scrape_configs/0/metrics_path")
                .asText();
        String queries = Stream.of("docker/grafana/dashboard.json", "k8s/monitoring/alerts.yaml")
                .flatMap(file -> yaml(file).findValuesAsText("expr").stream())
                .collect(Collectors.joining(" "));
        List<String> used = new ArrayList<>(matches("\\b([a-z]+(?:_[a-z]+)+)\\b(?!\\()", queries));
        // This series exists only while a route is stuck.
        used.removeIf("sortie_route_stuck"::equals);
        api.bearing(key).newOperation("t1").post("/requests", Api.need("r1", 1)).expect(201);

        assertThat(yaml("k8s/monitoring/pod-monitor.yaml").findValuesAsText("path"))
                .containsExactly(path);
        assertThat(used).contains("sortie_event_to_route_seconds_bucket");
        await().atMost(Api.PATIENCE)
                .untilAsserted(() -> assertThat(Set.copyOf(matches(
                                "^(\\w+)[{ ]",
                                api.bearing(key).get(path).expect(200).text())))
                        .containsAll(used));
    }
}

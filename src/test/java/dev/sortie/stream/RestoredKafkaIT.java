package dev.sortie.stream;

import static dev.sortie.stream.Samples.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sortie.stream.cluster.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The quickest of the cases in the load tests' {@code RestoreDrill}. */
class RestoredKafkaIT {
    private EmbeddedBroker broker;

    @AfterEach
    void stopBroker() {
        broker.close();
    }

    @Test
    void anInstanceKnowsOnlyWhatARestoredKafkaHoldsAndStopsIfKafkaIsRestoredUnderIt(@TempDir Path folder)
            throws IOException {
        int port = Ports.free();
        broker = EmbeddedBroker.start(folder.resolve("kafka"), port);
        try (var service = RunningService.start(
                List.of("--kafka", EmbeddedBroker.LOOPBACK + ":" + port), Map.of("sortie.partitions", "1"))) {
            var client = new Client(service, "restored").open();
            assertThat(post(client, "kept")).isEqualTo(201);
            broker.close();
            copy(folder.resolve("kafka"), folder.resolve("backup"));
            broker = EmbeddedBroker.start(folder.resolve("kafka"), port);
            await().atMost(Client.PATIENCE).until(() -> post(client, "lost") / 100 == 2);
            await().atMost(Client.PATIENCE)
                    .until(() -> client.get("/requests/lost").has("eta"));

            service.stop();
            restore(folder.resolve("backup"), folder.resolve("restored"), port);
            service.crashAndRestart();

            assertThat(post(client, "new")).isEqualTo(201);
            assertThat(client.get("/plan").findValuesAsText("request")).containsExactlyInAnyOrder("kept", "new");
            assertThat(post(client, "lost")).isEqualTo(201);

            restore(folder.resolve("backup"), folder.resolve("restored-again"), port);

            assertThat(service.awaitExit()).isEqualTo(1);
            assertThat(service.log()).contains("Kafka no longer confirms the local copies");
        }
    }

    private void restore(Path backup, Path folder, int port) throws IOException {
        broker.close();
        copy(backup, folder);
        broker = EmbeddedBroker.start(folder, port);
    }

    private static int post(Client client, String id) {
        return client.call("POST", "/requests", request(id, 1000, 0)).statusCode();
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }
}

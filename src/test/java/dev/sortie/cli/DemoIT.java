package dev.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.JsonText;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    @Test
    void bothFleetsFinishStopsWhileRevisionsArePrintedAndNothingIsLeftBehind(@TempDir Path folder) throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process demo = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + temporary,
                        "-Dsortie.session-timeout-ms=30000",
                        "-Dsortie.write-wait=60s",
                        "-jar",
                        "target/quarkus-app/quarkus-run.jar",
                        "demo",
                        "--port",
                        "0",
                        "--kafka-port",
                        "0",
                        "--rate",
                        "120")
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            await().atMost(PATIENCE)
                    .until(() -> !demo.isAlive() || Files.readString(err).contains("Ctrl-C"));
            Matcher console = Pattern.compile("Console +(\\S+)").matcher(Files.readString(err));
            assertThat(console.find()).as(Files.readString(err)).isTrue();

            for (String operation : List.of("demo-flood-relief", "demo-mail-couriers")) {
                String base = console.group(1) + "v1/operations/" + operation;
                await().atMost(PATIENCE)
                        .until(() -> get(base + "/history").get("items").size() >= 3);
                assertThat(get(base + "/vehicles").get("items")).allMatch(vehicle -> vehicle.hasNonNull("position"));
                assertThat(Files.readString(out))
                        .containsPattern("\\d\\d:\\d\\d +" + operation + " +\\S+ +v\\d+ +request ");
            }

            int before = Files.readString(err).length();
            demo.destroy();
            assertThat(demo.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
            assertThat(Files.readString(err).substring(before)).doesNotContain("Exception", "ERROR");
            assertThat(temporary).isDirectoryNotContaining("glob:**/sortie-demo*");
        } finally {
            demo.destroyForcibly().waitFor();
        }
    }

    private static JsonNode get(String url) throws IOException {
        try (InputStream body = URI.create(url).toURL().openStream()) {
            return JsonText.parse(body.readAllBytes());
        }
    }
}

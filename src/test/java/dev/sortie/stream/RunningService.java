package dev.sortie.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * The packaged program in a process of its own, with a real broker. Tests named {@code *IT} run after the build has
 * packaged it.
 */
public final class RunningService implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final Pattern READY = Pattern.compile("Sortie is ready at (\\S+), with Kafka at (\\S+)");
    private static @Nullable RunningService shared;

    private final List<String> flags;
    private final Map<String, String> settings;
    private final Path data;
    private final Path log;
    private final Thread cleanup = new Thread(this::discard);
    private Process process;
    private String url = "";
    private String kafka = "";

    private RunningService(List<String> flags, Map<String, String> settings) throws IOException {
        this.flags = flags;
        this.settings = settings;
        data = Files.createTempDirectory("sortie-test");
        log = Files.createTempFile(Files.createDirectories(Path.of("target", "service-logs")), "serve-", ".log");
        process = launch();
        Runtime.getRuntime().addShutdownHook(cleanup);
        awaitReady();
    }

    /**
     * One open service for all tests, each of which uses operations of its own. Its broker is a container where Docker
     * answers, and else the embedded one.
     */
    public static synchronized RunningService shared() {
        if (shared == null) {
            shared = start(
                    Containers.kafka()
                            .map(address -> List.of("--kafka", address))
                            .orElse(List.of()),
                    Map.of());
        }
        return shared;
    }

    /** Starts a service for the caller to close. {@code flags} are those of {@code sortie serve}. */
    public static RunningService start(List<String> flags, Map<String, String> settings) {
        try {
            return new RunningService(flags, settings);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Such as {@code http://127.0.0.1:41234}. */
    public String url() {
        return url;
    }

    /** The bootstrap servers. */
    public String kafka() {
        return kafka;
    }

    public Path data() {
        return data;
    }

    /** All that the process has printed since it last started. */
    public String log() {
        try {
            return Files.readString(log);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Ends it as {@code kill -9} does, and starts it again on the same data and on new ports. */
    public void crashAndRestart() throws IOException {
        process.destroyForcibly().onExit().join();
        process = launch();
        awaitReady();
    }

    /** Asks it to stop, and returns its exit status. */
    public int stop() {
        process.destroy();
        return awaitExit();
    }

    /** Waits until it ends, and returns its exit status. */
    public int awaitExit() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(cleanup);
        discard();
    }

    private Process launch() throws IOException {
        Path jar = Path.of("target", "quarkus-app", "quarkus-run.jar");
        assertThat(jar).as("the packaged program; build it with ./mvnw package").exists();
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g", "-Dfile.encoding=UTF-8"));
        // A busy build machine must not be taken for a dead instance.
        var all = new HashMap<>(Map.of(
                "sortie.session-timeout-ms", "30000", "sortie.write-wait", "60s", "sortie.solver.budget", "100ms"));
        all.putAll(settings);
        all.forEach((name, value) -> command.add("-D" + name + "=" + value));
        command.addAll(List.of("-jar", jar.toString(), "serve", "--port", "0", "--data", data.toString()));
        command.addAll(flags.contains("--kafka") ? List.of() : List.of("--kafka-port", "0"));
        command.addAll(flags);
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    private void awaitReady() {
        await().atMost(PATIENCE)
                .until(() -> !process.isAlive() || READY.matcher(log()).find());
        Matcher ready = READY.matcher(log());
        if (!ready.find()) {
            throw new IllegalStateException("the service ended with status " + process.exitValue() + ":\n" + log());
        }
        url = ready.group(1);
        kafka = ready.group(2);
    }

    private void discard() {
        process.destroyForcibly().onExit().join();
        try {
            Utils.delete(data.toFile());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}

package dev.sortie.load.rig;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.JsonText;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One {@code sortie serve}, and calls to it. */
public final class Instance extends Child {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final int port;
    private final String kafka;

    /** An answer; status 0 if there was none. */
    public record Answer(int status, String body) {
        public boolean acknowledged() {
            return status / 100 == 2;
        }

        public JsonNode json() {
            return JsonText.parse(body);
        }
    }

    private Instance(ProcessBuilder serve, Path data, int port, String kafka) {
        super(serve, Path.of(data + ".log"));
        this.port = port;
        this.kafka = kafka;
    }

    /** Starts one with its embedded broker, and with further flags of {@code sortie serve}. */
    public static Instance alone(Path launcher, Path data, String... flags) throws IOException {
        String kafkaPort = String.valueOf(freePort());
        return launch(
                launcher,
                data,
                "127.0.0.1:" + kafkaPort,
                Stream.concat(Stream.of("--kafka-port", kafkaPort), Stream.of(flags))
                        .toList(),
                Map.of());
    }

    public static Instance on(Broker broker, Path launcher, Path data) throws IOException {
        return on(broker.address(), launcher, data, Map.of());
    }

    /** Starts one on these bootstrap servers, with further variables in its environment. */
    public static Instance on(String kafka, Path launcher, Path data, Map<String, String> environment)
            throws IOException {
        return launch(launcher, data, kafka, List.of("--kafka", kafka), environment);
    }

    private static Instance launch(
            Path launcher, Path data, String kafka, List<String> flags, Map<String, String> environment)
            throws IOException {
        int port = freePort();
        var serve = new ProcessBuilder(
                launcher.toAbsolutePath().toString(),
                "serve",
                "--data",
                data.toString(),
                "--port",
                String.valueOf(port));
        serve.command().addAll(flags);
        serve.environment().putAll(environment);
        var instance = new Instance(serve, data, port, kafka);
        instance.start();
        return instance;
    }

    public String kafka() {
        return kafka;
    }

    public int port() {
        return port;
    }

    public void awaitReady() {
        Wait.until("readiness", () -> {
            if (!running().isAlive()) {
                throw new IllegalStateException(
                        "sortie serve ended with status " + running().exitValue());
            }
            return get("/q/health/ready").status() == 200;
        });
    }

    /** Only an operation's owner reports its gauges. */
    public boolean owns(String operation) {
        return get("/q/metrics").body().contains("sortie_requests_open{operation=\"" + operation + "\"");
    }

    /** The sum of a metric over its labels. */
    public double metric(String name) {
        return get("/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    public Answer get(String path) {
        return send("GET", path, null).join();
    }

    public CompletableFuture<Answer> send(String method, String path, @Nullable String json) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .timeout(Duration.ofSeconds(30))
                .header("Content-Type", "application/json")
                .method(
                        method,
                        json == null ? HttpRequest.BodyPublishers.noBody() : HttpRequest.BodyPublishers.ofString(json))
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .handle((response, failure) -> failure != null
                        ? new Answer(0, failure.toString())
                        : new Answer(response.statusCode(), response.body()));
    }

    /** A write that must be taken. */
    public void write(String method, String path, String json) {
        Answer answer = send(method, path, json).join();
        if (!answer.acknowledged()) {
            throw new IllegalStateException(method + " " + path + " got " + answer);
        }
    }
}

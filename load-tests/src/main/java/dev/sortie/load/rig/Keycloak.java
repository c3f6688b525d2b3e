package dev.sortie.load.rig;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.JsonText;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A Keycloak server from Maven Central, in development mode on loopback, and calls to its admin API. */
public final class Keycloak extends Child {
    public static final String VERSION = "26.5.6";

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final ProcessBuilder command;
    private final Path home;
    private final String url;
    private final String adminPassword = UUID.randomUUID().toString();

    private Keycloak(ProcessBuilder command, Path home, int port) {
        super(command, home.resolveSibling("keycloak.log"));
        this.command = command;
        this.home = home;
        // Sortie is called as 127.0.0.1, so a browser treats the two as different sites, as it does in real use.
        this.url = "http://localhost:" + port;
    }

    /** Unpacks a fresh server into the folder, without starting it. Maven downloads it once. */
    public static Keycloak unpack(Path checkout, Path folder) throws IOException, InterruptedException {
        int status = new ProcessBuilder(
                        checkout.resolve("mvnw").toAbsolutePath().toString(),
                        "--batch-mode",
                        "--quiet",
                        "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:unpack",
                        "-Dartifact=org.keycloak:keycloak-quarkus-dist:" + VERSION + ":tar.gz",
                        "-Dmdep.overWriteReleases=true",
                        "-DoutputDirectory=" + folder)
                .directory(checkout.toFile())
                .inheritIO()
                .start()
                .waitFor();
        if (status != 0) {
            throw new IOException("Maven could not fetch Keycloak " + VERSION);
        }
        Path home = folder.resolve("keycloak-" + VERSION);
        int port = freePort();
        var command = new ProcessBuilder(
                "sh",
                home.resolve("bin/kc.sh").toString(),
                "start-dev",
                "--import-realm",
                "--http-host=127.0.0.1",
                "--http-port=" + port);
        return new Keycloak(command, home, port);
    }

    /** Starts the server with a realm file, whose placeholders these variables fill, and waits until it answers. */
    public void start(Path realmFile, Map<String, String> variables) throws IOException {
        Files.copy(
                realmFile, Files.createDirectories(home.resolve("data/import")).resolve("realm.json"));
        command.environment().putAll(variables);
        command.environment().put("KC_BOOTSTRAP_ADMIN_USERNAME", "admin");
        command.environment().put("KC_BOOTSTRAP_ADMIN_PASSWORD", adminPassword);
        command.environment().put("JAVA_OPTS_APPEND", "-XX:TieredStopAtLevel=1");
        start();
        Wait.until("Keycloak", () -> {
            if (!running().isAlive()) {
                throw new IllegalStateException("Keycloak ended; see keycloak.log");
            }
            return HTTP.sendAsync(request("/realms/master").build(), HttpResponse.BodyHandlers.discarding())
                    .handle((answer, failure) -> failure == null && answer.statusCode() == 200)
                    .join();
        });
    }

    public String issuer(String realm) {
        return url + "/realms/" + realm;
    }

    /** Returns the access token that the realm gives for this form. */
    public String accessToken(String realm, String form) {
        return send(request("/realms/" + realm + "/protocol/openid-connect/token")
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(form)))
                .path("access_token")
                .asText();
    }

    /** Calls the admin API at a path below {@code /admin/realms/}. */
    public JsonNode admin(String method, String path, @Nullable String json) {
        String token = accessToken(
                "master", "grant_type=password&client_id=admin-cli&username=admin&password=" + adminPassword);
        return send(request("/admin/realms/" + path)
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(json == null ? "" : json)));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url + path)).timeout(Duration.ofMinutes(1));
    }

    private static JsonNode send(HttpRequest.Builder request) {
        HttpResponse<String> answer = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        if (answer.statusCode() / 100 != 2) {
            throw new IllegalStateException(answer.uri() + " answered " + answer.statusCode() + " " + answer.body());
        }
        return JsonText.parse(answer.body().isEmpty() ? "{}" : answer.body());
    }
}

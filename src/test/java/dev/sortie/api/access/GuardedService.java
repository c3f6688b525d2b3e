package dev.sortie.api.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sortie.api.Api;
import dev.sortie.stream.RunningService;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One service for all tests of access and limits: it has keys, an OIDC provider, an access log and low limits. */
public final class GuardedService {
    public static final int BATCH_SIZE = 50;
    public static final int OPEN_REQUESTS = 200;
    public static final int CALLS_PER_SECOND = 100;

    private static @Nullable GuardedService shared;

    final MockIssuer issuer = new MockIssuer();
    final KeyFile keys;
    private final RunningService service;

    private GuardedService() throws IOException {
        keys = new KeyFile(Files.createTempDirectory(Path.of("target"), "keys").resolve("keys.json"));
        keys.create("first", List.of());
        service = RunningService.start(
                List.of(),
                Map.ofEntries(
                        Map.entry("sortie.access.keys-file", keys.path().toString()),
                        Map.entry("sortie.access.oidc.issuer", issuer.url()),
                        Map.entry("sortie.access.oidc.client-secret", "a-secret-of-at-least-thirty-two-characters"),
                        Map.entry("sortie.console.tile-url", "https://{s}.tiles.example.org/{z}/{x}/{y}.png"),
                        Map.entry("sortie.limits.body-megabytes", "1"),
                        Map.entry("sortie.limits.batch-size", String.valueOf(BATCH_SIZE)),
                        Map.entry("sortie.limits.calls-per-second", String.valueOf(CALLS_PER_SECOND)),
                        Map.entry("sortie.limits.searches", "1"),
                        Map.entry("sortie.limits.stalled-seconds", "2"),
                        Map.entry("quarkus.http.access-log.enabled", "true"),
                        Map.entry("quarkus.log.category.\"io.quarkus.http.access-log\".level", "INFO"),
                        Map.entry("sortie.max-open-requests", String.valueOf(OPEN_REQUESTS))));
    }

    public static synchronized GuardedService shared() {
        if (shared == null) {
            try {
                shared = new GuardedService();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return shared;
    }

    public Api anonymous() {
        return Api.at(service.url());
    }

    /** A new coordinator of every operation, with a rate of its own. */
    public Api coordinator() {
        return anonymous().bearing(issuer.token(List.of("sortie:coordinator:*"), claims -> {}));
    }

    /** Makes a key, and waits until the service has taken it up. */
    public String key(String name, String... grants) {
        String key = keys.create(
                name,
                Stream.of(grants).map(grant -> Grant.parse(grant).orElseThrow()).toList());
        await().atMost(Api.PATIENCE)
                .until(() -> anonymous().bearing(key).get("/v1/me").status() == 200);
        return key;
    }

    /** Waits until the log has all of these texts. */
    public void awaitLog(String... texts) {
        await().atMost(Api.PATIENCE).untilAsserted(() -> assertThat(log()).contains(texts));
    }

    String log() {
        return service.log();
    }
}

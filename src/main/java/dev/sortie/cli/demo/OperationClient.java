package dev.sortie.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.Json;
import dev.sortie.formats.JsonText;
import dev.sortie.formats.Value;
import dev.sortie.model.Operation;
import dev.sortie.model.Scenario;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The REST routes of one operation. */
final class OperationClient {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String base;
    private final @Nullable String key;

    OperationClient(String url, String operation, @Nullable String key) {
        base = url + "/v1/operations/" + encode(operation);
        this.key = key;
    }

    /** Creates the operation with all that it knows at its start, in place of any earlier one of its id. */
    void create(Scenario scenario) throws IOException {
        if (send("GET", "/clock", null).statusCode() != 404) {
            call("DELETE", "", null);
        }
        call("PUT", "", Json.OPERATION.bytes(scenario.operation()));
        for (Vehicle vehicle : scenario.vehicles()) {
            call("PUT", "/vehicles/" + encode(vehicle.id()), Json.VEHICLE.bytes(vehicle));
        }
        for (TravelChange change : scenario.travelChanges()) {
            call("PUT", "/travel-changes/" + encode(change.id()), Json.TRAVEL_CHANGE.bytes(change));
        }
        if (!scenario.requests().isEmpty()) {
            call("POST", "/requests", Json.REQUEST.list().bytes(scenario.requests()));
        }
    }

    Instant now() throws IOException {
        return Value.of(get("/clock")).get("now").instant();
    }

    Operation operation() throws IOException {
        return Json.OPERATION.read(get(""));
    }

    /** Null if it has been retired. */
    @Nullable
    Vehicle vehicle(String id) throws IOException {
        HttpResponse<byte[]> answer = send("GET", "/vehicles/" + encode(id), null);
        return answer.statusCode() == 404
                ? null
                : Json.VEHICLE_STATE.read(checked(answer)).vehicle();
    }

    List<TravelChange> travelChanges() throws IOException {
        return Json.TRAVEL_CHANGE.list().read(get("/travel-changes?limit=5000").get("items"));
    }

    private JsonNode get(String path) throws IOException {
        return JsonText.parse(call("GET", path, null));
    }

    private byte[] call(String method, String path, byte @Nullable [] body) throws IOException {
        return checked(send(method, path, body));
    }

    private HttpResponse<byte[]> send(String method, String path, byte @Nullable [] body) throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                .timeout(PATIENCE)
                .method(method, body == null ? BodyPublishers.noBody() : BodyPublishers.ofByteArray(body));
        if (body != null) {
            request.header("Content-Type", "application/json");
        }
        if (key != null) {
            request.header("Authorization", "Bearer " + key);
        }
        try {
            return http.send(request.build(), BodyHandlers.ofByteArray());
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted during " + method + " " + base + path);
        }
    }

    private static byte[] checked(HttpResponse<byte[]> answer) throws IOException {
        int status = answer.statusCode();
        if (status < 300) {
            return answer.body();
        }
        String said = status == 401 || status == 403
                ? "This service needs a key: set SORTIE_KEY to a coordinator's."
                : new String(answer.body(), StandardCharsets.UTF_8);
        throw new IOException(
                "%s %s was answered with %d. %s".formatted(answer.request().method(), answer.uri(), status, said));
    }

    private static String encode(String id) {
        return URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20");
    }
}

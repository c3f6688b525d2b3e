package dev.sortie.api;

import dev.sortie.stream.RunningService;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Calls a running service as a client would. JSON is written with single quotes. */
public record Api(String base, Map<String, String> headers) {
    public static final Duration PATIENCE = Duration.ofMinutes(1);
    public static final String OPERATION = """
            {'timeZone': 'Europe/Andorra', 'profiles': {'truck': {'speedKph': 36}}, 'noticeSeconds': 3600,
             'commodities': {'water': {'size': {'kg': 1}}},
             'depots': [{'id': 'base', 'location': {'lat': 42.5, 'lon': 1.5}, 'stock': {'water': 1000}}]}""";
    public static final String TRUCK = "{'profile': 'truck', 'start': 'base', 'capacity': {'kg': 100}}";

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public static Api at(String url) {
        return new Api(url, Map.of());
    }

    public static Api shared() {
        return at(RunningService.shared().url());
    }

    public static String encode(String id) {
        return URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** A need of ten units, {@code north} hundredths of a degree from the depot. */
    public static String need(String id, int north) {
        return "{'id': '%s', 'location': {'lat': %s, 'lon': 1.5}, 'deliver': {'water': 10}}"
                .formatted(id, 42.5 + north / 100.0);
    }

    /** The same client, under the path of a new operation with these trucks. */
    public Api newOperation(String... trucks) {
        Api operation = under("/v1/operations/" + UUID.randomUUID());
        operation.put("", OPERATION).expect(201);
        for (String truck : trucks) {
            operation.put("/vehicles/" + truck, TRUCK).expect(201);
        }
        return operation;
    }

    public Api under(String path) {
        return new Api(base + path, headers);
    }

    public Api with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Api(base, more);
    }

    public Api bearing(String key) {
        return with("Authorization", "Bearer " + key);
    }

    public Answer get(String path) {
        return call("GET", path, null);
    }

    public Answer delete(String path) {
        return call("DELETE", path, null);
    }

    public Answer put(String path, String json) {
        return call("PUT", path, json);
    }

    public Answer post(String path, String json) {
        return call("POST", path, json);
    }

    public Answer call(String method, String path, @Nullable String json) {
        return json == null
                ? send(request(path).method(method, HttpRequest.BodyPublishers.noBody()))
                : upload(
                        method,
                        path,
                        "application/json",
                        json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    public Answer upload(String method, String path, String type, byte[] body) {
        return send(request(path)
                .header("Content-Type", type)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    public Subscriber follow(String path) {
        return new Subscriber(CLIENT.sendAsync(request(path).build(), HttpResponse.BodyHandlers.ofInputStream())
                .join());
    }

    public HttpRequest.Builder request(String path) {
        var request = HttpRequest.newBuilder(URI.create(base + path)).timeout(PATIENCE);
        headers.forEach(request::header);
        return request;
    }

    public static Answer send(HttpRequest.Builder request) {
        return new Answer(CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join());
    }
}

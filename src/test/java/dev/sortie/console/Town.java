package dev.sortie.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.JsonText;
import dev.sortie.stream.RunningService;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One test's own operation, set up and checked over REST. JSON is written here with single quotes. */
record Town(RunningService service, String id, @Nullable String key) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** Its name needs percent-encoding wherever it goes. */
    static Town unbuilt() {
        return new Town(
                RunningService.shared(),
                "valley/é " + UUID.randomUUID().toString().substring(0, 8),
                null);
    }

    static Town withOneTruck() {
        return unbuilt().build();
    }

    /** 08:00 in Nepal, with a depot and a loaded truck that is given an hour's notice, so that nothing moves. */
    Town build() {
        send("PUT", "", """
                {'timeZone': 'Asia/Kathmandu', 'clock': {'start': '2026-03-02T08:00:00+05:45', 'rate': 1},
                 'noticeSeconds': 3600, 'profiles': {'truck': {'speedKph': 30}},
                 'commodities': {'water': {'size': {'pallets': 1}}},
                 'depots': [{'id': 'base', 'location': {'lat': 27.70, 'lon': 85.30}, 'stock': {'water': 50}}]}""");
        addTruck("t1");
        return this;
    }

    void addTruck(String name) {
        send(
                "PUT",
                "/vehicles/" + name,
                "{'profile': 'truck', 'start': 'base', 'capacity': {'pallets': 20}, 'load': {'water': 20}}");
    }

    /** Five water, and whatever {@code more} fields say. */
    void ask(String name, double lat, double lon, String more) {
        send(
                "POST",
                "/requests",
                "{'id': '%s', 'location': {'lat': %s, 'lon': %s}, 'deliver': {'water': 5}%s}"
                        .formatted(name, lat, lon, more.isEmpty() ? "" : ", " + more));
    }

    String console() {
        return service.url() + "/?operation=" + encodedId();
    }

    String driversPage(String vehicle) {
        return service.url() + "/driver.html?operation=" + encodedId() + "&vehicle=" + vehicle;
    }

    JsonNode get(String path) {
        return JsonText.parse(send("GET", path, ""));
    }

    String send(String method, String path, String json) {
        var request = HttpRequest.newBuilder(URI.create(service.url() + "/v1/operations/" + encodedId() + path))
                .header("Content-Type", "application/json")
                .method(method, BodyPublishers.ofString(json.replace('\'', '"')));
        if (key != null) {
            request.header("Authorization", "Bearer " + key);
        }
        HttpResponse<String> answer =
                HTTP.sendAsync(request.build(), BodyHandlers.ofString()).join();
        assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 299);
        return answer.body();
    }

    private String encodedId() {
        return URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20");
    }
}

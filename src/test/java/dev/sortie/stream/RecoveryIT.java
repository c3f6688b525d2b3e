package dev.sortie.stream;

import static dev.sortie.stream.Samples.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sortie.formats.Json;
import dev.sortie.model.Revision;
import dev.sortie.model.Stop;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RecoveryIT {
    @Test
    void everyAcknowledgedRequestIsBackAfterAKillAndASecondInstanceAnswersAlike() throws Exception {
        try (var first = RunningService.start(List.of(), Map.of())) {
            var client = new Client(first, "crash").open();
            client.call("POST", "/requests", request("answered", 1000, 0));
            Numbered<Revision> before = client.firstRouteUpdate("none");
            client.produce("sortie.requests", client.event("request", request("produced", 2000, 0)));
            assertThat(client.call("POST", "/requests", request("last", 3000, 0))
                            .statusCode())
                    .isEqualTo(201);

            first.crashAndRestart();

            assertThat(client.get("/requests").toString()).contains("\"answered\"", "\"last\"");
            await().atMost(Client.PATIENCE)
                    .until(() -> client.get("/requests/produced").has("eta"));
            Revision resumed = client.firstRouteUpdate(before.id()).value();
            assertThat(resumed.route().version())
                    .isGreaterThan(before.value().route().version());
            assertThat(resumed.route().stops())
                    .extracting(Stop::request)
                    .containsExactlyInAnyOrder("answered", "produced", "last");

            try (var second = RunningService.start(List.of("--kafka", first.kafka()), Map.of())) {
                var other = new Client(second, "crash");
                assertThat(other.call("POST", "/requests", request("elsewhere", 4000, 0))
                                .statusCode())
                        .isEqualTo(201);
                assertThat(other.get("/requests/answered").path("vehicle").asText())
                        .isEqualTo("t1");
                assertThat(other.firstRouteUpdate(before.id()).value().route().stops())
                        .hasSize(4);
                second.stop();
                assertThat(second.log()).doesNotContain("Exception");
            }
            assertThat(client.call("POST", "/requests", request("after", 5000, 0))
                            .statusCode())
                    .isEqualTo(201);
            var routes = client.consume(
                    "sortie.routes",
                    seen -> seen.stream().anyMatch(route -> route.value().contains("after")));
            assertThat(routes)
                    .extracting(
                            route -> Json.REVISION.read(route.value()).route().version())
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
    }
}

package dev.sortie.stream;

import static dev.sortie.stream.Samples.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.InputStream;
import java.net.URI;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class ChannelsIT {
    private final RunningService service = RunningService.shared();

    @Test
    void anOperationRunsOnTopicsAloneInWhateverOrderTheyCome() throws Exception {
        var client = new Client(service, "topics-alone");
        client.produce("sortie.requests", client.event("request", request("r1", 1000, 0)));
        client.produce(
                "sortie.fleet",
                client.event("vehicle", Samples.vehicle("t1")),
                "{\"type\": \"operation\", \"operation\": " + Samples.operation("topics-alone") + "}");
        client.produce(
                "sortie.positions",
                client.event("position", "{\"vehicle\": \"t1\", \"location\": {\"x\": 3, \"y\": 4}}"));
        client.produce(
                "sortie.travel-changes", client.event("travelChange", "{\"id\": \"rain\", \"speedFactor\": 0.5}"));

        var routes = client.consume(
                "sortie.routes",
                seen -> seen.stream().anyMatch(route -> route.value().contains("\"r1\"")));

        assertThat(routes).extracting(ConsumerRecord::key).containsOnly("topics-alone/t1");
        await().atMost(Client.PATIENCE).untilAsserted(() -> {
            assertThat(client.get("/vehicles/t1").at("/position/location/y").asInt())
                    .isEqualTo(4);
            assertThat(client.get("/travel-changes/rain").path("speedFactor").asDouble())
                    .isEqualTo(0.5);
        });
    }

    @Test
    void badRecordsBecomeDeadLettersWithReasonsAndTheStreamGoesOn() throws Exception {
        var client = new Client(service, "bad-records").open();
        String misspelled = client.event("request", request("r1", 1, 1).replace("deliver", "delivr"));
        String misplaced = client.event("vehicle", Samples.vehicle("t2"));

        client.produce(
                "sortie.requests",
                "{oops",
                null,
                misspelled,
                misplaced,
                client.event("request", request("good", 1, 1)));

        var dead = client.consume("sortie.dead-letters", seen -> seen.size() >= 4);
        assertThat(dead).extracting(ConsumerRecord::value).containsExactly("{oops", null, misspelled, misplaced);
        assertThat(new String(dead.get(2).headers().lastHeader("reason").value(), UTF_8))
                .contains("delivr", "deliver");
        assertThat(new String(dead.get(3).headers().lastHeader("reason").value(), UTF_8))
                .contains("sortie.fleet");
        await().atMost(Client.PATIENCE).until(() -> client.get("/requests/good").has("eta"));
    }

    @Test
    void theMetricsFollowAnOperation() {
        var client = new Client(service, "measured").open();
        client.call("POST", "/requests", request("r1", 1, 1).replace("1}}", "9999}}"));
        client.call("POST", "/requests", request("r2", 1, 1));

        await().atMost(Client.PATIENCE).untilAsserted(() -> {
            try (InputStream metrics =
                    URI.create(service.url() + "/q/metrics").toURL().openStream()) {
                assertThat(new String(metrics.readAllBytes(), UTF_8))
                        .containsPattern("sortie_requests_open.operation=\"measured\",?} 2")
                        .containsPattern("sortie_requests_unassigned.operation=\"measured\",?} 1")
                        .containsPattern("sortie_event_to_route_seconds_count [1-9]")
                        .containsPattern("sortie_solve_seconds_count [1-9]");
            }
        });
    }
}

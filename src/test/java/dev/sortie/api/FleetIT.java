package dev.sortie.api;

import static dev.sortie.api.Api.need;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class FleetIT {
    private final Api op = Api.shared().newOperation("t1");

    @Test
    void anOperationIsReadListedAndClosed() {
        String id = op.put("", Api.OPERATION).expect(200).at("/id");

        assertThat(op.get("/clock").at("/timeZone")).isEqualTo("Europe/Andorra");
        assertThat(Api.shared().get("/v1/operations?limit=5000").json().findValuesAsText("id"))
                .contains(id);
        op.delete("").expect(204);
        assertThat(op.get("/plan").expectProblem(404).at("/field")).isEqualTo("operation");
        op.post("/requests", need("r1", 1)).expectProblem(404);
        op.put("/vehicles/t1", Api.TRUCK).expectProblem(404);
    }

    @Test
    void aVehicleGoesOutOfServiceComesBackAndIsRetired() {
        op.post("/requests", need("r1", 1)).expect(201);

        assertThat(op.put("/vehicles/t1/status", "{'status': 'outOfService'}")
                        .expect(200)
                        .at("/capacity/kg"))
                .isEqualTo("100");
        assertThat(op.get("/requests/r1").at("/status")).isEqualTo("unassigned");
        op.put("/vehicles/t1/status", "{'status': 'available'}").expect(200);
        assertThat(op.get("/requests/r1").at("/vehicle")).isEqualTo("t1");
        op.delete("/vehicles/t1").expect(204);
        op.get("/vehicles/t1").expectProblem(404);
        assertThat(op.get("/vehicles").json().path("items")).isEmpty();
    }

    @Test
    void aPositionIsAcceptedAndThenShown() {
        op.post("/positions", "{'vehicle': 't1', 'location': {'lat': 42.5001, 'lon': 1.5}}")
                .expect(202);

        await().atMost(Api.PATIENCE)
                .until(() -> op.get("/vehicles/t1").at("/position/location/lat").equals("42.5001"));
        assertThat(op.post("/positions", "[{'vehicle': 't9', 'location': {'lat': 42.5, 'lon': 1.5}}]")
                        .expectProblem(404)
                        .at("/field"))
                .isEqualTo("[0].vehicle");
        assertThat(op.post(
                                "/positions",
                                "{'vehicle': 't1', 'at': '2027-01-01T10:00:00', 'location': {'lat': 42.5, 'lon': 1.5}}")
                        .expectProblem(400)
                        .at("/field"))
                .isEqualTo("at");
    }

    @Test
    void reportsCompleteStopsAndOneThatIsSentAgainCountsOnce() {
        op.post("/requests", need("r1", 1)).expect(201);

        for (JsonNode stop : op.get("/vehicles/t1/route").json().path("stops")) {
            if (Set.of("load", "visit").contains(stop.path("type").asText())) {
                Api phone = op.with("Idempotency-Key", UUID.randomUUID().toString());
                String report = "{'vehicle': 't1', 'stop': '%s', 'status': 'done'}"
                        .formatted(stop.path("id").asText());
                assertThat(phone.post("/reports", report).expect(200).at("/status"))
                        .isEqualTo("applied");
                assertThat(phone.post("/reports", report).expect(200).at("/status"))
                        .isEqualTo("unchanged");
            }
        }

        assertThat(op.get("/requests/r1").at("/status")).isEqualTo("done");
        assertThat(op.get("/stock").at("/base/water")).isEqualTo("990");
        assertThat(op.get("/history").json().findValuesAsText("type")).containsExactly("load", "visit");
        assertThat(op.get("/history?after=" + op.get("/history?limit=1").at("/next"))
                        .json()
                        .findValuesAsText("type"))
                .containsExactly("visit");
        assertThat(op.get("/history?request=r1").at("/items/0/unloaded/water")).isEqualTo("10");
        assertThat(op.with("Accept", "text/csv").get("/history").text().lines())
                .hasSize(3)
                .last()
                .asString()
                .contains("r1");
        op.post("/reports", "{'vehicle': 't1', 'stop': 'none', 'status': 'done'}")
                .expectProblem(404);
    }

    @Test
    void anAdjustmentCountsOnceUnderItsKeyAndAReusedKeySwallowsNothing() {
        Api once = op.with("Idempotency-Key", "k");

        once.post("/adjustments", "{'depot': 'base', 'change': {'water': 5}}").expect(200);
        once.post("/adjustments", "{'depot': 'base', 'change': {'water': 5}}").expect(200);
        once.post("/adjustments", "{'depot': 'base', 'change': {'water': 20}}").expect(200);
        op.post("/adjustments", "{'depot': 'base', 'change': {'water': 100}}").expect(200);
        op.post("/adjustments", "{'depot': 'base', 'change': {'water': 100}}").expect(200);

        assertThat(op.get("/stock").at("/base/water")).isEqualTo("1225");
    }

    @Test
    void aClosureReleasesARequestUntilItIsLifted() {
        op.post("/requests", need("r1", 5)).expect(201);
        String closure = "{'speedFactor': 0, 'area': {'center': {'lat': 42.55, 'lon': 1.5}, 'radiusMeters': 500}}";

        op.put("/travel-changes/slide", closure).expect(201);

        assertThat(op.get("/travel-changes").json().findValuesAsText("id")).containsExactly("slide");
        assertThat(op.get("/requests/r1").at("/unassigned/reason")).isEqualTo("unreachable");
        op.delete("/travel-changes/slide").expect(204);
        assertThat(op.get("/requests/r1").at("/status")).isEqualTo("planned");
        op.get("/travel-changes/slide").expectProblem(404);
    }

    @Test
    void eventsAreAppliedTogetherAndOnlyToTheOperationInThePath() {
        String add = "{'type': 'request', 'request': " + need("r1", 1) + "}";

        op.post("/events", "[" + add + ", {'type': 'retire', 'retire': {'vehicle': 't9'}}]")
                .expectProblem(404);
        op.post("/events", "[{'operation': 'another', 'type': 'close'}]").expectProblem(400);
        op.get("/requests/r1").expectProblem(404);
        op.post("/events", "[" + add + "]").expect(200);
        op.get("/requests/r1").expect(200);
    }
}

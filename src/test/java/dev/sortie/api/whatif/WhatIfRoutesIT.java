package dev.sortie.api.whatif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.Answer;
import dev.sortie.api.Api;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class WhatIfRoutesIT {
    private static final String SECOND_TRUCK =
            "[{'type': 'vehicle', 'vehicle': " + Api.TRUCK.replace("{'profile'", "{'id': 't2', 'profile'") + "}]";
    private static final String SCENARIO =
            "{'operation': %s, 'start': '2027-03-01T09:00:00Z', 'vehicles': [%s], 'requests': [%s, %s]}"
                    .formatted(
                            Api.OPERATION.replace("{'timeZone'", "{'id': 'day', 'timeZone'"),
                            Api.TRUCK.replace("{'profile'", "{'id': 't1', 'profile'"),
                            Api.need("far", 2),
                            Api.need("near", 1));

    @Test
    void aWhatIfShowsTheGainAndChangesNothingUntilItIsApplied() {
        Api op = oneTruckForTwoDeadlines();

        Answer answer = op.post("/what-if", "{'budgetSeconds': 0.1, 'changes': " + SECOND_TRUCK + "}")
                .expect(200);

        assertThat(answer.at("/current/summary/lateStops")).isEqualTo("1");
        assertThat(answer.at("/changed/summary/lateStops")).isEqualTo("0");
        assertThat(answer.at("/changed/summary/vehiclesUsed")).isEqualTo("2");
        assertThat(answer.json().at("/changed/plan/cost/total").asDouble())
                .isLessThan(answer.json().at("/current/plan/cost/total").asDouble());
        op.get("/vehicles/t2").expectProblem(404);

        op.post("/events", SECOND_TRUCK).expect(200);
        await().atMost(Api.PATIENCE)
                .until(() -> op.get("/plan").json().at("/cost/lateness").asDouble() == 0);
    }

    @Test
    void aSweepShowsHowManyTrucksAreNeeded() {
        JsonNode points = oneTruckForTwoDeadlines()
                .post("/what-if/fleet-sizes", "{'sizes': [3, 0, 1, 2], 'budgetSeconds': 0.05}")
                .expect(200)
                .json()
                .path("points");

        assertThat(points.findValuesAsText("vehicles")).containsExactly("0", "1", "2", "3");
        assertThat(points.findValuesAsText("unassigned")).containsExactly("2", "0", "0", "0");
        assertThat(points.findValuesAsText("lateStops")).containsExactly("0", "1", "0", "0");
        assertThat(Instant.parse(points.at("/2/finish").asText()))
                .isBefore(Instant.parse(points.at("/1/finish").asText()));
    }

    @Test
    void aChangeThatCannotBeMadeIsNamed() {
        Answer refused = Api.shared()
                .newOperation("t1")
                .post("/what-if", "{'changes': [{'type': 'retire', 'retire': {'vehicle': 't9'}}]}");

        assertThat(refused.expectProblem(400).at("/field")).startsWith("changes[0]");
    }

    @Test
    void solvePlansAScenarioAndRepeatsItself() {
        Answer plan =
                Api.shared().post("/v1/solve?iterations=200&seed=3", SCENARIO).expect(200);

        assertThat(plan.json().findValuesAsText("request")).containsExactly("near", "far");
        assertThat(Api.shared()
                        .post("/v1/solve?iterations=200&seed=3", SCENARIO)
                        .text())
                .isEqualTo(plan.text());
        assertThat(Api.shared()
                        .post("/v1/solve?budget=soon", SCENARIO)
                        .expectProblem(400)
                        .at("/field"))
                .isEqualTo("budget");
    }

    /** The sites lie 19 minutes north and south, and each is due 25 minutes after a truck can leave. */
    private static Api oneTruckForTwoDeadlines() {
        Api op = Api.shared().newOperation("t1");
        Instant due = Instant.parse(op.get("/clock").at("/now")).plus(Duration.ofMinutes(85));
        String both = List.of(Api.need("north", 10), Api.need("south", -10)).toString();
        op.post("/requests", both.replace("{'id'", "{'priority': 'A', 'deadline': '" + due + "', 'id'"))
                .expect(201);
        return op;
    }
}

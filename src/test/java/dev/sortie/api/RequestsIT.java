package dev.sortie.api;

import static dev.sortie.api.Api.need;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RequestsIT {
    private final Api op = Api.shared().newOperation("t1", "t2");

    @Test
    void aNewRequestIsPlannedAtOnceARepeatChangesNothingAndAnotherBodyConflicts() {
        Answer created = op.post("/requests", need("r1", 1)).expect(201);

        assertThat(created.at("/status")).isEqualTo("planned");
        assertThat(created.at("/vehicle")).isIn("t1", "t2");
        assertThat(Instant.parse(created.at("/eta")))
                .isAfter(Instant.parse(op.get("/clock").at("/now")));
        assertThat(op.post("/requests", need("r1", 1)).expect(200).at("/updatedAt"))
                .isEqualTo(created.at("/updatedAt"));
        op.post("/requests", need("r1", 2)).expectProblem(409);
        assertThat(op.get("/requests/r1").at("/location/lat")).isEqualTo("42.51");
    }

    @Test
    void anArrayIsTakenWholeOrNotAtAll() {
        Answer refused =
                op.post("/requests", "[" + need("r1", 1) + "," + need("r2", 2).replace("water", "watr") + "]");

        assertThat(refused.expectProblem(400).at("/field")).isEqualTo("[1].deliver.watr");
        assertThat(refused.at("/fix")).contains("water");
        op.get("/requests/r1").expectProblem(404);
        assertThat(op.post("/requests", "[" + need("r1", 1) + "," + need("r2", 2) + "]")
                        .expect(201)
                        .json())
                .extracting(state -> state.path("id").asText())
                .containsExactly("r1", "r2");
        assertThat(op.post("/requests", "[]").expect(200).json()).isEmpty();
    }

    @Test
    void aRequestIsAmendedAndCancelled() {
        op.put("/requests/r1", need("r1", 1)).expect(201);

        assertThat(op.put("/requests/r1", need("r1", 2)).expect(200).at("/location/lat"))
                .isEqualTo("42.52");
        assertThat(op.put("/requests/r1", need("r2", 2)).expectProblem(400).at("/field"))
                .isEqualTo("id");
        assertThat(op.delete("/requests/r1").expect(200).at("/status")).isEqualTo("cancelled");
        assertThat(op.delete("/requests/r1").expect(200).at("/status")).isEqualTo("cancelled");
        assertThat(op.get("/plan").json().findValuesAsText("request")).isEmpty();
        op.delete("/requests/r9").expectProblem(404);
    }

    @Test
    void pinningMovesARequestAndKeepsTheRestOfIt() {
        String other = op.post("/requests", need("r1", 1)).at("/vehicle").equals("t1") ? "t2" : "t1";

        Answer pinned =
                op.put("/requests/r1/pin", "{'vehicle': '" + other + "'}").expect(200);

        assertThat(List.of(pinned.at("/vehicle"), pinned.at("/pinnedTo"))).containsOnly(other);
        assertThat(pinned.at("/deliver/water")).isEqualTo("10");
        op.put("/requests/r1/pin", "{'vehicle': 't9'}").expectProblem(400);
        assertThat(op.delete("/requests/r1/pin").expect(200).json().has("pinnedTo"))
                .isFalse();
    }

    @Test
    void aPinDoesNotBringACancelledRequestBack() {
        op.post("/requests", need("r1", 1)).expect(201);
        op.delete("/requests/r1").expect(200);

        op.put("/requests/r1/pin", "{'vehicle': 't1'}").expectProblem(409);

        assertThat(op.get("/requests/r1").at("/status")).isEqualTo("cancelled");
    }

    @Test
    void aCarrierHandOffIsConfirmed() {
        op.post("/requests", need("far", 30).replace("{'id'", "{'carrierPrice': 1, 'id'"))
                .expect(201);

        Answer confirmed = op.call("POST", "/requests/far/hand-off", null).expect(200);

        assertThat(confirmed.at("/status")).isEqualTo("outsourced");
        assertThat(confirmed.at("/handedOff")).isEqualTo("true");
    }

    @Test
    void pagesCoverAListOnceAndAStatusNarrowsIt() {
        op.post(
                        "/requests",
                        IntStream.range(0, 5)
                                .mapToObj(i -> need("r" + i, i + 1))
                                .toList()
                                .toString())
                .expect(201);
        op.delete("/requests/r3").expect(200);

        List<String> seen = new ArrayList<>();
        for (Answer page = op.get("/requests?limit=2");
                ;
                page = op.get("/requests?limit=2&after=" + page.at("/next"))) {
            page.json().path("items").forEach(state -> seen.add(state.path("id").asText()));
            if (!page.json().has("next")) {
                break;
            }
        }

        assertThat(seen).containsExactly("r0", "r1", "r2", "r3", "r4");
        assertThat(op.get("/requests?status=cancelled,inProgress").json().findValuesAsText("id"))
                .containsExactly("r3");
        assertThat(op.get("/requests?status=planed").expectProblem(400).at("/fix"))
                .contains("planned");
        assertThat(op.get("/requests?limit=0").expectProblem(400).at("/field")).isEqualTo("limit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a/b/../c", "50% + 1;x=y?#&", "%2F", "Sant Julià 水 🚚", "{id}", "back\\slash", " " + "x "})
    void anIdMayBeAnyText(String id) {
        Api named = Api.shared().under("/v1/operations/" + Api.encode(id + UUID.randomUUID()));
        String path = Api.encode(id);
        named.put("", Api.OPERATION).expect(201);

        assertThat(named.put("/vehicles/" + path, Api.TRUCK).expect(201).at("/id"))
                .isEqualTo(id);
        named.put("/requests/" + path, "{'location': {'lat': 42.51, 'lon': 1.5}}")
                .expect(201);
        assertThat(named.get("/requests/" + path).at("/vehicle")).isEqualTo(id);
        assertThat(named.get("/vehicles/" + path + "/route").at("/stops/0/request"))
                .isEqualTo(id);
        named.delete("").expect(204);
    }

    @Test
    void anIdMayHave128CharactersAndNoMore() {
        String body = "{'location': {'lat': 42.51, 'lon': 1.5}}";

        op.put("/requests/" + Api.encode("水".repeat(128)), body).expect(201);
        op.put("/requests/" + "x".repeat(129), body).expectProblem(400);
        op.delete("/requests/" + "x".repeat(129)).expectProblem(400);
    }
}

package dev.sortie.api.live;

import static dev.sortie.api.Api.need;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.Api;
import dev.sortie.api.Subscriber;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class StreamsIT {
    private final Api op = Api.shared().newOperation("t1", "t2");

    @Test
    void routeUpdatesGiveEveryRouteAndThenEachRevision() throws Exception {
        try (Subscriber updates = op.follow("/route-updates")) {
            assertThat(List.of(updates.next(), updates.next()))
                    .extracting(message -> message.data().path("vehicle").asText())
                    .containsExactlyInAnyOrder("t1", "t2");

            op.post("/requests", need("r1", 1)).expect(201);

            JsonNode revision = updates.until(serves("r1")).data();
            assertThat(revision.path("cause").asText()).isEqualTo("request");
            assertThat(revision.path("operation").asText()).isEqualTo(op.get("").at("/id"));
            op.delete("").expect(204);
            updates.awaitEnd();
        }
    }

    @Test
    void resumingSendsOnlyWhatWasMissed() throws Exception {
        op.post("/requests", pinned("r0", "t1")).expect(201);
        String last;
        try (Subscriber first = op.follow("/route-updates")) {
            last = first.until(serves("r0")).id();
        }
        op.post("/requests", pinned("r1", "t2")).expect(201);

        try (Subscriber resumed = op.with("Last-Event-ID", last).follow("/route-updates");
                Subscriber lost = op.with("Last-Event-ID", "nonsense").follow("/route-updates")) {
            assertThat(resumed.next().data().findValuesAsText("request")).contains("r1");
            assertThat(lost.next().data().path("vehicle").asText()).isEqualTo("t1");
        }
    }

    @Test
    void aSubscriberMayFollowOneVehicle() throws Exception {
        try (Subscriber updates = op.follow("/route-updates?vehicle=t2")) {
            updates.next();
            op.post("/requests", pinned("r1", "t1")).expect(201);
            op.post("/requests", pinned("r2", "t2")).expect(201);

            assertThat(updates.next().data().findValuesAsText("request")).contains("r2");
        }
    }

    @Test
    void theLiveFeedGivesASnapshotAndThenWhatChanges() throws Exception {
        op.post("/requests", pinned("r1", "t1")).expect(201);
        try (Subscriber live = op.follow("/live")) {
            Subscriber.Message snapshot = live.next();
            assertThat(snapshot.name()).isEqualTo("snapshot");
            assertThat(snapshot.data().fieldNames())
                    .toIterable()
                    .contains(
                            "clock", "operation", "vehicles", "requests", "plan", "stock", "travelChanges", "history");
            assertThat(snapshot.data().at("/requests/0/id").asText()).isEqualTo("r1");

            op.post("/requests", pinned("r2", "t2")).expect(201);
            live.until(update -> serves("r2").test(update.path("revisions")));
            op.post("/positions", "{'vehicle': 't1', 'location': {'lat': 42.5001, 'lon': 1.5}}")
                    .expect(202);
            live.until(update -> update.findValuesAsText("lat").contains("42.5001"));
            op.put("/travel-changes/rain", "{'speedFactor': 0.8}").expect(201);
            live.until(update -> update.at("/travelChanges/0/id").asText().equals("rain"));
            String load = op.get("/vehicles/t1/route").at("/stops/0/id");
            op.post("/reports", "{'vehicle': 't1', 'stop': '" + load + "', 'status': 'done'}")
                    .expect(200);
            live.until(update -> update.at("/history/0/id").asText().equals(load));
            op.delete("/vehicles/t2").expect(204);
            live.until(update -> update.at("/retired/0").asText().equals("t2"));
            op.delete("").expect(204);
            assertThat(live.until(JsonNode::isEmpty).name()).isEqualTo("closed");
            live.awaitEnd();
        }
    }

    @Test
    void aStreamOfNoOperationIsAProblemDetail() {
        Api missing = Api.shared().under("/v1/operations/none").with("Accept", "text/event-stream");

        missing.get("/route-updates").expectProblem(404);
        missing.get("/live").expectProblem(404);
    }

    private static String pinned(String id, String vehicle) {
        return need(id, 1).replace("{'id'", "{'pinnedTo': '" + vehicle + "', 'id'");
    }

    private static Predicate<JsonNode> serves(String request) {
        return route -> route.findValuesAsText("request").contains(request);
    }
}

package dev.sortie.api.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sortie.api.Api;
import dev.sortie.api.Described;
import dev.sortie.api.RawCall;
import dev.sortie.api.Subscriber;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every route of the description, which is every real one, is called with its example by every kind of caller. */
class RolesIT {
    private static final GuardedService SERVICE = GuardedService.shared();
    private static final Set<String> NAMING_A_VEHICLE = Set.of(
            "getVehicle",
            "getRoute",
            "addPositions",
            "report",
            "trackByQuery",
            "trackByBody",
            "trackOwnTracks",
            "trackTraccar");

    private final String op = UUID.randomUUID().toString();
    private final Api coordinator = SERVICE.coordinator().under("/v1/operations/" + op);
    private final Api anonymous = SERVICE.anonymous().under("/v1/operations/" + op);

    @BeforeEach
    void setUpTwoTrucks() {
        coordinator.put("", Api.OPERATION).expect(201);
        coordinator.put("/vehicles/t1", Api.TRUCK).expect(201);
        coordinator.put("/vehicles/t2", Api.TRUCK).expect(201);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "coordinator:*, true",
        "coordinator:OP, false",
        "coordinator:other, true",
        "viewer:*, false",
        "viewer:OP, true",
        "viewer:other, false",
        "driver:OP:t1, true",
        "driver:OP:t2, true",
        "driver:OP:*, false",
        "driver:other:t1, false",
        "none, false"
    })
    void eachRouteAdmitsExactlyItsRoles(String scope, boolean byKey) throws IOException {
        String grant = scope.replace("OP", op);
        Api caller = SERVICE.anonymous()
                .bearing(
                        byKey
                                ? SERVICE.key(op, grant)
                                : SERVICE.issuer.token(List.of("sortie:" + grant), claims -> {}));

        for (Described route : guardedRoutes()) {
            int status = status(caller, route);
            if (admits(route, scope.split(":", -1))) {
                assertThat(status).as("%s", route).isNotIn(401, 403, 429).isLessThan(500);
            } else {
                assertThat(status).as("%s", route).isEqualTo(403);
            }
        }
    }

    @Test
    void withoutAValidKeyOnlyTheSignInRoutesTheProbesAndTheConsoleAnswer() throws IOException {
        for (Described route : guardedRoutes()) {
            assertThat(status(SERVICE.anonymous(), route)).as("%s", route).isEqualTo(401);
            assertThat(status(SERVICE.anonymous().bearing("sortie_0"), route))
                    .as("%s", route)
                    .isEqualTo(401);
        }
        assertThat(Described.all())
                .filteredOn(route -> route.role().equals("anyone"))
                .extracting(Described::template)
                .containsOnly("/v1/settings", "/v1/session", "/v1/sign-in");
        List.of("/", "/q/health/live", "/q/health/ready", "/q/openapi", "/q/asyncapi")
                .forEach(path -> SERVICE.anonymous().get(path).expect(200));
    }

    @Test
    void metricsAndTheListShowOperationsOnlyToTheirViewers() {
        Api local = SERVICE.anonymous().bearing(SERVICE.key(op, "viewer:" + op));

        assertThat(local.get("/v1/operations").json().path("items"))
                .extracting(item -> item.path("id").asText())
                .containsExactly(op);
        SERVICE.anonymous().get("/q/metrics").expectProblem(401);
        local.get("/q/metrics").expectProblem(403);
        SERVICE.anonymous()
                .bearing(SERVICE.key(op + " scraper", "viewer:*"))
                .get("/q/metrics")
                .expect(200);
    }

    @Test
    void aDriverSeesAndMovesOnlyTheOwnVehicle() throws Exception {
        Api driver = anonymous.bearing(SERVICE.key(op, "driver:" + op + ":t2"));
        coordinator
                .post("/requests", Api.need("r1", 1).replace("{'id'", "{'pinnedTo': 't1', 'id'"))
                .expect(201);
        String stop = coordinator.get("/vehicles/t1/route").at("/stops/0/id");

        driver.post("/reports", "{'vehicle': 't2', 'stop': '" + stop + "', 'status': 'done'}");
        assertThat(coordinator.get("/vehicles/t1/route").at("/stops/0/id")).isEqualTo(stop);
        coordinator
                .post("/reports", "{'vehicle': 't1', 'stop': '" + stop + "', 'status': 'done'}")
                .expect(200);

        assertThat(coordinator.get("/history").at("/items/0/actor")).isEqualTo("ada");
        assertThat(driver.get("/history").json().path("items")).isEmpty();
        driver.get("/history?vehicle=t1").expectProblem(403);
        driver.get("/route-updates?vehicle=t1").expectProblem(403);
        try (Subscriber updates = driver.follow("/route-updates")) {
            coordinator.delete("").expect(204);
            assertThat(updates.next().data().path("vehicle").asText()).isEqualTo("t2");
        }
    }

    @Test
    void aViewerWhoAlsoDrivesWritesOnlyForThatVehicle() {
        Api both = anonymous.bearing(SERVICE.key(op, "viewer:" + op, "driver:" + op + ":t2"));
        String fix = "{'vehicle': '%s', 'location': {'lat': 42.5, 'lon': 1.5}}";

        both.get("/vehicles/t1").expect(200);
        both.post("/positions", fix.formatted("t2")).expect(202);
        both.post("/positions", "[" + fix.formatted("t2") + "," + fix.formatted("t1") + "]")
                .expectProblem(403);
    }

    @Test
    void aTrackerCarriesItsKeyInTheAddressOrAsAPasswordAndTheLogHasNeither() throws IOException {
        String key = SERVICE.key(op, "driver:" + op + ":t1");
        String fix = "/trackers/osmand?id=t1&lat=42.5&lon=1.5";
        Api basic = anonymous.with(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString(("t1:" + key).getBytes(StandardCharsets.UTF_8)));

        anonymous.get(fix + "&key=" + key).expect(200);
        basic.get(fix).expect(200);
        anonymous.get("/vehicles/t1?key=" + key).expectProblem(401);
        basic.get("/vehicles/t1").expectProblem(401);
        anonymous.get("/trackers/osmand?id=t1&lat=north&key=" + key).expectProblem(400);
        RawCall.answer(anonymous.base(), "GET /v1/operations/x/trackers/osmand?a=%&key=" + key, "Host: localhost");
        anonymous.get("/trackers/osmand&key=" + key).expectProblem(404);

        await().atMost(Api.PATIENCE).until(() -> SERVICE.log().contains("osmand&key=sortie_..."));
        assertThat(SERVICE.log()).doesNotContain(key.substring(KeyFile.PREFIX.length()));
    }

    /** The rules of docs/access.md, for a grant of {@code ROLE:OPERATION[:VEHICLE]}; the examples name vehicle t1. */
    private static boolean admits(Described route, String[] grant) {
        if (grant.length == 1 || (route.template().contains("{op}") && grant[1].equals("other"))) {
            return false;
        }
        boolean reads = route.method().equals("GET") && !route.template().contains("trackers");
        return switch (grant[0]) {
            case "coordinator" -> true;
            case "viewer" -> reads;
            default ->
                route.role().equals("driver") && !(grant[2].equals("t2") && NAMING_A_VEHICLE.contains(route.id()));
        };
    }

    /** Deletions come last, so that the other routes find their things. */
    private static List<Described> guardedRoutes() {
        return Described.all().stream()
                .filter(route -> !route.role().equals("anyone"))
                .sorted(Comparator.comparing(route -> route.method().equals("DELETE")))
                .toList();
    }

    private int status(Api caller, Described route) throws IOException {
        if (route.streams()) {
            try (Subscriber stream = caller.follow(route.address(op))) {
                return stream.status();
            }
        }
        return caller.call(route.method(), route.address(op), route.body()).status();
    }
}

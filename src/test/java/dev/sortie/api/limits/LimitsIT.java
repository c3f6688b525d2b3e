package dev.sortie.api.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sortie.api.Answer;
import dev.sortie.api.Api;
import dev.sortie.api.RawCall;
import dev.sortie.api.Subscriber;
import dev.sortie.api.access.GuardedService;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LimitsIT {
    private final GuardedService service = GuardedService.shared();
    private final Api coordinator = service.coordinator();
    private final Api op = coordinator.newOperation("t1");

    @Test
    void aBodyThatIsTooLargeIsRefusedWhetherOrNotItSaysSo() throws IOException {
        byte[] large = " ".repeat((1 << 20) + 1).getBytes(StandardCharsets.UTF_8);

        assertThat(RawCall.answer(op.base(), "POST /v1/solve", "Host: localhost", "Content-Length: " + large.length))
                .startsWith("HTTP/1.1 413")
                .contains("sortie.limits.body-megabytes");
        op.upload("POST", "/requests", "application/json", large).expectProblem(413);
        Api.send(op.request("/requests")
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large))))
                .expectProblem(413);
    }

    @Test
    void aBatchThatIsTooLongIsRefusedWhole() {
        List<String> needs = IntStream.rangeClosed(0, GuardedService.BATCH_SIZE)
                .mapToObj(i -> Api.need("r" + i, 1))
                .toList();
        String table = IntStream.rangeClosed(0, GuardedService.BATCH_SIZE)
                .mapToObj(i -> "r" + i + ",42.5,1.5\n")
                .collect(Collectors.joining());

        op.post("/requests", needs.toString()).expectProblem(413);
        op.upload("POST", "/requests", "text/csv", ("id,lat,lon\n" + table).getBytes(StandardCharsets.UTF_8))
                .expectProblem(413);
        op.get("/requests/r0").expectProblem(404);
        op.post("/requests", needs.subList(1, needs.size()).toString()).expect(201);
    }

    @Test
    void anOperationThatIsFullTakesNoNewRequestUntilOneIsFinished() {
        op.delete("/vehicles/t1").expect(204);
        for (int first = 0; first < GuardedService.OPEN_REQUESTS; first += GuardedService.BATCH_SIZE) {
            op.post(
                            "/requests",
                            IntStream.range(first, first + GuardedService.BATCH_SIZE)
                                    .mapToObj(i -> Api.need("r" + i, 1))
                                    .toList()
                                    .toString())
                    .expect(201);
        }

        op.post("/requests", Api.need("more", 1)).expectProblem(422);
        op.put("/requests/r0", Api.need("r0", 2)).expect(200);
        op.delete("/requests/r0").expect(200);
        op.post("/requests", Api.need("more", 1)).expect(201);
    }

    @Test
    void largeBodiesAreTakenOneAfterAnotherButNotFromTheRoad() {
        Api roomy = Api.shared().newOperation("t1");
        String padding = " ".repeat(5 << 20);

        for (int i = 0; i < 6; i++) {
            roomy.post("/requests", padding + Api.need("r" + i, 1)).expect(201);
        }
        roomy.post("/positions", " ".repeat(4 << 20) + "[]").expectProblem(413);
    }

    @Test
    void deepNestingAndLongBudgetsAreRefused() {
        op.post("/requests", "[".repeat(10_000)).expectProblem(422);
        op.post("/what-if", "{'budgetSeconds': 31}").expectProblem(422);
        op.post("/what-if/fleet-sizes", "{'sizes': [1, 2, 3], 'budgetSeconds': 21}")
                .expectProblem(422);
        coordinator.post("/v1/solve?budget=61s", "{}").expectProblem(422);
        coordinator
                .post("/v1/solve", "{'requests': [" + "{},".repeat(10_000) + "{}]}")
                .expectProblem(422);
    }

    @Test
    void aLongWhatIfTurnsOthersAwayLeavesDispatchRunningAndEndsWithItsCaller() throws IOException {
        op.post(
                        "/requests",
                        List.of(Api.need("r1", 1), Api.need("r2", 2), Api.need("r3", -1))
                                .toString())
                .expect(201);
        String question = "{\"budgetSeconds\": 30}";
        String quick = "{'budgetSeconds': 0}";
        List<Socket> callers = new ArrayList<>();

        // The quick question may hold the only place just when the long one comes.
        await().atMost(Api.PATIENCE).pollDelay(Duration.ZERO).until(() -> {
            Socket slow =
                    open("POST", "/what-if", "Content-Type: application/json", "Content-Length: " + question.length());
            slow.getOutputStream().write(question.getBytes(StandardCharsets.UTF_8));
            callers.add(slow);
            return op.post("/what-if", quick).status() == 429;
        });
        assertThat(op.post("/requests", Api.need("r4", 4)).expect(201).at("/status"))
                .isEqualTo("planned");
        assertThat(op.post("/what-if", quick).expectProblem(429).header("Retry-After"))
                .isNotEmpty();

        for (Socket caller : callers) {
            caller.close();
        }
        await().atMost(Duration.ofSeconds(40))
                .until(() -> op.post("/what-if", quick).status() == 200);
    }

    @Test
    void aKeyThatCallsTooFastIsSlowedAndOthersAreNot() {
        Api eager = service.anonymous().bearing(service.key("eager", "viewer:*"));

        Optional<Answer> refused = Stream.generate(() -> eager.get("/v1/me"))
                .limit(500L * GuardedService.CALLS_PER_SECOND)
                .filter(answer -> answer.status() != 200)
                .findFirst();

        assertThat(refused.orElseThrow().expectProblem(429).header("Retry-After"))
                .isEqualTo("1");
        op.get("/clock").expect(200);
    }

    @Test
    void aSubscriberThatStopsReadingIsCutOffWhileAnotherGetsEverything() throws Exception {
        Api scraper = service.anonymous().bearing(service.key("watcher", "viewer:*"));
        String heavy = "{'metadata': '" + "x".repeat(16_000) + "', 'id'";
        op.post(
                        "/requests",
                        IntStream.range(0, 40)
                                .mapToObj(i -> "{'id': 'r" + i + "', 'location': {'lat': 42.51, 'lon': 1.5}}")
                                .toList()
                                .toString()
                                .replace("{'id'", heavy))
                .expect(201);

        try (Socket stalled = open("GET", "/route-updates");
                Subscriber healthy = op.follow("/route-updates")) {
            AtomicInteger sent = new AtomicInteger();
            await().atMost(Api.PATIENCE).until(() -> {
                String id = "extra" + sent.incrementAndGet();
                op.put("/requests/" + id, "{'location': {'lat': 42.52, 'lon': 1.5}}")
                        .expect(201);
                healthy.until(route -> route.findValuesAsText("request").contains(id));
                return scraper.get("/q/metrics").text().contains("sortie_subscribers_cut_off_total 1.0");
            });

            assertThat(new String(stalled.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 200")
                    .doesNotContain("\"extra" + sent.get() + "\"");
        }
        op.delete("").expect(204);
    }

    private Socket open(String method, String path, String... headers) throws IOException {
        String[] all = Stream.concat(
                        Stream.of(
                                "Host: localhost",
                                "Authorization: " + op.headers().get("Authorization")),
                        Stream.of(headers))
                .toArray(String[]::new);
        return RawCall.open(op.base(), method + " " + URI.create(op.base()).getRawPath() + path, all);
    }
}

package dev.sortie.api.problem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.api.Answer;
import dev.sortie.api.Api;
import dev.sortie.api.RawCall;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProblemsIT {
    private static final Api OP = Api.shared().newOperation("t1");

    @Test
    void whatTheFrameworkTurnsDownIsAProblemDetailToo() {
        Api.shared().get("/v1/nothing").expectProblem(404);
        Api.shared().post("/nothing", "{}").expectProblem(404);
        OP.get("/nothing").expectProblem(404);
        assertThat(OP.post("/plan", "{}").expectProblem(405).header("Allow")).contains("GET");
        OP.with("Accept", "image/png").get("/vehicles").expectProblem(406);
        OP.with("Accept", "image/png").get("/plan").expectProblem(406);
        OP.upload("POST", "/reports", "application/x-www-form-urlencoded", new byte[] {'a'})
                .expectProblem(415);
        OP.upload("POST", "/requests", "image/png", new byte[] {'a'}).expectProblem(415);
        OP.upload("PUT", "/vehicles/t1", "text/plain", new byte[] {'a'}).expectProblem(415);
    }

    @Test
    void aBadBodyNamesTheFieldTheValueAndTheFix() {
        Answer refused =
                OP.put("/vehicles/t2", "{'profile': 'truk', 'start': 'base'}").expectProblem(400);

        assertThat(refused.at("/field")).isEqualTo("profile");
        assertThat(refused.at("/value")).contains("truk");
        assertThat(refused.at("/fix")).contains("truck");
    }

    @Test
    void noShapeOfBodyIsAServerError() {
        for (String path : List.of(
                "/requests",
                "/vehicles",
                "/positions",
                "/reports",
                "/adjustments",
                "/events",
                "/what-if",
                "/what-if/fleet-sizes")) {
            for (String body : List.of(
                    "", "{", "null", "7", "'text'", "[null]", "[[]]", "{'a': 1}", "{'changes': 3}", "[{'type': 4}]")) {
                OP.post(path, body).expectProblem(400);
            }
        }
    }

    @Test
    void anIdOfDotsOrNothingNeverReachesItsParent() throws IOException {
        String path = URI.create(OP.base()).getRawPath();
        for (String tail : List.of("/requests/..", "/requests/%2E%2E", "/")) {
            assertThat(RawCall.answer(OP.base(), "DELETE " + path + tail, "Host: localhost"))
                    .startsWith("HTTP/1.1 400")
                    .contains("application/problem+json");
        }

        OP.get("").expect(200);
    }
}

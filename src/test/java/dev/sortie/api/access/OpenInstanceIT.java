package dev.sortie.api.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sortie.api.Answer;
import dev.sortie.api.Api;
import dev.sortie.api.RawCall;
import dev.sortie.stream.RunningService;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OpenInstanceIT {
    private static final Api OP = Api.shared().newOperation("t1");

    @Test
    void aForeignPageCannotWriteButTheConsoleCan() {
        OP.with("Origin", "https://page.example.org")
                .post("/requests", Api.need("r1", 1))
                .expectProblem(403);
        OP.with("Sec-Fetch-Site", "cross-site").bearing("anything").delete("").expectProblem(403);
        OP.get("/requests/r1").expectProblem(404);

        Answer created = OP.with("Origin", Api.shared().base())
                .post("/requests", Api.need("r1", 1))
                .expect(201);

        assertThat(created.at("/updatedBy")).isEqualTo("anonymous");
        assertThat(created.header("Access-Control-Allow-Origin")).isEmpty();
    }

    @Test
    void aTrackersGetPassesAndTheSameFromAForeignPageDoesNot() {
        String fix = "/trackers/osmand?id=t1&lat=42.5&lon=1.5";

        OP.get(fix).expect(200);
        OP.with("Sec-Fetch-Site", "cross-site").get(fix).expectProblem(403);
        OP.with("Referer", "https://page.example.org/").get(fix).expectProblem(403);
    }

    @Test
    void aNameThatWasReboundToThisMachineGetsNothing() throws IOException {
        for (String path : List.of("/", "/v1/operations", "/q/metrics")) {
            assertThat(RawCall.answer(OP.base(), "GET " + path, "Host: page.example.org:8080"))
                    .startsWith("HTTP/1.1 403");
        }
        assertThat(RawCall.answer(OP.base(), "GET /v1/operations", "Host: localhost:8080"))
                .startsWith("HTTP/1.1 200");
    }

    @Test
    void theServiceWillNotListenBeyondLoopbackWithoutAuthentication() {
        assertThatThrownBy(() -> RunningService.start(List.of("--host", "0.0.0.0"), Map.of())
                        .close())
                .hasMessageContainingAll("status 2", "authentication is not set up", "sortie key create")
                .hasMessageNotContaining("\tat ");
    }
}

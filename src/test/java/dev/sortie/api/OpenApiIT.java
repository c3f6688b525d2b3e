package dev.sortie.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class OpenApiIT {
    private static final List<String> FIRST =
            List.of("putOperation", "putVehicle", "putRequest", "putTravelChange", "report");
    private static final List<String> LAST =
            List.of("handOff", "cancelRequest", "liftTravelChange", "retireVehicle", "closeOperation");

    private final Api api = Api.shared();
    private final String op = UUID.randomUUID().toString();

    @Test
    void theServiceServesTheDescription() {
        JsonNode served = api.with("Accept", "application/json")
                .get("/q/openapi")
                .expect(200)
                .json();

        for (Described route : Described.all()) {
            assertThat(served.path("paths")
                            .path(route.template())
                            .path(route.method().toLowerCase(Locale.ROOT))
                            .findValues("example"))
                    .as("%s", route)
                    .hasSameSizeAs(route.operation().findValues("example"));
        }
        assertThat(served.path("paths")).hasSameSizeAs(Described.DOCUMENT.path("paths"));
        assertThat(served.at("/components/schemas/Vehicle/properties/maxStops/type")
                        .asText())
                .isEqualTo("integer");
    }

    @Test
    void everyExampleIsAcceptedAndAnsweredAsDescribed() {
        List<Described> routes = new ArrayList<>(Described.all());
        routes.removeIf(route -> route.streams() || route.id().equals("signInWithProvider"));
        routes.sort(Comparator.comparing(route ->
                FIRST.contains(route.id()) ? FIRST.indexOf(route.id()) - FIRST.size() : LAST.indexOf(route.id()) + 1));

        for (Described route : routes) {
            Answer answer = api.call(route.method(), address(route), body(route));
            JsonNode described =
                    Described.resolve(route.operation().path("responses").path(String.valueOf(answer.status())));
            assertThat(answer.status() < 300 && described.isObject())
                    .as("%s answered %d %s", route, answer.status(), answer.text())
                    .isTrue();
            if (!answer.text().isEmpty()) {
                String type = answer.header("Content-Type").split(";", -1)[0];
                Schemas.check(
                        route,
                        answer.json(),
                        described.path("content").path(type).path("schema"));
            }
            JsonNode table = route.operation().at("/requestBody/content/text~1csv/example");
            if (table.isTextual()) {
                api.upload("POST", address(route), "text/csv", table.asText().getBytes(StandardCharsets.UTF_8))
                        .expect(201);
            }
        }
    }

    /** Only a request with a carrier's price can be handed off. */
    private String address(Described route) {
        if (route.id().equals("handOff")) {
            api.post(
                            "/v1/operations/" + op + "/requests",
                            Api.need("far", 30).replace("{'id'", "{'carrierPrice': 1, 'id'"))
                    .expect(201);
            return route.address(op).replace("clinic", "far");
        }
        return route.address(op);
    }

    /** A stop's id is the service's to choose. */
    private @Nullable String body(Described route) {
        if (route.id().equals("report")) {
            String stop = api.get("/v1/operations/" + op + "/vehicles/t1/route").at("/stops/0/id");
            return Objects.requireNonNull(route.body()).replace("s7", stop).replace("departed", "done");
        }
        return route.body();
    }
}

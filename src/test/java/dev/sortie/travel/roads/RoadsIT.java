package dev.sortie.travel.roads;

import static dev.sortie.travel.roads.TinyMap.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sortie.api.Api;
import dev.sortie.model.Location;
import dev.sortie.stream.RunningService;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoadsIT {
    private static String json(Location.Geo place) {
        return "{'lat': " + place.lat() + ", 'lon': " + place.lon() + "}";
    }

    @Test
    void theServiceDrivesOnAMapAndReleasesWhatAClosureCutsOff(@TempDir Path folder) throws IOException {
        try (RunningService service =
                RunningService.start(List.of("--map", TinyMap.write(folder).toString()), Map.of())) {
            Api operation = Api.at(service.url()).under("/v1/operations/valley");
            operation.put("", """
                    {'profiles': {'car': {'roads': 'car'}}, 'commodities': {'mail': {'size': {'kg': 1}}}, 'noticeSeconds': 3600}""").expect(201);
            operation
                    .put("/vehicles/v", "{'profile': 'car', 'start': " + json(at(0, 0)) + "}")
                    .expect(201);
            operation
                    .post("/requests", "{'id': 'r', 'collect': {'mail': 1}, 'location': " + json(at(6.5, 0)) + "}")
                    .expect(201);
            await().atMost(Api.PATIENCE)
                    .untilAsserted(() -> assertThat(operation
                                    .get("/plan")
                                    .json()
                                    .at("/cost/travel")
                                    .asDouble())
                            .isBetween(10.8, 10.9));
            assertThat(operation.get("/plan?format=geojson").json().findValues("coordinates"))
                    .anyMatch(line -> line.size() > 4);

            operation
                    .put(
                            "/travel-changes/slide",
                            "{'speedFactor': 0, 'area': {'radiusMeters': 100, 'center': " + json(at(5, 0)) + "}}")
                    .expect(201);
            await().atMost(Api.PATIENCE)
                    .until(() ->
                            operation.get("/plan").at("/unassigned/0/reason").equals("unreachable"));
            operation.delete("/travel-changes/slide");
            await().atMost(Api.PATIENCE)
                    .until(() -> operation.get("/requests/r").at("/status").equals("planned"));

            assertThat(Api.at(service.url())
                            .get("/v1/roads?bbox=19,9,21,11")
                            .json()
                            .path("features"))
                    .isNotEmpty();
            assertThat(service.log()).contains("imported");
        }
    }
}

package dev.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.formats.Json;
import dev.sortie.model.Plan;
import dev.sortie.model.Unassigned;
import dev.sortie.travel.roads.TinyMap;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapOptionsTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String command, Path map) throws IOException {
        Path scenario =
                Files.writeString(folder.resolve("day.json"), """
                {"operation": {"id": "op", "profiles": {"car": {"roads": "car"}}, "commodities": {"mail": {"size": {"kg": 1}}}},
                 "start": "2026-01-05T08:00:00Z",
                 "vehicles": [{"id": "v", "profile": "car", "start": {"lat": 10, "lon": 20}}],
                 "requests": [{"id": "town", "location": %s, "collect": {"mail": 1}},
                              {"id": "sea", "location": {"lat": 9.8, "lon": 20}, "collect": {"mail": 1}}]}""".formatted(Json.LOCATION.text(TinyMap.at(2, 0.5))));
        out.getBuffer().setLength(0);
        return Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(
                        command,
                        scenario.toString(),
                        "--budget",
                        "10ms",
                        "--map",
                        map.toString(),
                        "--data",
                        folder.toString());
    }

    @Test
    void solveAndSimulateWaitForExactRoadTimesAndNameAPointInTheSea() throws IOException {
        for (String command : List.of("solve", "simulate")) {
            assertThat(run(command, TinyMap.write(folder))).as(err.toString()).isZero();
            Plan plan = Json.PLAN.read(out.toString());
            assertThat(plan.cost().travel() * 60).isBetween(349.0, 351.0);
            assertThat(plan.unassigned())
                    .singleElement()
                    .extracting(Unassigned::message)
                    .asString()
                    .contains("far from any road");
        }
    }

    @Test
    void aMissingMapIsBadInput() throws IOException {
        assertThat(run("solve", folder.resolve("absent.osm.pbf"))).isEqualTo(2);
        assertThat(err.toString()).contains("--map", "no such file");
    }
}

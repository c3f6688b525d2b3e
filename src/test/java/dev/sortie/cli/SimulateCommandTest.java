package dev.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.Shared;
import dev.sortie.formats.Json;
import dev.sortie.model.Anchor;
import dev.sortie.model.Area;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Operation;
import dev.sortie.model.Plan;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import dev.sortie.travel.roads.TinyMap;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {

    private record Run(int status, String out, String err) {
        Plan plan() {
            assertThat(status).as(err).isZero();
            return Json.PLAN.read(out);
        }
    }

    private static Run simulate(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.concat(Stream.of("simulate"), Stream.of(arguments))
                        .toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    @Test
    void aRunWithIterationsAndASeedRepeatsExactly() {
        String[] arguments = {"docs/examples/live-day.json", "--iterations", "50", "--seed", "3"};
        Run first = simulate(arguments);
        assertThat(first.plan().unassigned()).isEmpty();
        assertThat(simulate(arguments).out()).isEqualTo(first.out());
    }

    @Test
    void badInputExitsWithStatusTwo() {
        assertThat(simulate("no-such-file.json").status()).isEqualTo(2);
        assertThat(simulate("docs/examples/live-day.json", "--threads", "0").err())
                .contains("--threads");
    }

    @Test
    void onAMapAVehicleDetoursRoundARoadThatClosesAheadOfIt(@TempDir Path folder) throws IOException {
        Instant start = Instant.parse("2026-03-02T08:00:00Z");
        Operation operation = Operation.of(
                "op", Map.of("car", new Profile(new Profile.Roads("car"), List.of())), Map.of(), List.of());
        TravelChange closure = new TravelChange("slide", null, null, 0, new Area.Circle(TinyMap.at(3, 0), 200), false);
        Scenario scenario = new Scenario(
                operation,
                start,
                List.of(Vehicle.of("t", "car", new Anchor.At(TinyMap.at(0, 0)))),
                List.of(Request.of("a", new Work.Need(Site.at(TinyMap.at(4, 0)), Map.of(), Map.of(), false))),
                List.of(),
                List.of(new Event("op", null, start.plusSeconds(130), null, new Change.PutTravelChange(closure))));
        Path file = Files.write(folder.resolve("day.json"), Json.SCENARIO.bytes(scenario));
        Plan plan = simulate(
                        file.toString(),
                        "--iterations",
                        "10",
                        "--map",
                        TinyMap.write(folder).toString(),
                        "--data",
                        folder.toString())
                .plan();
        // One kilometer out and one back, then six by the north road, at 100 s each and after 30 s of notice.
        assertThat(plan.routes().get(0).stops().get(0).arrival())
                .isBetween(start.plusSeconds(820), start.plusSeconds(840));
    }

    @Test
    void theReliefDayIsServedInFullWithItsLargestNeedInParts() {
        Path file = Shared.path("scenarios/relief-100.json");
        Plan plan = simulate(file.toString(), "--iterations", "300", "--threads", "1")
                .plan();
        assertThat(plan.unassigned()).isEmpty();
        assertThat(plan.routes().stream().flatMap(route -> route.stops().stream()))
                .filteredOn(stop -> "n50".equals(stop.request()))
                .hasSizeGreaterThan(1);
    }
}

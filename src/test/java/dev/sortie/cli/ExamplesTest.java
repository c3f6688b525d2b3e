package dev.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.formats.Json;
import dev.sortie.model.Cost;
import dev.sortie.model.Plan;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Unassigned;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the guides' examples as a reader would, and holds them to what the guides say of them. */
class ExamplesTest {
    private static final Path EXAMPLES = Path.of("docs", "examples");

    private static String run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(arguments);
        assertThat(status).as(err.toString()).isZero();
        return out.toString();
    }

    private static String file(String example) {
        return EXAMPLES.resolve(example + ".json").toString();
    }

    private static Plan solve(String example) {
        return Json.PLAN.read(run("solve", file(example), "--iterations", "500"));
    }

    private static List<Stop> stops(Plan plan) {
        return plan.routes().stream().flatMap(route -> route.stops().stream()).toList();
    }

    private static List<String> order(Plan plan) {
        return stops(plan).stream()
                .map(stop -> stop.depot() != null ? stop.depot() : stop.request())
                .filter(Objects::nonNull)
                .toList();
    }

    private static String clock(Instant instant) {
        return instant.toString().substring(11, 16);
    }

    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            return files.map(path -> path.getFileName().toString())
                    .filter(name -> name.endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleIsPlannedAndAGuideLinksToIt(String name) throws IOException {
        assertThat(solve(name.replace(".json", "")).routes()).isNotEmpty();
        StringBuilder guides = new StringBuilder();
        try (Stream<Path> pages = Files.list(Path.of("docs"))) {
            for (Path page :
                    pages.filter(path -> path.toString().endsWith(".md")).toList()) {
                guides.append(Files.readString(page));
            }
        }
        assertThat(guides.indexOf("examples/" + name)).as("a link to %s", name).isNotNegative();
    }

    @Test
    void theTruckReloadsAtTheAirfieldOnceItOpens() {
        Plan plan = solve("depots");
        assertThat(order(plan)).containsExactly("base", "school", "airfield", "camp");
        assertThat(clock(stops(plan).get(2).start())).isEqualTo("09:00");
    }

    @Test
    void theClinicGetsAllAndTheOthersHalf() {
        assertThat(solve("shortage").unassigned())
                .extracting(Unassigned::request, Unassigned::remaining)
                .containsExactly(tuple("town", Map.of("water", 40L)), tuple("village", Map.of("water", 20L)));
    }

    @Test
    void aRestockBringsASecondTrip() {
        Plan plan = Json.PLAN.read(run("simulate", file("restock"), "--budget", "20ms"));
        assertThat(order(plan)).containsExactly("base", "town", "base", "town");
        assertThat(plan.unassigned()).isEmpty();
    }

    @Test
    void theTruckIsSlowedByTheRushHourAndWaitsOutTheClosure() {
        assertThat(stops(solve("rush-hour")))
                .extracting(stop -> clock(stop.arrival()))
                .containsExactly("06:50", "09:20");
    }

    @Test
    void overtimeIsCheaperThanHiring() {
        Cost cost = solve("overtime").cost();
        assertThat(cost.overtime()).isCloseTo(30, within(0.01));
        assertThat(cost.total()).isCloseTo(190, within(0.01));
    }

    @Test
    void theFarmGoesByCarrier() {
        assertThat(solve("carrier").outsourced()).containsExactly(new Plan.Outsourced("farm", 45));
    }

    @Test
    void theHeavyLoadIsShedFirst() {
        assertThat(order(solve("fuel"))).containsExactly("base", "roadworks", "garden");
    }

    @Test
    void theTotalIsTheCustomersWaitingInMinutes() {
        Plan plan = solve("least-waiting");
        assertThat(stops(plan))
                .extracting(stop -> clock(stop.start()))
                .containsExactly("08:04", "08:05", "08:06", "08:15");
        assertThat(plan.cost().total()).isCloseTo(30, within(0.01));
    }

    @Test
    void twoTrucksFinishTogether() {
        assertThat(solve("even-finish").routes())
                .extracting(route -> clock(route.stops().get(1).arrival()))
                .containsExactly("08:50", "08:50");
    }

    @Test
    void aBusyDayStaysCloseToTheNormalOne(@TempDir Path folder) throws IOException {
        Path normal = Files.writeString(
                folder.resolve("normal-plan.json"), run("solve", file("normal-day"), "--iterations", "500"));
        Plan afresh = solve("busy-day");
        Plan close = Json.PLAN.read(run("solve", file("busy-day"), "--iterations", "500", "--from", normal.toString()));
        assertThat(order(afresh)).containsExactly("a", "e", "d", "c", "b");
        assertThat(order(close)).containsExactly("a", "b", "c", "d", "e");
        assertThat(close.cost().total() - afresh.cost().total()).isCloseTo(4.6, within(0.05));
    }

    @Test
    void everyLimitShowsInThePlan() {
        Plan plan = solve("limits");
        assertThat(plan.routes().get(0).stops())
                .extracting(stop -> clock(stop.start()))
                .containsExactly("08:11", "08:12", "08:13");
        assertThat(plan.routes().get(1).stops()).extracting(Stop::type).containsOnlyOnce(StopType.BREAK);
        assertThat(plan.routes().get(1).stops())
                .extracting(Stop::request, stop -> clock(stop.start()))
                .contains(tuple("roof", "10:00"));
        assertThat(plan.unassigned())
                .extracting(Unassigned::request, Unassigned::reason)
                .containsExactly(tuple("island", Unassigned.Reason.NO_SKILL));
    }

    @Test
    void theMailIsBroughtInOverThreeTrips() {
        Plan plan = solve("mail-centre");
        assertThat(plan.unassigned()).isEmpty();
        assertThat(stops(plan).stream()
                        .filter(stop -> stop.type() == StopType.DROPOFF)
                        .map(Stop::start)
                        .distinct())
                .hasSize(3);
    }

    @Test
    void theWalkerRidesBackAndOneVanStaysHome() {
        Plan plan = solve("hand-over");
        assertThat(plan.routes()).hasSize(2);
        assertThat(stops(plan))
                .filteredOn(stop -> stop.type() == StopType.HAND_OVER)
                .extracting(
                        stop -> clock(stop.start()),
                        stop -> Objects.requireNonNull(stop.meeting()).rides())
                .containsExactly(tuple("09:20", true));
    }

    @Test
    void theHandOverAlsoHappensLive() {
        Plan plan = Json.PLAN.read(run("simulate", file("hand-over"), "--budget", "200ms"));
        assertThat(plan.unassigned()).isEmpty();
        assertThat(stops(plan)).extracting(Stop::type).containsOnlyOnce(StopType.HAND_OVER, StopType.TAKE_OVER);
        assertThat(stops(plan)).noneMatch(Stop::violates);
    }
}

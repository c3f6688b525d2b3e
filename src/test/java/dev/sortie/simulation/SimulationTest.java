package dev.sortie.simulation;

import static dev.sortie.dispatch.Given.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.formats.Json;
import dev.sortie.model.Anchor;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Operation;
import dev.sortie.model.Plan;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Planner;
import dev.sortie.travel.Atlas;
import dev.sortie.travel.Travel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SimulationTest {

    private static Event event(double minute, Change change) {
        return new Event("op", null, minute(minute), null, change);
    }

    private static Plan play(Scenario scenario, boolean frozen) {
        Simulation.Result result =
                new Simulation(scenario, Atlas::withoutMap, Budget.steps(200, 1), frozen).run(status -> {});
        assertThat(result.warnings()).allMatch(warning -> warning.contains("nothing limits its load"));
        return result.plan();
    }

    private static Scenario day(List<VehicleBuilder> fleet, List<Request> requests, Event... events) {
        return new Scenario(
                operation(),
                START,
                fleet.stream().map(VehicleBuilder::build).toList(),
                requests,
                List.of(),
                List.of(events));
    }

    @Test
    void aVehicleLearnsOfARequestOnlyAtItsTimeAndGoesHomeOnceTheEventsHaveRunOut() {
        Plan plan = play(
                day(
                        List.of(truck("t").end(new Anchor.AtDepot("base"))),
                        List.of(call("a", 10, 0)),
                        event(30, new Change.PutRequest(call("b", 20, 0)))),
                false);
        assertThat(plan.routes().get(0).stops())
                .extracting(Stop::arrival)
                .containsExactly(minute(10), minute(40), minute(60));
        assertThat(plan.routes().get(0).stops().get(0).departure()).isEqualTo(minute(30));
        assertThat(plan.cost().total()).isCloseTo(40, within(1e-6));
    }

    @Test
    void aFrozenPlannerSendsAVehicleIntoTheJamThatALiveOneAvoids() {
        Scenario scenario = day(
                List.of(truck("near"), truck("far", 25, 0)),
                List.of(),
                event(0, new Change.PutTravelChange(around("jam", 4, 0, 4, 0.1))),
                event(1, new Change.PutRequest(call("a", due(10, 0, 20)))));
        assertThat(play(scenario, false).cost().lateness()).isZero();
        assertThat(play(scenario, true).cost().lateness()).isCloseTo(63, within(0.01));
    }

    @Test
    void aFrozenVehicleStoppedForGoodLeavesItsRequestUnserved() {
        Plan plan = play(
                day(
                        List.of(truck("t")),
                        List.of(call("a", 10, 0)),
                        event(1, new Change.PutTravelChange(around("slide", 5, 0, 1, 0)))),
                true);
        assertThat(plan.unassigned()).extracting(Unassigned::reason).containsExactly(Unassigned.Reason.UNREACHABLE);
        assertThat(plan.cost().unserved()).isEqualTo(10_000);
    }

    @Test
    void aBreakdownShowsWhereTheTruckStoppedAndWhoFetchedItsParcel() {
        Plan plan = play(
                day(
                        List.of(truck("t"), truck("u", 10, 30)),
                        List.of(shipment("p", 1, site(1, 0), site(20, 0))),
                        event(
                                10,
                                new Change.PutVehicle(truck("t")
                                        .status(Vehicle.Status.OUT_OF_SERVICE)
                                        .build()))),
                false);
        assertThat(plan.routes().get(0).stops()).extracting(Stop::type).containsExactly(StopType.PICKUP, StopType.WAIT);
        assertThat(plan.routes().get(1).stops())
                .extracting(Stop::type)
                .containsExactly(StopType.PICKUP, StopType.DROPOFF);
        assertThat(plan.cost().total()).isCloseTo(50, within(0.01));
    }

    static Stream<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("docs/examples"))) {
            return files.filter(file -> file.toString().endsWith(".json")).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void aDayWithNoNewsCostsWhatItsPlanSaid(Path example) throws IOException {
        Scenario given = Json.SCENARIO.read(Files.readAllBytes(example));
        // With no limit on waiting, the vehicles leave when the plan has them leave.
        Operation prompt = given.operation().toBuilder()
                .changeCost(0)
                .clock(null)
                .noticeSeconds(0)
                .holdSeconds(1e6)
                .build();
        Scenario scenario = new Scenario(
                prompt, given.start(), given.vehicles(), given.requests(), given.travelChanges(), List.of());
        Plan planned = Planner.solve(
                scenario, Travel.of(prompt, scenario.travelChanges()), Budget.steps(200, 1), null, progress -> {});
        assertThat(play(scenario, false).cost().total())
                .isCloseTo(planned.cost().total(), within(0.02 * planned.cost().total()));
    }

    @Test
    void aVehicleBeginsItsDayAtItsCorrectedStart() {
        Plan plan = play(
                day(
                        List.of(truck("t", 500, 0)),
                        List.of(),
                        event(1, new Change.PutVehicle(truck("t").build())),
                        event(30, new Change.PutRequest(call("a", 10, 0)))),
                false);
        assertThat(plan.routes().get(0).stops().get(0).arrival()).isEqualTo(minute(40));
    }
}

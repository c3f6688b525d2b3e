package dev.sortie.solver.transfers;

import static dev.sortie.solver.Sketch.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.model.Costs;
import dev.sortie.model.Meeting;
import dev.sortie.model.Plan;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Planner;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Sketch;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import dev.sortie.travel.Travel;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A van must be 4 km east of the mail centre at minute 60, and is back at 64. Couriers walk a kilometer in 10 minutes. */
class CooperationTest {
    private static final Site CENTRE = site(0, 0, between(0, 70));
    private static final Request HOST = parcel("host", site(4, 0, between(60, 60)), CENTRE);
    /** Due when the van is busy, and too far out for a courier to walk back in time. */
    private static final Request LETTER = parcel("letter", site(4, 1, between(50, 50.5)), CENTRE);

    private static final Request EARLY = parcel("early", site(-4, 0, between(50, 50.5)), CENTRE);

    private static VehicleBuilder van(String id, int seats) {
        return returning(id)
                .costs(new Costs(100, 1, 0, 0, 0, Map.of()))
                .transfers(new Vehicle.Transfers(Vehicle.Role.VAN, seats));
    }

    private static VehicleBuilder courier(String id) {
        return returning(id)
                .profile("foot")
                .costs(new Costs(10, 1, 0, 0, 0, Map.of()))
                .transfers(new Vehicle.Transfers(Vehicle.Role.COURIER, 0));
    }

    private static Sketch town(int seats) {
        return new Sketch()
                .with(van("van", seats), van("spare", seats), courier("ann"))
                .with(pinned("van", HOST), pinned("van", EARLY), LETTER);
    }

    private static List<Stop> stops(Checked checked, String vehicle) {
        return checked.evaluation().routeOf(vehicle).stops();
    }

    private static List<Stop> meetings(Checked checked, String vehicle) {
        return stops(checked, vehicle).stream()
                .filter(stop -> stop.meeting() != null)
                .toList();
    }

    private static List<String> violations(Problem problem, Solution solution) {
        return new Evaluator(problem).evaluate(solution).violations();
    }

    @Test
    void aCourierWhoRidesBackMakesASecondVanUnnecessary() {
        Checked checked = town(1).solve();
        assertThat(stops(checked, "spare")).isEmpty();
        assertThat(stops(checked, "ann"))
                .extracting(Stop::type, Stop::location, Stop::start, Stop::meeting)
                .containsExactly(
                        tuple(StopType.PICKUP, km(4, 1), minute(50), null),
                        tuple(StopType.HAND_OVER, km(4, 0), minute(60), new Meeting("van", List.of("letter"), true)),
                        tuple(StopType.END, km(0, 0), minute(64), null));
        assertThat(meetings(checked, "van"))
                .extracting(Stop::type, Stop::location, Stop::start, Stop::departure, Stop::meeting)
                .containsExactly(tuple(
                        StopType.TAKE_OVER,
                        km(4, 0),
                        minute(60),
                        minute(60),
                        new Meeting("ann", List.of("letter"), true)));
        assertThat(checked.evaluation().cost().total()).isCloseTo(100 + 16 + 10 + Math.sqrt(17) + 1, within(1e-6));
    }

    @Test
    void withoutASeatTheCourierHandsOverAndWalksHome() {
        Checked checked = town(0).solve();
        assertThat(meetings(checked, "ann"))
                .extracting(Stop::meeting)
                .containsExactly(new Meeting("van", List.of("letter"), false));
        assertThat(stops(checked, "ann").get(2).arrival()).isEqualTo(minute(100));
    }

    @Test
    void aCourierCarriesOnAfterHandingOver() {
        Checked checked = town(1).with(pinned("ann", parcel("later", site(4, -1, between(70, 75)), site(0, 0))))
                .solve();
        assertThat(stops(checked, "ann"))
                .extracting(Stop::type)
                .containsExactly(StopType.PICKUP, StopType.HAND_OVER, StopType.PICKUP, StopType.DROPOFF, StopType.END);
    }

    @Test
    void onlyAsManyRideAsThereAreSeats() {
        Sketch two = town(1).with(courier("bob")).with(parcel("other", site(4, -1, between(50, 50.5)), CENTRE));
        Checked checked = two.solve();
        assertThat(meetings(checked, "van"))
                .extracting(stop -> Objects.requireNonNull(stop.meeting()).rides())
                .containsExactlyInAnyOrder(true, false);
        assertThat(violations(town(0).problem(), town(1).solve().solution()))
                .containsExactly("van has no seat for ann");
    }

    @Test
    void theEvaluatorRefusesAMeetingThatIsMissedOrOneSided() {
        Solution planned = town(1).solve().solution();
        Problem problem = town(1).problem();
        assertThat(violations(underWay(problem, "ann", km(4, 1), 50.4), planned))
                .containsExactly("ann: hand_over host is reached after the van has left");
        assertThat(violations(problem, new Solution(Map.of("van", planned.tasksOf("van")), Set.of())))
                .contains("van meets ann, whose route does not say so");
        assertThat(violations(problem, new Solution(Map.of("ann", planned.tasksOf("ann")), Set.of())))
                .contains("ann ends with letter on board");
    }

    @Test
    void aRepairLeavesASoundMeetingAlone() {
        Solution planned = town(1).solve().solution();
        Problem later = town(1).with(call("new", site(0, 1))).problem().withPublished(planned);
        Checked repaired = sound(Planner.repair(later, planned));
        assertThat(repaired.solution().tasksOf("ann")).isEqualTo(planned.tasksOf("ann"));
        assertThat(repaired.evaluation().shortfalls()).isEmpty();
    }

    @Test
    void aProposalThatStillHandsOverWhatTheVanHasTakenLosesThatMeeting() {
        Solution planned = town(1).solve().solution();
        Problem taken = underWay(town(1).problem(), "van", km(4, 0), 60, "host", "early", "letter");
        Checked repaired = sound(Planner.repair(underWay(taken, "ann", km(4, 0), 61), planned));
        assertThat(repaired.solution().tasksOf("ann")).isEmpty();
        assertThat(repaired.solution().tasksOf("van")).contains(Task.of(StopType.DROPOFF, "letter"));
    }

    @Test
    void aRepairMakesAMeetingForWhatNobodyCanServeAlone() {
        Sketch busy = new Sketch().with(van("van", 1), courier("ann")).with(pinned("van", HOST), pinned("van", EARLY));
        Solution planned = busy.solve().solution();
        Checked repaired = sound(Planner.repair(busy.with(LETTER).problem(), planned));
        assertThat(repaired.evaluation().shortfalls()).isEmpty();
        assertThat(meetings(repaired, "ann")).hasSize(1);
    }

    @Test
    void aLateCourierKeepsTheItemAndDeliversItLate() {
        Solution planned = town(1).solve().solution();
        Checked repaired = sound(Planner.repair(underWay(town(1).problem(), "ann", km(4, 1), 55, "letter"), planned));
        assertThat(meetings(repaired, "van")).isEmpty();
        assertThat(stops(repaired, "ann").get(0))
                .extracting(Stop::type, Stop::violates)
                .containsExactly(StopType.DROPOFF, true);
    }

    @Test
    void aLateCourierMeetsTheVanAtALaterStop() {
        Sketch sketch = new Sketch()
                .with(van("van", 1), courier("ann"))
                .with(
                        parcel("host", site(4, 0, between(60, 60)), site(0, 0)),
                        pinned("van", parcel("next", site(2, 1, between(80, 80)), site(0, 0))),
                        pinned("van", parcel("early", site(-4, 0, between(50, 50.5)), site(0, 0))),
                        parcel("letter", site(4, 1, between(50, 50.5)), site(0, 0, between(0, 85))));
        Solution planned = sketch.solve().solution();
        assertThat(planned.tasksOf("ann").get(1).subject()).isEqualTo("host");
        Checked repaired = sound(Planner.repair(underWay(sketch.problem(), "ann", km(4, 1), 55, "letter"), planned));
        assertThat(meetings(repaired, "ann"))
                .extracting(Stop::location, Stop::start)
                .containsExactly(tuple(km(2, 1), minute(80)));
    }

    @Test
    void aLateVanIsWaitedForAtTheStopThatItIsHeadingFor() {
        Solution planned = town(1).solve().solution();
        Problem late = underWay(
                underWay(town(1).problem(), "ann", km(4, 1), 50, "letter"), "van", km(4, 0), 65, "host", "early");
        Checked repaired = sound(Planner.repair(late, planned));
        assertThat(meetings(repaired, "ann"))
                .extracting(Stop::arrival, Stop::start)
                .containsExactly(tuple(minute(60), minute(65)));
    }

    @Test
    void aVanThatIsGoneStrandsNothing() {
        Solution planned = town(1).solve().solution();
        Problem both = underWay(town(1).problem(), "ann", km(4, 1), 50, "letter");
        Problem alone = both.withStarts(
                both.starts().stream().filter(start -> start.id().equals("ann")).toList());
        assertThat(sound(Planner.repair(alone, planned)).solution().tasksOf("ann"))
                .containsExactly(Task.of(StopType.DROPOFF, "letter"));
    }

    @Test
    void aPlanWithMeetingsCanBeStartedFrom() {
        Plan plan = town(1).plan();
        Scenario scenario = town(1).scenario();
        Plan again = Planner.solve(
                scenario, Travel.of(scenario.operation(), List.of()), Budget.steps(1, 1), plan, progress -> {});
        assertThat(again.routes()).isEqualTo(plan.routes());
    }
}

package dev.sortie.solver.evaluation;

import static dev.sortie.solver.Sketch.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.model.Break;
import dev.sortie.model.Request;
import dev.sortie.model.StopType;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Sketch;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class EvaluatorRulesTest {
    private static final Task VISIT = Task.of(StopType.VISIT, "a");
    private static final Task PICKUP = Task.of(StopType.PICKUP, "p");
    private static final Task DROPOFF = Task.of(StopType.DROPOFF, "p");
    private static final Task BREAK = Task.of(StopType.BREAK, "0");

    private static Task load(long water) {
        return new Task(StopType.LOAD, "base", Map.of(), Map.of("water", water), null);
    }

    private static Task deliver(long water) {
        return new Task(StopType.VISIT, "a", Map.of("water", water), Map.of(), null);
    }

    private static List<String> violations(Problem problem, Task... tasks) {
        return new Evaluator(problem)
                .evaluate(new Solution(Map.of("t", List.of(tasks)), Set.of()))
                .violations();
    }

    private static List<String> violations(VehicleBuilder vehicle, Request request, Task... tasks) {
        return violations(new Sketch().with(vehicle).with(request).problem(), tasks);
    }

    @Test
    void aStopStartsInTheFirstWindowThatIsStillOpen() {
        Problem problem = new Sketch()
                .with(truck("t"))
                .with(call("a", site(10, 0, between(40, 50), between(0, 5), between(20, 25))))
                .problem();
        Evaluator evaluator = new Evaluator(problem);
        Start start = problem.starts().get(0);
        assertThat(evaluator.route(start, List.of(VISIT)).stops().get(0).start())
                .isEqualTo(minute(20));
        assertThat(evaluator
                        .route(start, List.of(VISIT), minute(16))
                        .stops()
                        .get(0)
                        .start())
                .isEqualTo(minute(40));
        assertThat(evaluator.route(start, List.of(VISIT), minute(41)).violations())
                .containsExactly("t: visit a starts after its last window");
    }

    @Test
    void aVehiclesLimitsAreHard() {
        Request far = call("a", site(10, 0));
        assertThat(violations(returning("t").shift(between(0, 20)).maxMeters(20_000.0), far, VISIT))
                .isEmpty();
        assertThat(violations(returning("t").shift(between(0, 19.9)), far, VISIT))
                .containsExactly("t works past its shift");
        assertThat(violations(returning("t").maxMeters(19_999.0), far, VISIT)).containsExactly("t drives too far");
        assertThat(violations(truck("t"), needing("crane", far), VISIT))
                .singleElement()
                .asString()
                .contains("barred");
        assertThat(violations(truck("t"), pinned("u", far), VISIT))
                .singleElement()
                .asString()
                .contains("barred");
    }

    @Test
    void goodsMustBeLoadedMustFitAndMustBeAskedFor() {
        Request ten = water("a", site(1, 0), 10, false);
        assertThat(violations(truck("t"), ten, load(10), deliver(10))).isEmpty();
        assertThat(violations(truck("t"), ten, load(9), deliver(10)))
                .containsExactly("t: visit a hands out goods that are not on board");
        assertThat(violations(truck("t").capacity(Map.of("kg", 9.0)), ten, load(10), deliver(10)))
                .containsExactly("t: load base is over capacity in kg");
        assertThat(violations(truck("t"), ten, load(11), deliver(11))).containsExactly("a gets more than it asked for");
        assertThat(violations(truck("t"), ten, load(10), deliver(5), deliver(5)))
                .containsExactly("a is split but not splittable");
        assertThat(violations(truck("t").maxTrips(1), ten, load(5), load(5), deliver(10)))
                .containsExactly("t: load base is one trip too many");
        assertThat(violations(truck("t").loadsAt(List.of()), ten, load(10), deliver(10)))
                .singleElement()
                .asString()
                .contains("may not load");
    }

    @Test
    void stockThatIsBroughtInCountsOnlyFromThen() {
        Task unload = new Task(StopType.LOAD, "base", Map.of("water", 5L), Map.of(), null);
        Solution solution = new Solution(Map.of("t", List.of(load(5)), "u", List.of(unload)), Set.of());
        Function<Integer, List<String>> ifUnloadedAt = minute -> new Evaluator(new Sketch()
                        .stock(0)
                        .with(
                                truck("t").shift(between(10, 99)),
                                truck("u").load(Map.of("water", 5L)).shift(between(minute, 99)))
                        .problem())
                .evaluate(solution)
                .violations();
        assertThat(ifUnloadedAt.apply(10)).isEmpty();
        assertThat(ifUnloadedAt.apply(11)).containsExactly("base runs out of water");
    }

    @Test
    void aShipmentIsPickedUpOnceAndThenDroppedOff() {
        Request parcel = parcel("p", site(1, 0), site(2, 0));
        assertThat(violations(truck("t"), parcel, PICKUP, DROPOFF)).isEmpty();
        assertThat(violations(truck("t"), parcel, PICKUP)).containsExactly("t ends with p on board");
        assertThat(violations(truck("t"), parcel, DROPOFF)).containsExactly("t: dropoff p is not on board");
        assertThat(violations(truck("t"), parcel, PICKUP, DROPOFF, PICKUP, DROPOFF))
                .isNotEmpty();
    }

    @Test
    void aShipmentOnBoardMayGoWithoutItsDropOffOnlyIfNoWayLeadsThere() {
        Sketch sketch = new Sketch().with(truck("t")).with(parcel("p", site(1, 0), site(20, 0)));
        assertThat(violations(underWay(sketch.problem(), "t", km(1, 0), 1, "p")))
                .containsExactly("t ends with p on board");
        assertThat(violations(underWay(sketch.closure(km(20, 0)).problem(), "t", km(1, 0), 1, "p")))
                .isEmpty();
    }

    @Test
    void aBreakIsOwedOnlyByARouteThatOutlastsIt() {
        List<Break> lunch = List.of(new Break(minute(10), minute(25), 600));
        assertThat(violations(returning("t").breaks(lunch), call("a", site(12, 0)), VISIT))
                .isEmpty();
        assertThat(violations(returning("t").breaks(lunch), call("a", site(13, 0)), VISIT))
                .containsExactly("t misses break 0");
        assertThat(violations(returning("t").breaks(lunch), call("a", site(13, 0)), VISIT, BREAK))
                .isEmpty();
        assertThat(violations(returning("t").breaks(lunch), call("a", site(26, 0)), VISIT, BREAK))
                .containsExactly("t: break 0 starts too late");
    }

    @Test
    void anOverdueBreakComesBeforeAnyOtherStop() {
        Problem fresh = new Sketch()
                .with(truck("t").breaks(List.of(new Break(minute(10), minute(25), 600))))
                .with(call("a", site(9, 0)))
                .problem();
        Problem late = underWay(fresh, "t", km(5, 0), 40);
        assertThat(violations(late, BREAK, VISIT)).isEmpty();
        assertThat(violations(late, VISIT, BREAK)).containsExactly("t: break 0 starts too late");
    }

    @Test
    void aPlanMayNameOnlyWhatTheProblemHas() {
        Problem problem =
                new Sketch().with(truck("u")).with(call("a", site(1, 0))).problem();
        assertThat(violations(problem, VISIT)).containsExactly("t is not available");
        assertThat(violations(truck("t"), call("b", site(1, 0)), VISIT)).containsExactly("t: visit a is not asked for");
        assertThat(new Evaluator(problem)
                        .evaluate(new Solution(Map.of(), Set.of("a")))
                        .violations())
                .containsExactly("a may not be outsourced");
    }

    @Test
    void theFallbackKeepsSoundRoutesAndEveryCommitment() {
        Problem fresh = new Sketch()
                .with(truck("t").breaks(List.of(new Break(minute(10), minute(25), 600))), truck("u"))
                .with(
                        parcel("p", site(1, 0), site(40, 0)),
                        call("a", site(2, 0)),
                        call("missed", site(3, 0, between(0, 1))))
                .problem();
        Solution stale = new Solution(
                Map.of("t", List.of(Task.of(StopType.VISIT, "missed"), DROPOFF), "u", List.of(VISIT)), Set.of());
        Checked salvaged = sound(FallbackPlan.from(new Evaluator(underWay(fresh, "t", km(1, 0), 1, "p")), stale));
        assertThat(salvaged.solution().routes()).isEqualTo(Map.of("t", List.of(BREAK, DROPOFF), "u", List.of(VISIT)));
    }
}

package dev.sortie.solver;

import static dev.sortie.solver.Sketch.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sortie.model.Anchor;
import dev.sortie.model.Break;
import dev.sortie.model.Plan;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.travel.Travel;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class PlannerTest {
    private static List<Stop> stops(Plan plan) {
        return plan.routes().stream()
                .flatMap(route -> route.stops().stream())
                .filter(stop -> stop.request() != null)
                .toList();
    }

    @Test
    void ofTwoDeadlinesThatCannotBothBeMetTheLowerPriorityIsTheLateOne() {
        Plan plan = new Sketch()
                .with(truck("t"))
                .with(
                        call("routine", new Site(km(-9, 0), List.of(), minute(10), 0, 0)),
                        ranked("A", call("urgent", new Site(km(10, 0), List.of(), minute(10), 0, 0))))
                .plan();
        assertThat(stops(plan))
                .extracting(Stop::request, Stop::lateSeconds)
                .containsExactly(tuple("urgent", 0.0), tuple("routine", 19 * 60.0));
    }

    @Test
    void aSplittableLoadLargerThanAnyVehicleComesInParts() {
        Map<String, Double> fifteen = Map.of("kg", 15.0);
        Plan plan = new Sketch()
                .with(truck("t").capacity(fifteen), truck("u").capacity(fifteen))
                .with(water("a", site(1, 0), 23, true))
                .plan();
        assertThat(plan.unassigned()).isEmpty();
        assertThat(stops(plan)).hasSize(2).extracting(Stop::id).doesNotHaveDuplicates();
    }

    @Test
    void threeDropsAtOneDoorPayForParkingOnceAndStayThreeStops() {
        Site door = new Site(km(10, 0), List.of(), null, 60, 300);
        Plan plan = new Sketch()
                .with(truck("t"))
                .with(call("a", door), call("b", door), call("c", door))
                .plan();
        assertThat(stops(plan)).extracting(Stop::start).containsExactly(minute(15), minute(16), minute(17));
        assertThat(stops(plan)).extracting(Stop::id).doesNotHaveDuplicates();
    }

    @Test
    void aPinnedRequestStaysOnItsVehicleThoughAnotherOrACarrierIsCheaper() {
        Checked checked = new Sketch()
                .with(truck("near"), truck("far").start(new Anchor.At(km(50, 0))))
                .with(pinned("far", priced(1, call("a", site(1, 0)))))
                .solve();
        assertThat(checked.solution().tasksOf("far")).extracting(Task::subject).containsExactly("a");
    }

    @Test
    void aDeclinedRequestIsNotOfferedToThatDriverAgain() {
        Sketch sketch = new Sketch()
                .with(truck("near"), truck("far").start(new Anchor.At(km(50, 0))))
                .with(call("a", site(1, 0)));
        Solution offered = sketch.solve().solution();
        assertThat(offered.tasksOf("near")).hasSize(1);
        Request request = call("a", site(1, 0));
        Problem once =
                sketch.problem().withPublished(offered).withDemands(List.of(new Demand(request, 0, Set.of("near"))));
        assertThat(solve(once, offered, 100).solution().tasksOf("far")).hasSize(1);
        Problem twice = once.withDemands(List.of(new Demand(request, 0, Set.of("near", "far"))));
        assertThat(Reasons.of(twice, solve(twice, offered, 100)).get(0).message())
                .contains("declined");
    }

    @Test
    void aGivenPlanIsKeptUnlessTheGainBeatsChangeCost() {
        Plan usual = new Sketch()
                .with(truck("t"))
                .with(call("a", site(2, 0, between(0, 2))), call("b", site(1, 0, between(3, 9))))
                .plan();
        Function<Double, List<String>> orderAt = changeCost -> {
            Scenario busy = new Sketch()
                    .changeCost(changeCost)
                    .with(truck("t"))
                    .with(call("a", site(2, 0)), call("b", site(1, 0)), call("new", site(0, 5)))
                    .scenario();
            Plan plan = Planner.solve(
                    busy, Travel.of(busy.operation(), List.of()), Budget.steps(300, 1), usual, progress -> {});
            return stops(plan).stream().map(Stop::request).toList();
        };
        assertThat(orderAt.apply(5.0)).containsExactly("a", "b", "new");
        assertThat(orderAt.apply(0.01)).containsExactly("b", "a", "new");
    }

    @Test
    void anOverdueBreakIsTakenEvenIfTheWorkTakesNoTime() {
        Problem problem = new Sketch()
                .with(truck("t").breaks(List.of(new Break(minute(10), minute(20), 1800))))
                .with(call("a", site(5, 0)))
                .problem();

        assertThat(solve(Sketch.underWay(problem, "t", km(5, 0), 60), Solution.EMPTY, 50)
                        .solution()
                        .tasksOf("t"))
                .extracting(Task::type)
                .containsExactlyInAnyOrder(StopType.BREAK, StopType.VISIT);
    }

    @Test
    void aSearchThatThrowsLeavesTheLastFeasiblePlanAndSaysSo() {
        Sketch sketch = new Sketch().with(truck("t")).with(call("a", site(1, 0)), call("b", site(2, 0)));
        Solution standing = sketch.solve().solution();
        Budget broken = new Budget(Duration.ZERO, 1000, 1, 1, () -> {
            throw new IllegalStateException("a fault for the test");
        });
        Checked checked = Planner.improve(sketch.problem(), standing, broken, progress -> {});
        assertThat(checked.fault()).contains("a fault for the test");
        assertThat(checked.solution().tasksOf("t")).isEqualTo(standing.tasksOf("t"));
    }
}

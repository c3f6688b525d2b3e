package dev.sortie.solver.evaluation;

import static dev.sortie.solver.Sketch.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.model.Cost;
import dev.sortie.model.Costs;
import dev.sortie.model.Profile;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Sketch;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class EvaluatorCostTest {
    private static final Task VISIT_A = Task.of(StopType.VISIT, "a");
    private static final Task VISIT_B = Task.of(StopType.VISIT, "b");

    private static Evaluation evaluate(Problem problem, Task... tasks) {
        Evaluation evaluation = new Evaluator(problem).evaluate(new Solution(Map.of("t", List.of(tasks)), Set.of()));
        assertThat(evaluation.violations()).isEmpty();
        return evaluation;
    }

    private static Cost costOfOneVisit(VehicleBuilder vehicle) {
        return evaluate(new Sketch().with(vehicle).with(call("a", site(30, 0))).problem(), VISIT_A)
                .cost();
    }

    @Test
    void travelIsPaidByTheKilometerAndTheHour() {
        Cost cost = costOfOneVisit(returning("t").costs(new Costs(0, 2, 45, 0, 0, Map.of())));
        assertThat(cost.travel()).isCloseTo(2 * 60 + 45, within(1e-6));
        assertThat(cost.total()).isEqualTo(cost.travel());
    }

    @Test
    void onlyAVehicleThatIsUsedPaysItsFixedCost() {
        Costs hired = new Costs(80, 0, 0, 0, 0, Map.of());
        Problem problem = new Sketch()
                .with(returning("t").costs(hired), returning("idle").costs(hired))
                .with(call("a", site(3, 4)))
                .problem();
        Evaluation evaluation = evaluate(problem, VISIT_A);
        assertThat(evaluation.cost().fixed()).isEqualTo(80);
        assertThat(evaluation.routeOf("idle").stops()).isEmpty();
    }

    @Test
    void paidTimeRunsFromTheShiftsStartAndTurnsIntoOvertime() {
        Cost cost = costOfOneVisit(returning("t")
                .shift(between(-30, 600))
                .regularSeconds(3600.0)
                .costs(new Costs(0, 0, 0, 20, 50, Map.of())));
        assertThat(cost.labor()).isCloseTo(20, within(1e-6));
        assertThat(cost.overtime()).isCloseTo(25, within(1e-6));
    }

    @Test
    void loadIsPaidForOnTheLegsThatCarryIt() {
        Problem problem = new Sketch()
                .with(returning("t").load(Map.of("water", 10L)).costs(new Costs(0, 0, 0, 0, 0, Map.of("kg", 0.5))))
                .with(water("a", site(4, 0), 7, false))
                .problem();
        Task visit = new Task(StopType.VISIT, "a", Map.of("water", 7L), Map.of(), null);
        assertThat(evaluate(problem, visit).cost().load()).isCloseTo(0.5 * (10 * 4 + 3 * 4), within(1e-9));
    }

    @Test
    void latenessIsChargedAtThePrioritysRate() {
        Site due = new Site(km(30, 0), List.of(), minute(20), 0, 0);
        Evaluation evaluation = evaluate(
                new Sketch().with(truck("t")).with(ranked("B", call("a", due))).problem(), VISIT_A);
        assertThat(evaluation.cost().lateness()).isCloseTo(50, within(1e-6));
        assertThat(evaluation.routeOf("t").stops().get(0).lateSeconds()).isEqualTo(600);
    }

    @Test
    void anOutsourcedRequestCostsItsPriceAndIsNotShort() {
        Problem problem = new Sketch()
                .with(truck("t"))
                .with(priced(94.87, call("a", site(1, 0))))
                .problem();
        Evaluation evaluation = new Evaluator(problem).evaluate(new Solution(Map.of(), Set.of("a")));
        assertThat(evaluation.cost().total()).isEqualTo(94.87);
        assertThat(evaluation.shortfalls()).isEmpty();
    }

    @Test
    void unservedIsChargedByTheShareOfTheRequestAsFirstMade() {
        Problem problem = new Sketch()
                .with(truck("t").load(Map.of("water", 10L)))
                .problem()
                .withDemands(List.of(new Demand(water("a", site(1, 0), 30, true), 80, Set.of())));
        Evaluation evaluation = evaluate(problem, new Task(StopType.VISIT, "a", Map.of("water", 10L), Map.of(), null));
        assertThat(evaluation.cost().unserved()).isEqualTo(2500);
        assertThat(evaluation.shortfalls().get(0).remaining()).isEqualTo(Map.of("water", 20L));
    }

    @Test
    void makespanRunsUntilTheLastRouteEnds() {
        Problem problem = new Sketch()
                .makespanPerHour(100)
                .with(returning("t"), returning("u"))
                .with(call("a", site(15, 0)), call("b", site(6, 0)))
                .problem();
        Solution both = new Solution(Map.of("t", List.of(VISIT_A), "u", List.of(VISIT_B)), Set.of());
        assertThat(new Evaluator(problem).evaluate(both).cost().makespan()).isCloseTo(50, within(1e-6));
    }

    @Test
    void aLegChangesSpeedWhereTheRushHourBegins() {
        List<Profile.SpeedFactor> rush = List.of(
                new Profile.SpeedFactor(LocalTime.of(8, 10), 0.5), new Profile.SpeedFactor(LocalTime.of(10, 0), 1));
        Problem problem = new Sketch()
                .profile("car", new Profile(new Profile.Line(60, 1), rush))
                .with(truck("t"))
                .with(call("a", site(30, 0)))
                .problem();
        assertThat(evaluate(problem, VISIT_A).cost().travel()).isCloseTo(10 + 40, within(1e-6));
    }

    @Test
    void changeCostSteersForEachStopWithANewPredecessorAndIsNoPartOfTheTotal() {
        Problem problem = new Sketch()
                .changeCost(3)
                .with(truck("t"))
                .with(call("a", site(1, 0)), call("b", site(2, 0)), call("new", site(3, 0)))
                .problem()
                .withPublished(new Solution(Map.of("t", List.of(VISIT_A, VISIT_B)), Set.of()));
        Task added = Task.of(StopType.VISIT, "new");
        assertThat(evaluate(problem, VISIT_A, VISIT_B, added).steering()).isZero();
        assertThat(evaluate(problem, VISIT_A, added, VISIT_B).steering()).isEqualTo(3);
        Evaluation swapped = evaluate(problem, VISIT_B, VISIT_A, added);
        assertThat(swapped.steering()).isEqualTo(6);
        assertThat(swapped.cost().total()).isCloseTo(5, within(1e-6));
        Solution inserted = new Solution(Map.of("t", List.of(VISIT_A, added, VISIT_B)), Set.of());
        assertThat(new Evaluator(problem).stability().unchangedShare(inserted)).isEqualTo(1 / 3.0);
    }

    @Test
    void reluctanceIsChargedForStopsThatAreNewToTheVehicle() {
        Problem problem = new Sketch()
                .with(call("a", site(1, 0)), call("b", site(2, 0)))
                .problem()
                .withPublished(new Solution(Map.of("t", List.of(VISIT_A)), Set.of()))
                .withStarts(List.of(new Start(
                        truck("t").build(),
                        km(0, 0),
                        START,
                        false,
                        Map.of(),
                        Map.of(),
                        0,
                        0,
                        false,
                        START,
                        List.of(),
                        7)));
        assertThat(evaluate(problem, VISIT_A, VISIT_B).steering()).isEqualTo(7);
    }

    @Test
    void aDropOffOnBoardMayPassItsWindowAndTheShiftAtAPrice() {
        Problem fresh = new Sketch()
                .with(returning("t").shift(between(0, 50)))
                .with(ranked("A", parcel("p", site(1, 0), site(20, 0, between(0, 34)))))
                .problem();
        Evaluation evaluation = evaluate(underWay(fresh, "t", km(10, 0), 30, "p"), Task.of(StopType.DROPOFF, "p"));
        assertThat(evaluation.cost().lateness()).isCloseTo(6 * 10 + 10 * 1, within(1e-6));
        assertThat(evaluation.routeOf("t").stops()).extracting(Stop::violates).containsExactly(true, true);
    }

    @Test
    void aVehicleThatHasWorkedGoesHomeAndIsPaidEvenWithNothingToDo() {
        Problem fresh = new Sketch()
                .with(returning("t").costs(new Costs(80, 0, 0, 60, 0, Map.of())))
                .problem();
        Evaluation evaluation = evaluate(underWay(fresh, "t", km(10, 0), 30));
        assertThat(evaluation.routeOf("t").stops()).extracting(Stop::type).containsExactly(StopType.END);
        assertThat(evaluation.cost().total()).isCloseTo(80 + 40, within(1e-6));
    }
}

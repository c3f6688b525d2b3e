package dev.sortie.solver;

import static dev.sortie.solver.Sketch.call;
import static dev.sortie.solver.Sketch.km;
import static dev.sortie.solver.Sketch.parcel;
import static dev.sortie.solver.Sketch.site;
import static dev.sortie.solver.Sketch.truck;
import static dev.sortie.solver.Sketch.underWay;
import static dev.sortie.solver.Sketch.water;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.model.Anchor;
import dev.sortie.model.Location;
import dev.sortie.model.Site;
import dev.sortie.model.VehicleState.Stuck;
import dev.sortie.travel.Travel;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** One vehicle's or one request's trouble stays with it, in the first answer and in the search alike. */
class IsolationTest {
    private static List<Checked> bothAnswers(Problem problem, Solution from) {
        return List.of(
                Planner.repair(problem, from), Planner.improve(problem, from, Budget.steps(100, 1), progress -> {}));
    }

    private static List<String> subjects(Checked checked, String vehicle) {
        return checked.solution().tasksOf(vehicle).stream()
                .filter(Task::servesRequest)
                .map(Task::subject)
                .toList();
    }

    /** The problem with travel that throws whenever a call's arguments are these. */
    private static Problem failing(Problem problem, Predicate<List<Object>> arguments) {
        Travel travel = (Travel) Proxy.newProxyInstance(
                Travel.class.getClassLoader(), new Class<?>[] {Travel.class}, (proxy, method, given) -> {
                    if (arguments.test(List.of(given))) {
                        throw new IllegalStateException("a fault for the test");
                    }
                    return method.invoke(problem.travel(), given);
                });
        return new Problem(
                problem.operation(),
                problem.now(),
                problem.starts(),
                problem.demands(),
                problem.stock(),
                travel,
                problem.published());
    }

    @Test
    void aRouteThatTheEvaluatorRefusesLeavesTheOthersPlanned() {
        Problem problem = new Sketch()
                .with(truck("bad").load(Map.of("tents", -5L)), truck("good").start(new Anchor.At(km(30, 0))))
                .with(call("a", site(1, 0)), call("b", site(2, 0)))
                .problem();

        assertThat(bothAnswers(problem, Solution.EMPTY)).allSatisfy(checked -> {
            assertThat(checked.stuck()).containsOnlyKeys("bad");
            assertThat(checked.stuck().get("bad").cause()).isEqualTo(Stuck.Cause.INFEASIBLE);
            assertThat(checked.stuck().get("bad").message()).contains("not on board");
            assertThat(subjects(checked, "good")).containsExactly("b", "a");
        });
    }

    @Test
    void aVehicleThatMakesTheSearchThrowIsSetAsideWithWhatItCarries() {
        Problem fresh = new Sketch()
                .with(truck("t"), truck("walker").profile("foot"), truck("u"))
                .with(parcel("p", site(1, 0), site(2, 0)), water("a", site(5, 0), 5, false))
                .problem();
        Problem problem = failing(underWay(fresh, "walker", km(1, 0), 1, "p"), given -> given.contains("foot"));

        assertThat(bothAnswers(problem, Solution.EMPTY)).allSatisfy(checked -> {
            assertThat(checked.stuck()).containsOnlyKeys("walker");
            assertThat(checked.stuck().get("walker").cause()).isEqualTo(Stuck.Cause.FAULT);
            assertThat(checked.evaluation().feasibleApartFrom(Set.of("walker"))).isTrue();
            assertThat(Reasons.of(problem, checked))
                    .singleElement()
                    .satisfies(entry -> assertThat(entry.message()).contains("walker"));
        });
    }

    @Test
    void aStuckVehicleKeepsARouteThatIsStillFeasible() {
        Sketch sketch = new Sketch()
                .with(truck("walker").profile("foot"), truck("t").start(new Anchor.At(km(30, 0))))
                .with(call("a", site(1, 0)));
        Solution standing = sketch.solve().solution();
        Problem problem = failing(
                sketch.with(call("b", site(2, 0))).problem(), given -> given.contains("foot") && given.size() == 2);

        assertThat(bothAnswers(problem, standing)).allSatisfy(checked -> {
            assertThat(subjects(checked, "walker")).containsExactly("a");
            assertThat(subjects(checked, "t")).containsExactly("b");
        });
    }

    @Test
    void aRequestThatMakesTheSearchThrowIsTheOnlyOneLeftOut() {
        Location bad = km(7, 7);
        Problem problem = failing(
                new Sketch()
                        .with(truck("t"), truck("u"))
                        .with(call("a", site(1, 0)), call("bad", Site.at(bad)), call("b", site(2, 0)))
                        .problem(),
                given -> given.contains(bad)
                        || given.stream().anyMatch(each -> each instanceof List<?> places && places.contains(bad)));

        assertThat(bothAnswers(problem, Solution.EMPTY)).allSatisfy(checked -> {
            assertThat(checked.stuck()).isEmpty();
            assertThat(Reasons.of(problem, checked)).singleElement().satisfies(entry -> {
                assertThat(entry.request()).isEqualTo("bad");
                assertThat(entry.message()).contains("a fault for the test");
            });
        });
    }
}

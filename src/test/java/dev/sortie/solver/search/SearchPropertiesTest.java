package dev.sortie.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.model.StopType;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import dev.sortie.solver.search.annealing.Annealer;
import dev.sortie.solver.search.routes.SolutionWriter;
import dev.sortie.solver.search.routes.WorkingPlan;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the engine's incremental figures to the plain evaluator, on seeded problems that mix all features. */
class SearchPropertiesTest {
    private static final int CASES = Integer.getInteger("sortie.cases", 300);

    @Test
    void everyStepIsFeasibleAndCostsWhatTheEvaluatorSays() {
        for (int seed = 0; seed < CASES; seed++) {
            Problem problem = RandomProblems.of(seed, 24);
            walk(problem, Solution.EMPTY, "seed " + seed, seed);
        }
    }

    @Test
    void changeCostIsCountedAsTheEvaluatorCountsIt() {
        for (int seed = 0; seed < CASES / 3; seed++) {
            Problem problem = RandomProblems.of(-seed, 24);
            Solution published = Search.repair(problem.withDemands(withoutEveryFourth(problem)), Solution.EMPTY);
            walk(problem.withPublished(published), published, "seed " + -seed, seed);
        }
    }

    @Test
    void aPlanForAnotherProblemIsRepairedToAFeasibleOne() {
        for (int seed = 0; seed < CASES; seed++) {
            Problem problem = RandomProblems.of(seed, 24);
            Solution foreign = Search.repair(RandomProblems.of(seed + 1, 24), Solution.EMPTY);
            assertAgrees(problem, Search.repaired(problem, foreign, () -> false), "seed " + seed);
        }
    }

    @Test
    void repairingAPlanNeverMakesItWorse() {
        for (int seed = 0; seed < CASES / 3; seed++) {
            Problem problem = RandomProblems.of(seed, 24);
            Evaluator evaluator = new Evaluator(problem);
            Solution found = Search.improve(problem, Solution.EMPTY, Budget.steps(100, seed), progress -> {});
            assertThat(evaluator.isBetter(
                            evaluator.evaluate(found), evaluator.evaluate(Search.repair(problem, found)), 0.01))
                    .as("seed %d", seed)
                    .isFalse();
        }
    }

    @Test
    void repairingAFirstPlanNeverMakesItWorse() {
        for (int seed = 0; seed < CASES; seed++) {
            Problem problem = RandomProblems.of(seed, 24);
            Evaluator evaluator = new Evaluator(problem);
            Solution first = Search.repair(problem, Solution.EMPTY);
            Solution again = Search.repair(problem, first);
            assertThat(evaluator.isBetter(evaluator.evaluate(first), evaluator.evaluate(again), 0.01))
                    .as("seed %d", seed)
                    .isFalse();
        }
    }

    @Test
    void noPlanLoadsTwiceInARowAtOneDepot() {
        for (int seed = 0; seed < CASES; seed++) {
            Solution found =
                    Search.improve(RandomProblems.of(seed, 24), Solution.EMPTY, Budget.steps(60, seed), progress -> {});
            for (List<Task> tasks : found.routes().values()) {
                List<Task> stops = tasks.stream()
                        .filter(task -> task.type() != StopType.BREAK)
                        .toList();
                for (int i = 1; i < stops.size(); i++) {
                    Task stop = stops.get(i);
                    assertThat(stop.type() == StopType.LOAD
                                    && stop.subject().equals(stops.get(i - 1).subject()))
                            .as("seed %d: %s", seed, tasks)
                            .isFalse();
                }
            }
        }
    }

    private static List<Demand> withoutEveryFourth(Problem problem) {
        List<Demand> kept = new ArrayList<>(problem.demands());
        kept.removeIf(demand -> demand.id().startsWith("r") && demand.id().hashCode() % 4 == 0);
        return kept;
    }

    private static void walk(Problem problem, Solution from, String label, long seed) {
        WorkingPlan first = Search.repaired(problem, from, () -> false);
        assertAgrees(problem, first, label);
        if (first.model.requests.length == 0) {
            return;
        }
        Annealer annealer = new Annealer(first, seed);
        for (int step = 1; step <= 60; step++) {
            annealer.step(30);
            if (step % 10 == 0) {
                assertAgrees(problem, annealer.plan, label + " step " + step);
            }
        }
        assertAgrees(problem, annealer.best(), label + " best");
    }

    private static void assertAgrees(Problem problem, WorkingPlan plan, String label) {
        Evaluation evaluation = new Evaluator(problem).evaluate(SolutionWriter.of(plan));
        assertThat(evaluation.violations()).as(label).isEmpty();
        // A parcel on board whose address is cut off has no request, so the engine leaves its constant penalty out.
        double cutOff = problem.demands().stream()
                .filter(demand -> plan.model.index.of(demand.id()) == null)
                .mapToDouble(demand -> problem.operation()
                        .priority(demand.request().priority())
                        .unserved())
                .sum();
        assertThat(plan.cost() + cutOff).as(label).isCloseTo(evaluation.objective(), within(0.02));
    }
}

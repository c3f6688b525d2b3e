package dev.sortie.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.model.StopType;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Dsortie.cases=N} tries more seeds. */
class OptimalityTest {
    private static final int STEPS = 4000;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("sortie.cases", 150));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void theSolverEqualsAnExhaustiveSearch(long seed) {
        Problem problem = RandomCases.of(seed);
        ExhaustiveSearch.Optimum optimum = ExhaustiveSearch.of(problem);
        Checked judged = Sketch.sound(Checked.of(new Evaluator(problem), optimum.solution()));
        assertThat(weigh(judged)).as("the evaluator's cost of the optimum").isCloseTo(optimum.cost(), within(1e-3));
        Checked found = Sketch.solve(problem, Solution.EMPTY, STEPS);
        assertThat(weigh(found))
                .as("seed %d: found %s, optimum %s", seed, outline(found.solution()), outline(optimum.solution()))
                .isCloseTo(optimum.cost(), within(1e-3));
    }

    private static double weigh(Checked checked) {
        Evaluation evaluation = checked.evaluation();
        return evaluation.objective()
                - evaluation.cost().unserved()
                + evaluation.shortfalls().stream()
                        .mapToDouble(left -> ExhaustiveSearch.OUTWEIGHING.get(
                                left.demand().request().priority()))
                        .sum();
    }

    static String outline(Solution solution) {
        Map<String, List<String>> routes = new TreeMap<>();
        solution.routes()
                .forEach((vehicle, tasks) -> routes.put(
                        vehicle,
                        tasks.stream()
                                .map(task -> task.type() == StopType.BREAK ? "break" : task.subject())
                                .toList()));
        return routes + " carrier " + solution.outsourced();
    }
}

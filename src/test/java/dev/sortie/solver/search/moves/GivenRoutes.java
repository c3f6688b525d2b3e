package dev.sortie.solver.search.moves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.model.StopType;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Sketch;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.routes.SolutionWriter;
import dev.sortie.solver.search.routes.WorkingPlan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Builds a working plan with the routes that a test names, and reads it back. */
final class GivenRoutes {
    private GivenRoutes() {}

    /** Takes one text for each vehicle: the requests in order, with {@code +} before a pickup and {@code -} before a drop-off. */
    static WorkingPlan plan(Sketch sketch, String... routes) {
        Problem problem = sketch.problem();
        Map<String, List<Task>> tasks = new HashMap<>();
        for (int i = 0; i < routes.length; i++) {
            tasks.put(
                    problem.starts().get(i).id(),
                    Stream.of(routes[i].split(" ", -1)).map(GivenRoutes::task).toList());
        }
        Solution solution = new Solution(tasks, Set.of());
        return WarmStart.read(new Model(problem, solution), solution);
    }

    /** The requests on a vehicle's route, after checking the whole plan and its cost with the evaluator. */
    static List<String> requestsOf(WorkingPlan plan, String vehicle) {
        Solution solution = SolutionWriter.of(plan);
        Evaluation evaluation = new Evaluator(plan.model.problem).evaluate(solution);
        assertThat(evaluation.violations()).isEmpty();
        assertThat(plan.cost()).isCloseTo(evaluation.objective(), within(1e-3));
        return solution.tasksOf(vehicle).stream().map(Task::subject).toList();
    }

    private static Task task(String word) {
        return switch (word.charAt(0)) {
            case '+' -> Task.of(StopType.PICKUP, word.substring(1));
            case '-' -> Task.of(StopType.DROPOFF, word.substring(1));
            default -> Task.of(StopType.VISIT, word);
        };
    }
}

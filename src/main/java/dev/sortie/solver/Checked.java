package dev.sortie.solver;

import dev.sortie.model.VehicleState;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A solution with the evaluator's verdict on it.
 *
 * @param fault null unless the search threw or broke a rule; then it says how
 * @param stuck the vehicles that could not be planned, by id. Each keeps its earlier route if that is still feasible, and
 *     otherwise only drops off what it has on board. Their routes alone may break rules
 */
public record Checked(
        Solution solution, Evaluation evaluation, @Nullable String fault, Map<String, VehicleState.Stuck> stuck) {
    /** A result in which no vehicle is stuck. */
    public Checked(Solution solution, Evaluation evaluation, @Nullable String fault) {
        this(solution, evaluation, fault, Map.of());
    }

    public static Checked of(Evaluator evaluator, Solution solution) {
        return new Checked(solution, evaluator.evaluate(solution), null);
    }
}

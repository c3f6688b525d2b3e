package dev.sortie.solver;

import org.jspecify.annotations.Nullable;

/**
 * A solution with the evaluator's verdict on it.
 *
 * @param fault null unless the search threw or broke a rule; then it says how, and the solution is a fallback
 */
public record Checked(
        Solution solution, Evaluation evaluation, @Nullable String fault) {
    public static Checked of(Evaluator evaluator, Solution solution) {
        return new Checked(solution, evaluator.evaluate(solution), null);
    }
}

package dev.sortie.solver.search;

import dev.sortie.solver.Budget;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Progress;
import dev.sortie.solver.Solution;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The engine's entry. It handles every cost term and limit but rationing and hand-overs, which lie around it. */
public final class Search {
    private Search() {}

    /** Keeps what is still feasible of a solution, and inserts each missing request at its cheapest place. */
    public static Solution repair(Problem problem, Solution from) {
        return problem.starts().isEmpty() ? withoutVehicles(problem) : Export.of(repaired(problem, from, () -> false));
    }

    /**
     * Repairs a solution, then improves it until the budget is spent. The first plan is always completed unless the
     * budget's stop is signalled, since a late answer is better than one that leaves requests out.
     */
    public static Solution improve(Problem problem, Solution from, Budget budget, Consumer<Progress> progress) {
        WarmUp.end();
        return run(problem, from, budget, progress);
    }

    static Solution run(Problem problem, Solution from, Budget budget, Consumer<Progress> progress) {
        long began = System.nanoTime();
        if (problem.starts().isEmpty()) {
            return withoutVehicles(problem);
        }
        State first = repaired(problem, from, budget.stop());
        // Writing the result out is timed on the first plan, which also loads its classes ahead of the deadline.
        long exportBegan = System.nanoTime();
        Solution firstSolution = Export.of(first);
        Clock clock = new Clock(budget, began, (System.nanoTime() - exportBegan) / 2);
        if (first.model.jobs.length == 0 || clock.spent(0) >= 1) {
            return firstSolution;
        }
        State best = new Team(first, budget, clock, progress).search();
        TwinVisits.merge(best);
        return Export.of(best);
    }

    static State repaired(Problem problem, Solution from, BooleanSupplier stop) {
        Model model = new Model(problem, from);
        State state = WarmStart.read(model, from);
        if (state.absent.size > 0) {
            new Recreate(state, new Scope(model), new Dice(0)).complete(stop);
            TwinVisits.merge(state);
        }
        return state;
    }

    private static Solution withoutVehicles(Problem problem) {
        Set<String> outsourced = new LinkedHashSet<>();
        for (Job job : new Jobs(problem, new Goods(problem), new Places(0), Solution.EMPTY).all) {
            if (job.prefersCarrier()) {
                outsourced.add(job.demand.id());
            }
        }
        return new Solution(Map.of(), outsourced);
    }
}

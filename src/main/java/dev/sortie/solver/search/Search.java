package dev.sortie.solver.search;

import dev.sortie.Internal;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Progress;
import dev.sortie.solver.Solution;
import dev.sortie.solver.search.annealing.BudgetClock;
import dev.sortie.solver.search.annealing.ParallelSearch;
import dev.sortie.solver.search.compiled.CommodityIndex;
import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.LocationIndex;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.RequestIndex;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.moves.AdjacentVisits;
import dev.sortie.solver.search.moves.Displacement;
import dev.sortie.solver.search.moves.Recreate;
import dev.sortie.solver.search.moves.WarmStart;
import dev.sortie.solver.search.routes.SearchScope;
import dev.sortie.solver.search.routes.SolutionWriter;
import dev.sortie.solver.search.routes.WorkingPlan;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The entry point of the main search. It handles every cost and limit except rationing and hand-overs, which
 * {@link dev.sortie.solver.Planner} deals with before and after it.
 */
public final class Search {
    private Search() {}

    /** Keeps what is still feasible of a solution, and inserts each missing request at its cheapest place. */
    public static Solution repair(Problem problem, Solution from) {
        return problem.starts().isEmpty()
                ? withoutVehicles(problem)
                : SolutionWriter.of(repaired(problem, from, () -> false));
    }

    /**
     * Repairs a solution, then improves it until the budget is spent. The first plan is always completed unless the
     * budget's stop is signalled, since a late answer is better than one that leaves requests out.
     */
    public static Solution improve(Problem problem, Solution from, Budget budget, Consumer<Progress> progress) {
        WarmUp.end();
        return run(problem, from, budget, progress);
    }

    /** As {@link #repair}, but no request that the solution serves gives way to another. */
    @Internal
    public static Solution fill(Problem problem, Solution from) {
        return problem.starts().isEmpty()
                ? withoutVehicles(problem)
                : SolutionWriter.of(repaired(problem, from, () -> false, false));
    }

    static Solution run(Problem problem, Solution from, Budget budget, Consumer<Progress> progress) {
        long began = System.nanoTime();
        if (problem.starts().isEmpty()) {
            return withoutVehicles(problem);
        }
        WorkingPlan first = repaired(problem, from, budget.stop());
        // Writing the result out is timed on the first plan, which also loads its classes ahead of the deadline.
        long exportBegan = System.nanoTime();
        Solution firstSolution = SolutionWriter.of(first);
        BudgetClock clock = new BudgetClock(budget, began, (System.nanoTime() - exportBegan) / 2);
        if (first.model.requests.length == 0 || clock.spent(0) >= 1) {
            return firstSolution;
        }
        WorkingPlan best = new ParallelSearch(first, budget, clock, progress).search();
        Displacement.apply(best, () -> false);
        AdjacentVisits.merge(best);
        return SolutionWriter.of(best);
    }

    static WorkingPlan repaired(Problem problem, Solution from, BooleanSupplier stop) {
        return repaired(problem, from, stop, true);
    }

    private static WorkingPlan repaired(Problem problem, Solution from, BooleanSupplier stop, boolean displaces) {
        Model model = new Model(problem, from);
        WorkingPlan plan = WarmStart.read(model, from);
        if (plan.absent.size > 0) {
            new Recreate(plan, new SearchScope(model), new SplitMix(0)).complete(stop);
            if (displaces) {
                Displacement.apply(plan, stop);
            }
            AdjacentVisits.merge(plan);
        }
        return plan;
    }

    private static Solution withoutVehicles(Problem problem) {
        Set<String> outsourced = new LinkedHashSet<>();
        for (CompiledRequest request :
                new RequestIndex(problem, new CommodityIndex(problem), new LocationIndex(0), Solution.EMPTY).all) {
            if (request.prefersCarrier()) {
                outsourced.add(request.demand.id());
            }
        }
        return new Solution(Map.of(), outsourced);
    }
}

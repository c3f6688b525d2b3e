package dev.sortie.solver;

import dev.sortie.model.InvalidInput;
import dev.sortie.model.Plan;
import dev.sortie.model.Scenario;
import dev.sortie.solver.evaluation.FixedRoutes;
import dev.sortie.solver.evaluation.Leftovers;
import dev.sortie.solver.evaluation.RefusedPlan;
import dev.sortie.solver.rationing.Rationing;
import dev.sortie.solver.rationing.Rations;
import dev.sortie.solver.rationing.ReturnedGoods;
import dev.sortie.solver.search.Search;
import dev.sortie.solver.transfers.Cooperation;
import dev.sortie.travel.Travel;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The solver's entry point. It rations short stock, runs the search, and has the evaluator check the result. If the
 * search throws or breaks a rule, the fault is logged, and all but the vehicles or requests that cause it are still planned.
 */
public final class Planner {
    private static final int MOST_DIVISIONS = 4;
    private static final double LEAST_GAIN = 1e-3;

    private final Problem problem;
    private final Evaluator evaluator;
    private final Rationing rationing;

    private Planner(Problem problem) {
        this.problem = problem;
        evaluator = new Evaluator(problem);
        rationing = new Rationing(problem);
    }

    /** Keeps what is still feasible of a solution, and inserts what is missing where that is cheapest. */
    public static Checked repair(Problem problem, Solution from) {
        try {
            return new Planner(problem).mend(from);
        } catch (RuntimeException fault) {
            report(problem, fault);
            return new Isolation(problem, from, fault, part -> new Planner(part).mend(from)).plan();
        }
    }

    /**
     * Repairs a solution, then improves it until the budget is spent. The time for checking the result comes out of the
     * budget.
     */
    public static Checked improve(Problem problem, Solution from, Budget budget, Consumer<Progress> progress) {
        SearchBudget allowance = new SearchBudget(budget, problem);
        try {
            return new Planner(problem).search(from, allowance, progress);
        } catch (RuntimeException fault) {
            report(problem, fault);
            Solution found =
                    fault instanceof RefusedPlan refused ? refused.checked().solution() : from;
            return recover(problem, from, fault, rest -> new Planner(rest).search(found, allowance, progress));
        }
    }

    /**
     * Plans what a scenario knows at its start.
     *
     * @param from a plan to start from and, as far as {@code changeCost} says, to stay close to
     */
    public static Plan solve(
            Scenario scenario, Travel travel, Budget budget, @Nullable Plan from, Consumer<Progress> progress) {
        long began = System.nanoTime();
        Solution given = from == null ? Solution.EMPTY : Plans.decisions(from);
        Problem problem = Problem.of(scenario, travel).withPublished(given);
        Checked checked =
                improve(problem, given, budget.withTime(budget.time().minusNanos(System.nanoTime() - began)), progress);
        boolean complete =
                checked.evaluation().shortfalls().isEmpty() || problem.stock().isEmpty() || checked.fault() != null;
        return plan(problem, complete ? checked : new ReturnedGoods(new Evaluator(problem), checked).deliveredOn());
    }

    /** A checked solution as a plan, with a reason for each request that it leaves out. */
    public static Plan plan(Problem problem, Checked checked) {
        return Plans.of(problem, checked);
    }

    /** After a search has failed, repairs the earlier solution. If that needs some vehicles set aside, the search goes on without them. */
    private static Checked recover(
            Problem problem, Solution from, RuntimeException fault, Function<Problem, Checked> search) {
        try {
            Checked repaired = new Planner(problem).mend(from);
            return new Checked(repaired.solution(), repaired.evaluation(), fault.toString());
        } catch (RuntimeException again) {
            Isolation isolation = new Isolation(problem, from, again, part -> new Planner(part).mend(from));
            Checked repaired = isolation.plan();
            return Objects.requireNonNullElse(isolation.planRest(search), repaired);
        }
    }

    private Checked mend(Solution from) {
        Rations rations = rationing.needed() ? rationing.divide() : Rations.NONE;
        return settle(rations, check(rations, route(rations, from)), from);
    }

    private Checked search(Solution from, SearchBudget allowance, Consumer<Progress> progress) {
        Rations rations = rationing.needed() ? rationing.divide() : Rations.NONE;
        Problem rationed = rations.applyTo(problem);
        Solution found = Cooperation.concerns(problem, from)
                ? new Cooperation(rationed)
                        .improve(from, allowance.left(!rations.granted().isEmpty()), progress)
                : Search.improve(
                        rationed, from, allowance.left(!rations.granted().isEmpty()), progress);
        return settle(rations, check(rations, found), found);
    }

    /** Rations and routes again, a few times at most, while the routes fail to deliver what was rationed. */
    private Checked settle(Rations first, Checked routed, Solution from) {
        Rations rations = first;
        Checked checked = routed;
        for (int i = 1;
                i < MOST_DIVISIONS && rationing.needed() && rationing.learn(rations, checked.evaluation());
                i++) {
            rations = rationing.divide();
            checked = check(rations, route(rations, from));
        }
        return rationing.needed() || !problem.stock().isEmpty() ? withLeftovers(checked) : checked;
    }

    /** Gives what the rations have left over to any request that can use it, and has spare goods brought back for the others. */
    private Checked withLeftovers(Checked routed) {
        if (routed.evaluation().shortfalls().isEmpty()) {
            return routed;
        }
        Checked checked = routed;
        Map<String, Long> left = new Leftovers(problem, routed.evaluation()).total();
        boolean mayHelp = routed.evaluation().shortfalls().stream()
                .anyMatch(shortfall -> shortfall.couldUse(left)
                        || (!shortfall.deliver().isEmpty()
                                && problem.stock().size()
                                        < problem.operation().depots().size()));
        if (mayHelp && rationing.needed()) {
            FixedRoutes meetings = FixedRoutes.of(evaluator, routed.solution(), Set.of());
            Checked filled = Checked.of(evaluator, meetings.restore(Search.fill(meetings.rest(), routed.solution())));
            checked = filled.evaluation().feasible()
                            && evaluator.isBetter(filled.evaluation(), routed.evaluation(), LEAST_GAIN)
                    ? filled
                    : routed;
        }
        return mayHelp ? new ReturnedGoods(evaluator, checked).unloaded() : checked;
    }

    private Solution route(Rations rations, Solution from) {
        Problem rationed = rations.applyTo(problem);
        return Cooperation.concerns(problem, from)
                ? new Cooperation(rationed).repair(from)
                : Search.repair(rationed, from);
    }

    private Checked check(Rations rations, Solution found) {
        Checked checked = Checked.of(evaluator, rations.complete(problem, found));
        if (!checked.evaluation().feasible()) {
            throw new RefusedPlan(checked);
        }
        return checked;
    }

    /** Logs a fault. Bad input is no fault of the planner's, and is thrown on. */
    private static void report(Problem problem, RuntimeException fault) {
        if (fault instanceof InvalidInput) {
            throw fault;
        }
        System.getLogger(Planner.class.getName())
                .log(
                        System.Logger.Level.ERROR,
                        "Planning " + problem.operation().id() + " failed, and goes on without the cause",
                        fault);
    }
}

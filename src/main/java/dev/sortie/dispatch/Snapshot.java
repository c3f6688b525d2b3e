package dev.sortie.dispatch;

import dev.sortie.Internal;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Planner;
import dev.sortie.solver.Problem;

/** The open part of a plan at one instant. Unchanging, so that any thread may search it. */
public final class Snapshot {
    private final Problem problem;
    private final long salt;

    /** Takes a {@code salt} for the seed, so that another try at the same plan is another search. */
    @Internal
    public Snapshot(Problem problem, long salt) {
        this.problem = problem;
        this.salt = salt;
    }

    /** The number of requests still to be served: a guide to the budget that it deserves. */
    public int size() {
        return problem.demands().size();
    }

    /** Looks for a better plan, starting from the present one. Blocks until the budget is spent or stopped. */
    public Proposal search(Budget budget) {
        Budget salted = new Budget(
                budget.time(), budget.iterations(), budget.threads(), budget.seed() + 1_000_003 * salt, budget.stop());
        return new Proposal(
                problem,
                Planner.improve(problem, problem.published(), salted, progress -> {})
                        .solution());
    }
}

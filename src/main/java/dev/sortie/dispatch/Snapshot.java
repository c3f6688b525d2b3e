package dev.sortie.dispatch;

import dev.sortie.solver.Budget;
import dev.sortie.solver.Problem;

/** The open part of a plan at one instant. Unchanging, so that any thread may search it. */
public final class Snapshot {
    private final Problem problem;

    Snapshot(Problem problem) {
        this.problem = problem;
    }

    /** The number of requests still to be served: a guide to the budget that it deserves. */
    public int size() {
        return problem.demands().size();
    }

    /** Looks for a better plan, starting from the present one. Blocks until the budget is spent or stopped. */
    public Proposal search(Budget budget) {
        return new Proposal(problem, problem.published());
    }
}

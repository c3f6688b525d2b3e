package dev.sortie.solver.search.annealing;

import dev.sortie.solver.Budget;

/** Tells how much of a budget is spent. It goes by the wall clock, or by steps if the run is to repeat exactly. */
public final class BudgetClock {
    private final Budget budget;
    private final long began;
    private final double nanos;

    /** {@code reserved} nanoseconds are kept back for the work after the search. */
    public BudgetClock(Budget budget, long began, long reserved) {
        this.budget = budget;
        this.began = began;
        nanos = Math.max(1, budget.time().toNanos() - reserved);
    }

    /** The share that is spent once a thread has made this many steps; 1 or more when the search must end. */
    public double spent(long steps) {
        if (budget.stop().getAsBoolean()) {
            return Double.POSITIVE_INFINITY;
        }
        return budget.iterations() > 0 ? steps / (double) budget.iterations() : (System.nanoTime() - began) / nanos;
    }
}

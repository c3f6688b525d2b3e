package dev.sortie.solver;

import java.time.Duration;

/** What is left of a budget for searching, once time is set aside for checking and explaining the result. */
final class SearchBudget {
    private static final long CHECK_NANOS_PER_REQUEST = 20_000;
    private static final long COLD_CHECK_NANOS_PER_REQUEST = 55_000;
    private static final long SETTLE_NANOS_PER_REQUEST = 40_000;

    private final Budget budget;
    private final int requests;
    private final long checkNanos;
    private final long began = System.nanoTime();

    SearchBudget(Budget budget, Problem problem) {
        this.budget = budget;
        requests = problem.demands().size();
        checkNanos = CheckWarmUp.once(problem, budget) ? COLD_CHECK_NANOS_PER_REQUEST : CHECK_NANOS_PER_REQUEST;
    }

    /**
     * The budget that the search may spend from now. If stock is rationed, more time is kept back for routing it again.
     */
    Budget left(boolean rationed) {
        long nanos = budget.time().toNanos();
        long kept = Math.min(nanos / 4, requests * (checkNanos + (rationed ? SETTLE_NANOS_PER_REQUEST : 0)));
        return budget.withTime(Duration.ofNanos(Math.max(0, nanos - kept - (System.nanoTime() - began))));
    }
}

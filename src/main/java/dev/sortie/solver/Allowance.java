package dev.sortie.solver;

import java.time.Duration;

/** What is left of a budget for searching, once time is set aside for checking and explaining the result. */
final class Allowance {
    private static final long CHECK_NANOS_PER_REQUEST = 15_000;

    private final Budget budget;
    private final long deadline;

    Allowance(Budget budget, Problem problem) {
        this.budget = budget;
        long nanos = budget.time().toNanos();
        deadline = System.nanoTime() + nanos - Math.min(nanos / 4, CHECK_NANOS_PER_REQUEST * problem.demands().size());
    }

    Budget left() {
        return budget.withTime(Duration.ofNanos(Math.max(0, deadline - System.nanoTime())));
    }
}

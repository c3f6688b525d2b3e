package dev.sortie.solver.search.annealing;

import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.triage.UnservedShares;

/** Runs one thread's annealer for an epoch at a time, and keeps track of its rounds of cooling. */
final class Worker implements Runnable {
    /** The clock is read and the temperature set after this many steps. */
    private static final int BATCH = 8;

    /**
     * The search ends early once this many rounds in a row have found nothing better. Only a small problem has so many.
     */
    private static final int PATIENCE = 30;

    final Annealer annealer;
    long steps;

    /** The share of the budget at which {@link #run} returns. */
    double until;

    boolean reducingFleet;

    /** The number of threads among which the requests are divided; 1 if this thread searches them all. */
    int sharers = 1;

    private final BudgetClock clock;
    private final Cooling cooling;
    private final long stepsOfOneRound;
    private int round;
    private int fruitless;
    private long roundBeganAtStep;
    private double roundBeganAt = Double.NaN;
    private double bestBeforeRound;
    private final UnservedShares unservedBeforeRound;

    Worker(WorkingPlan start, long seed, BudgetClock clock, Cooling cooling) {
        annealer = new Annealer(start, seed);
        this.clock = clock;
        this.cooling = cooling;
        stepsOfOneRound = cooling.stepsOfOneRound();
        unservedBeforeRound = new UnservedShares(start.model.index.tiers.count());
        unservedBeforeRound.copy(annealer.bestUnserved);
        bestBeforeRound = annealer.bestCost;
    }

    boolean isExhausted() {
        return fruitless >= PATIENCE;
    }

    boolean isInFirstRound() {
        return round == 0;
    }

    @Override
    public void run() {
        for (double spent = clock.spent(steps); spent < until && !isExhausted(); spent = clock.spent(steps)) {
            double temperature = reducingFleet ? 0 : temperature(spent);
            for (int i = 0; i < BATCH && annealer.scope.requests.size > 0; i++) {
                if (reducingFleet) {
                    annealer.fleet.step();
                } else {
                    annealer.step(temperature);
                }
            }
            steps += BATCH;
        }
    }

    private double temperature(double spent) {
        long made = steps - roundBeganAtStep;
        if (Double.isNaN(roundBeganAt) || made >= stepsOfOneRound) {
            beginRound(spent);
            made = 0;
        }
        double done = Math.max((double) made / stepsOfOneRound, (spent - roundBeganAt) / (1 - roundBeganAt));
        // The two small terms keep this estimate steady while the round has hardly begun.
        double expectedSteps = sharers * (made + 100) / (done + 0.002);
        return cooling.at(done, expectedSteps, round);
    }

    private void beginRound(double spent) {
        if (!Double.isNaN(roundBeganAt)) {
            round++;
            fruitless =
                    Annealer.isBetter(annealer.bestUnserved, annealer.bestCost, unservedBeforeRound, bestBeforeRound)
                            ? 0
                            : fruitless + 1;
            unservedBeforeRound.copy(annealer.bestUnserved);
            bestBeforeRound = annealer.bestCost;
        }
        roundBeganAt = spent;
        roundBeganAtStep = steps;
    }
}

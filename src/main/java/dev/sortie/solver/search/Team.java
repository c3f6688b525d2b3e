package dev.sortie.solver.search;

import dev.sortie.solver.Budget;
import dev.sortie.solver.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * Searches on several threads, which meet between epochs. On a large problem each takes a group of the tours and their
 * results are joined. On a small one each searches it all, and the one that lags takes over the leader's plan.
 */
final class Team {
    private static final int EPOCHS = 100;

    /** The least that a group needs for its search to be worth more than a second try at the whole. */
    private static final int JOBS_OF_A_GROUP = 90;

    private static final int TOURS_OF_A_GROUP = 4;

    /** How often in a search the threads that lag take over the best working plan. */
    private static final int MEETINGS = 10;

    /** The most of a budget that goes to freeing vehicles. */
    private static final double FLEET_SHARE = 0.7;

    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "sortie-search");
        thread.setDaemon(true);
        return thread;
    });

    private final Model model;
    private final Clock clock;
    private final Cooling cooling;
    private final Worker[] workers;
    private final Dice dice;
    private final State best;
    private final int epochs;
    private final Consumer<Progress> progress;

    /** {@code start} becomes the best plan, and is overwritten with better ones. */
    Team(State start, Budget budget, Clock clock, Consumer<Progress> progress) {
        this.clock = clock;
        this.progress = progress;
        model = start.model;
        best = start;
        dice = new Dice(budget.seed());
        cooling = new Cooling(start);
        long wanted = budget.iterations() > 0
                ? budget.iterations() / 500
                : budget.time().toMillis() / 15;
        epochs = (int) Math.max(1, Math.min(wanted, Math.max(EPOCHS, wanted / 10)));
        workers = new Worker[model.jobs.length < 4 ? 1 : Math.max(1, budget.threads())];
        for (int i = 0; i < workers.length; i++) {
            workers[i] = new Worker(start, budget.seed() * 1000 + i + 1, clock, cooling);
        }
    }

    State search() {
        reduceFleet();
        int working = model.rigs.length - best.empty.cardinality();
        int groups =
                Math.min(workers.length, Math.min(model.jobs.length / JOBS_OF_A_GROUP, working / TOURS_OF_A_GROUP));
        if (groups > 1 && model.isSeparable()) {
            searchInGroups(Arrays.copyOf(workers, groups));
        } else {
            searchSideBySide();
        }
        return best;
    }

    private void reduceFleet() {
        // Among unlike vehicles the fewest need not be the cheapest, so annealing keeps most of the time.
        double share = model.rigs[0].nextKind < model.rigs.length ? FLEET_SHARE / 3 : FLEET_SHARE;
        while (spent() < share && FleetReduction.mayPay(best)) {
            for (Worker worker : workers) {
                worker.reducingFleet = true;
            }
            runEpoch(workers);
            for (Worker worker : workers) {
                keepIfBetter(worker.annealer);
            }
            report();
            for (Worker worker : workers) {
                if (worker.annealer.best().empty.cardinality() < best.empty.cardinality()) {
                    worker.annealer.restartFrom(best);
                    worker.annealer.fleet.reset();
                }
            }
        }
        for (Worker worker : workers) {
            if (worker.reducingFleet) {
                worker.reducingFleet = false;
                worker.annealer.restartFrom(best);
            }
        }
    }

    private void searchSideBySide() {
        int meetings = 0;
        boolean exhausted = false;
        while (spent() < 1 && !exhausted) {
            runEpoch(workers);
            Worker leader = workers[0];
            exhausted = true;
            for (Worker worker : workers) {
                keepIfBetter(worker.annealer);
                leader = worker.annealer.cost < leader.annealer.cost ? worker : leader;
                exhausted &= worker.isExhausted();
            }
            report();
            if (spent() * MEETINGS >= meetings + 1) {
                meetings++;
                for (Worker worker : workers) {
                    if (worker != leader && worker.isInFirstRound() && leader.isInFirstRound()) {
                        worker.annealer.continueFrom(leader.annealer.state);
                    }
                }
            }
        }
    }

    private void searchInGroups(Worker[] team) {
        State joined = new State(model);
        State joinedBest = new State(model);
        joined.copy(best);
        Scope[] scopes = new Scope[team.length];
        for (int i = 0; i < team.length; i++) {
            scopes[i] = team[i].annealer.scope;
            team[i].sharers = team.length;
        }
        while (spent() < 1) {
            Partition.divide(joined, scopes, dice);
            for (Worker worker : team) {
                worker.annealer.restartFrom(joined);
            }
            runEpoch(team);
            for (Worker worker : team) {
                for (int id = 0; id < model.rigs.length; id++) {
                    if (worker.annealer.scope.tours[id]) {
                        joined.copyTour(worker.annealer.state, id);
                        joinedBest.copyTour(worker.annealer.best, id);
                    }
                }
            }
            joined.reindex();
            joinedBest.reindex();
            if (Annealer.isBelow(joinedBest.cost(), best.cost())) {
                best.copy(joinedBest);
            }
            report();
        }
    }

    private void keepIfBetter(Annealer annealer) {
        if (Annealer.isBelow(annealer.bestCost, best.cost())) {
            best.copy(annealer.best);
        }
    }

    private double spent() {
        long steps = 0;
        for (Worker worker : workers) {
            steps = Math.max(steps, worker.steps);
        }
        return clock.spent(steps);
    }

    private void runEpoch(Worker[] team) {
        cooling.fitTo(best);
        double until = Math.min(1, spent() + 1.0 / epochs);
        List<Future<?>> others = new ArrayList<>();
        try {
            for (int i = team.length - 1; i > 0; i--) {
                team[i].until = until;
                others.add(THREADS.submit(team[i]));
            }
            team[0].until = until;
            team[0].run();
            for (Future<?> other : others) {
                other.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The search was interrupted", e);
        } catch (ExecutionException e) {
            throw new IllegalStateException("A search thread failed", e);
        }
    }

    private void report() {
        long steps = 0;
        for (Worker worker : workers) {
            steps += worker.steps;
        }
        progress.accept(new Progress(Math.min(1, spent()), steps, best.cost()));
    }
}

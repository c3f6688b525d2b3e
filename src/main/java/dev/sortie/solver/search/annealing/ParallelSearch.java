package dev.sortie.solver.search.annealing;

import dev.sortie.solver.Budget;
import dev.sortie.solver.Progress;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.routes.SearchScope;
import dev.sortie.solver.search.routes.WorkingPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * Runs the search on several threads. The budget is cut into epochs, and the threads compare plans between them. On a
 * large problem each thread takes a group of the routes, and the results are joined. On a small one each searches the
 * whole problem, and from time to time those that lag copy the best working plan.
 */
public final class ParallelSearch {
    private static final int EPOCHS = 100;

    /** The smallest group that is worth a thread. With less, the thread does better to search the whole problem. */
    private static final int REQUESTS_OF_A_GROUP = 90;

    private static final int ROUTES_OF_A_GROUP = 4;

    /** How often in a search the threads that lag take over the best working plan. */
    private static final int MEETINGS = 10;

    /** The largest share of a budget that goes to {@link FleetReduction}. */
    private static final double FLEET_SHARE = 0.7;

    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "sortie-search");
        thread.setDaemon(true);
        return thread;
    });

    private final Model model;
    private final BudgetClock clock;
    private final Cooling cooling;
    private final Worker[] workers;
    private final SplitMix random;
    private final WorkingPlan best;
    private final int epochs;
    private final Consumer<Progress> progress;

    /** {@code start} becomes the best plan, and is overwritten with better ones. */
    public ParallelSearch(WorkingPlan start, Budget budget, BudgetClock clock, Consumer<Progress> progress) {
        this.clock = clock;
        this.progress = progress;
        model = start.model;
        best = start;
        random = new SplitMix(budget.seed());
        cooling = new Cooling(start);
        long wanted = budget.iterations() > 0
                ? budget.iterations() / 500
                : budget.time().toMillis() / 15;
        epochs = (int) Math.max(1, Math.min(wanted, Math.max(EPOCHS, wanted / 10)));
        workers = new Worker[model.requests.length < 4 ? 1 : Math.max(1, budget.threads())];
        for (int i = 0; i < workers.length; i++) {
            workers[i] = new Worker(start, budget.seed() * 1000 + i + 1, clock, cooling);
        }
    }

    public WorkingPlan search() {
        reduceFleet();
        int working = model.vehicles.length - best.empty.cardinality();
        int groups = Math.min(
                workers.length, Math.min(model.requests.length / REQUESTS_OF_A_GROUP, working / ROUTES_OF_A_GROUP));
        if (groups > 1 && model.isSeparable()) {
            searchInGroups(Arrays.copyOf(workers, groups));
        } else {
            searchSideBySide();
        }
        return best;
    }

    private void reduceFleet() {
        // Among unlike vehicles the fewest need not be the cheapest, so annealing keeps most of the time.
        double share = model.hasSeveralKinds() ? FLEET_SHARE / 3 : FLEET_SHARE;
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
                Annealer own = worker.annealer;
                leader = Annealer.isBetter(
                                own.plan.unserved, own.cost, leader.annealer.plan.unserved, leader.annealer.cost)
                        ? worker
                        : leader;
                exhausted &= worker.isExhausted();
            }
            report();
            if (spent() * MEETINGS >= meetings + 1) {
                meetings++;
                for (Worker worker : workers) {
                    if (worker != leader && worker.isInFirstRound() && leader.isInFirstRound()) {
                        worker.annealer.continueFrom(leader.annealer.plan);
                    }
                }
            }
        }
    }

    private void searchInGroups(Worker[] active) {
        WorkingPlan joined = new WorkingPlan(model);
        WorkingPlan joinedBest = new WorkingPlan(model);
        joined.copy(best);
        SearchScope[] scopes = new SearchScope[active.length];
        for (int i = 0; i < active.length; i++) {
            scopes[i] = active[i].annealer.scope;
            active[i].sharers = active.length;
        }
        while (spent() < 1) {
            Partition.divide(joined, scopes, random);
            for (Worker worker : active) {
                worker.annealer.restartFrom(joined);
            }
            runEpoch(active);
            for (Worker worker : active) {
                for (int id = 0; id < model.vehicles.length; id++) {
                    if (worker.annealer.scope.routes[id]) {
                        joined.copyRoute(worker.annealer.plan, id);
                        joinedBest.copyRoute(worker.annealer.best, id);
                    }
                }
            }
            joined.reindex();
            joinedBest.reindex();
            if (Annealer.isBetter(joinedBest.unserved, joinedBest.cost(), best.unserved, best.cost())) {
                best.copy(joinedBest);
            }
            report();
        }
    }

    private void keepIfBetter(Annealer annealer) {
        if (Annealer.isBetter(annealer.bestUnserved, annealer.bestCost, best.unserved, best.cost())) {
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

    private void runEpoch(Worker[] active) {
        cooling.fitTo(best);
        double until = Math.min(1, spent() + 1.0 / epochs);
        List<Future<?>> others = new ArrayList<>();
        try {
            for (int i = active.length - 1; i > 0; i--) {
                active[i].until = until;
                others.add(THREADS.submit(active[i]));
            }
            active[0].until = until;
            active[0].run();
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

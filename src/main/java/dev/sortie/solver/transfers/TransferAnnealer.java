package dev.sortie.solver.transfers;

import dev.sortie.solver.Budget;
import dev.sortie.solver.Progress;
import dev.sortie.solver.search.annealing.BudgetClock;
import dev.sortie.solver.search.annealing.Cooling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * The hand-over search: ruin and recreate over shipments and their hand-overs, accepted by simulated annealing. It has
 * its own removal and insertion, because a change to a van's route here also retimes the couriers who meet it.
 */
final class TransferAnnealer {
    /** The first and last temperature, as shares of what a shipment costs on average. */
    private static final double HOT = 0.7;

    private static final double COLD = 0.03;
    /** From this share of the budget on, only the best plan is worked on, and only gains are accepted. */
    private static final double LAST_DESCENT = 0.93;

    /** The chance that insertion skips a placement. */
    private static final double BLINK_RATE = 0.08;
    /** The share of steps in which insertion overlooks part of a vehicle's fixed cost. */
    private static final double DISCOUNT_RATE = 0.3;
    /** Of the shipments that were absent before a step, only so many are tried again in it. */
    private static final int RETRIES = 4;

    private static final int STEPS_PER_REPORT = 256;

    private final TransferPlan plan;
    private final SplittableRandom random;
    private final TransferRemoval removal;
    private final TransferInsertion insertion;

    TransferAnnealer(TransferPlan plan, long seed) {
        this.plan = plan;
        random = new SplittableRandom(seed);
        removal = new TransferRemoval(plan, random);
        insertion = new TransferInsertion(plan, random);
    }

    /**
     * Undoes the hand-overs that are no longer feasible, and inserts each absent shipment at its cheapest place. Those
     * that cost most to leave out go first.
     */
    void repair() {
        plan.removeUntilFeasible();
        List<TransferShipment> absent = absent();
        absent.sort(Comparator.comparingDouble((TransferShipment shipment) -> -shipment.absenceCost)
                .thenComparingDouble(shipment -> shipment.first().lastClosing));
        absent.forEach(insertion::insert);
        plan.keep();
    }

    /** Searches until the budget is spent, and leaves the plan at the best that it found. */
    void run(Budget budget, long beganNanos, Consumer<Progress> progress) {
        double current = plan.cost();
        double lowest = current;
        TransferStop[][] best = plan.snapshot();
        double scale = plan.routes.stream().mapToDouble(route -> route.cost).sum() / plan.shipments.size();
        BudgetClock clock = new BudgetClock(budget, beganNanos, 0);
        for (long step = 0; Double.isFinite(scale); step++) {
            double done = clock.spent(step);
            if (done >= 1) {
                break;
            }
            double temperature = done > LAST_DESCENT ? 0 : scale * Cooling.between(HOT, COLD, done);
            if (done > LAST_DESCENT && current > lowest + TransferInsertion.GAIN) {
                plan.restore(best);
                current = lowest;
            }
            double cost = step();
            if (cost < current + Cooling.allowance(temperature, random.nextDouble())) {
                plan.keep();
                current = cost;
            } else {
                plan.undo();
            }
            if (current < lowest - TransferInsertion.GAIN) {
                lowest = current;
                best = plan.snapshot();
            }
            if (step % STEPS_PER_REPORT == 0) {
                progress.accept(new Progress(done, step, lowest));
            }
        }
        plan.restore(best);
    }

    private double step() {
        List<TransferShipment> waiting = absent();
        removal.apply();
        List<TransferShipment> absent = absent();
        if (waiting.size() > RETRIES) {
            shuffle(waiting);
            absent.removeAll(new HashSet<>(waiting.subList(RETRIES, waiting.size())));
        }
        shuffle(absent);
        // A third of the steps go by closing time, a third take the longest journeys first, and the rest stay shuffled.
        switch (random.nextInt(6)) {
            case 0 -> absent.sort(Comparator.comparingDouble(shipment -> shipment.first().lastClosing));
            case 1 -> absent.sort(Comparator.comparingDouble(shipment -> -shipment.first().lastClosing));
            case 2, 3 -> absent.sort(Comparator.comparingDouble(shipment -> -length(shipment)));
            default -> {}
        }
        insertion.loosen(BLINK_RATE, random.nextDouble() < DISCOUNT_RATE ? random.nextDouble() : 0);
        absent.forEach(insertion::insert);
        return plan.cost();
    }

    private double length(TransferShipment shipment) {
        return plan.routes.get(0).leastSeconds(shipment.first().place, shipment.dropoff.place);
    }

    private List<TransferShipment> absent() {
        List<TransferShipment> absent = new ArrayList<>();
        for (TransferShipment shipment : plan.shipments) {
            if (shipment.route == null) {
                absent.add(shipment);
            }
        }
        return absent;
    }

    private void shuffle(List<TransferShipment> shipments) {
        for (int i = shipments.size() - 1; i > 0; i--) {
            Collections.swap(shipments, i, random.nextInt(i + 1));
        }
    }
}

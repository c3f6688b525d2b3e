package dev.sortie.solver.search;

import dev.sortie.solver.search.JobQueue.Order;
import java.util.function.BooleanSupplier;

/** Puts absent jobs back, one at a time and each at its cheapest place, in one of several orders. */
final class Recreate {
    private static final double BLINK = 0.01;

    /** How often a step puts its first job on an idle vehicle. */
    private static final double OPENING = 0.02;

    /** How often each order is drawn, after Christiaens and Vanden Berghe's weights for string removal. */
    private static final Order[] ORDERS = {
        Order.RANDOM, Order.RANDOM, Order.RANDOM, Order.RANDOM, Order.LARGEST, Order.LARGEST, Order.LARGEST,
        Order.FARTHEST, Order.FARTHEST, Order.NEAREST, Order.TIGHTEST, Order.TIGHTEST, Order.EARLIEST, Order.LATEST
    };

    private static final double[] WHOLENESS = {0, 0.3, 1, 1, 10};

    /** Long-absent jobs are tried again when they are among this many neighbors of the ruin. */
    private static final int RETRY_RADIUS = 12;

    final Reloads reloads;

    private final State state;
    private final Model model;
    private final Scope scope;
    private final Dice dice;
    private final Insertion insertion;
    private final JobQueue queue;

    /**
     * How often a step strays from greedy insertion, which is a poor guide where costs come in lumps. A small problem has
     * steps to spare for that, and a large one has not.
     */
    private final double daring;

    Recreate(State state, Scope scope, Dice dice) {
        this.state = state;
        this.scope = scope;
        this.dice = dice;
        model = state.model;
        Trial trial = new Trial(state);
        insertion = new Insertion(state, scope, trial, dice);
        reloads = new Reloads(state, trial, dice);
        queue = new JobQueue(model, dice);
        boolean lumpy = model.hasCarriers || model.hasFixedCosts || model.hasReloads || !model.rigs[0].plainTime;
        daring = Math.min(1, (lumpy ? 20.0 : 5.0) / model.jobs.length);
    }

    /** Inserts every absent job that has a place, with no chance involved, unless told to stop. */
    void complete(BooleanSupplier stop) {
        queueAllAbsent();
        queue.sort(Order.FARTHEST, true);
        configure(0, true, true);
        insertion.choice.wholeness = 1;
        for (int i = 0; i < queue.jobs.size && !stop.getAsBoolean(); i++) {
            Job job = queue.get(i);
            double before = state.costWith(job);
            boolean sound = insertion.insert(job, state.penaltyOf(job.id), Double.POSITIVE_INFINITY, Node.NONE)
                    && (!model.hasReloads || reloads.dropNeedless());
            if (sound && state.touchedJobs.size == 1 && state.costWith(job) <= before) {
                state.commit();
            } else {
                state.undo();
            }
        }
    }

    /**
     * Inserts what a ruin took out, and absent jobs near it.
     *
     * @return false as soon as the plan cannot end up cheaper than {@code threshold}
     */
    boolean after(Node seed, double threshold) {
        queue.jobs.clear();
        for (int i = 0; i < state.touchedJobs.size; i++) {
            queueIfAbsent(state.touchedJobs.get(i));
        }
        if (state.absent.size > queue.jobs.size) {
            int[] near = model.neighbors.of(seed);
            for (int i = 0; i < Math.min(near.length, RETRY_RADIUS); i++) {
                queueIfAbsent(model.nodes[near[i]].job);
            }
            queueIfAbsent(state.absent.get(dice.below(state.absent.size)));
        }
        double blink = dice.chance(0.2 * daring) ? 0.5 * dice.unit() : BLINK;
        configure(blink, dice.chance(0.2 * daring), true);
        if (model.hasFixedCosts && model.rigs[0].nextKind < model.rigs.length && dice.chance(0.2)) {
            insertion.choice.waiver = dice.unit();
        }
        queue.sort(ORDERS[dice.below(ORDERS.length)], dice.chance(0.5) && !model.hasCarriers);
        int opened = dice.chance(OPENING + 0.1 * daring) ? anyEmptyTour() : Node.NONE;
        // Dropping a load stop at the end can still lower the cost, so some steps run on past the threshold.
        boolean runsOn = model.makespanPerSecond > 0 || (model.hasReloads && dice.chance(daring));
        return insertQueue(
                        runsOn ? Double.POSITIVE_INFINITY : threshold,
                        opened,
                        model.hasCarriers ? dice.below(3) * 0.5 : 0)
                && (!model.hasReloads || reloads.dropNeedless());
    }

    /** Tries every absent job in the tours that are at work already. */
    boolean withoutOpening() {
        queueAllAbsent();
        configure(BLINK, true, false);
        queue.sort(ORDERS[dice.below(ORDERS.length)], false);
        return insertQueue(Double.POSITIVE_INFINITY, Node.NONE, 0) && (!model.hasReloads || reloads.dropNeedless());
    }

    private void configure(double blink, boolean everywhere, boolean mayOpen) {
        insertion.choice.blink = blink;
        insertion.choice.wholeness = model.hasSplits ? WHOLENESS[dice.below(WHOLENESS.length)] : 1;
        insertion.choice.waiver = 0;
        insertion.everywhere = everywhere;
        insertion.mayOpen = mayOpen;
    }

    private void queueAllAbsent() {
        queue.jobs.clear();
        for (int i = 0; i < state.absent.size; i++) {
            queueIfAbsent(state.absent.get(i));
        }
    }

    private void queueIfAbsent(int job) {
        if (state.absent.contains(job) && scope.jobs.contains(job) && !model.jobs[job].cutOff) {
            queue.jobs.add(job);
        }
    }

    private int anyEmptyTour() {
        int id = state.empty.nextSetBit(dice.below(model.rigs.length));
        id = id < 0 ? state.empty.nextSetBit(0) : id;
        // The first of its kind, so that vehicles are put to work in the order in which they are listed.
        for (int other = state.empty.nextSetBit(0); other >= 0; other = state.empty.nextSetBit(other + 1)) {
            if (model.rigs[other].nextKind == model.rigs[id].nextKind && scope.tours[other]) {
                return other;
            }
        }
        return Node.NONE;
    }

    /**
     * Inserts the sorted queue.
     *
     * @param opened an empty tour that takes the first job whatever it costs, since no one job pays for a vehicle
     * @param keenness the chance that a job is inserted though its carrier is cheaper, since others may share the trip
     */
    private boolean insertQueue(double threshold, int opened, double keenness) {
        double settled = state.cost() - state.toursCost();
        int count = queue.jobs.size;
        for (int i = 0; i < count; i++) {
            settled -= state.penaltyOf(queue.get(i).id);
        }
        for (int i = 0; i < count; i++) {
            Job job = queue.get(i);
            double headroom = threshold - state.toursCost() - settled + (count - 1 - i) * model.stability.changeCost;
            if (headroom < 0) {
                return false;
            }
            boolean commitment = job.kind == Job.Kind.ON_BOARD;
            int only = i == 0 && !commitment ? opened : Node.NONE;
            double worth = commitment || only != Node.NONE ? Double.MAX_VALUE : state.penaltyOf(job.id);
            if (worth == job.carrier && dice.chance(keenness)) {
                worth = job.unserved;
            }
            if (!insertion.insert(job, worth, headroom, only) || (commitment && state.absent.contains(job.id))) {
                return false;
            }
            settled += state.penaltyOf(job.id);
        }
        return true;
    }
}

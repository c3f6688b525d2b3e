package dev.sortie.solver.search;

import java.util.Arrays;

/**
 * The best placement of one job so far. Scans offer it placements. One whose cost is exact counts at once; the others
 * wait until the tour is scanned, and are then tried in the order of their bounds until none can win.
 */
final class Choice {
    final Placement best = new Placement();
    final Stowage stowage;

    /** By commodity: what remains of a split job. */
    final double[] toGive;

    final double[] toTake;

    /** The share of the placements on offer that are passed over, so that the greedy choice varies. */
    double blink;

    /** How strongly a placement that serves only a part is weighted up: 0 not at all, 1 in proportion. */
    double wholeness;

    /** The share of a fixed cost that is overlooked, since the jobs that follow may share the vehicle. */
    double waiver;

    double makespan;

    private final State state;
    private final Trial trial;
    private final Dice dice;
    private Placement[] waiting = {new Placement()};
    private int count;
    private Job job;
    private int node;
    private double worth;
    private double remaining;

    Choice(State state, Trial trial, Dice dice) {
        this.state = state;
        this.trial = trial;
        this.dice = dice;
        Goods goods = state.model.goods;
        stowage = new Stowage(goods);
        toGive = new double[goods.commodities];
        toTake = new double[goods.commodities];
        job = state.model.jobs[0];
    }

    /** Starts over, for a job's node. Serving all that remains of it must add less than {@code limit}. */
    void begin(Job next, int nextNode, double limit) {
        job = next;
        node = nextNode;
        worth = limit;
        best.tour = Node.NONE;
        best.score = next.kind == Job.Kind.SPLIT ? Double.POSITIVE_INFINITY : limit;
        makespan = state.model.makespanPerSecond > 0 ? state.makespan() : 0;
        if (next.kind == Job.Kind.SPLIT) {
            measureRemainder(next);
        }
    }

    private void measureRemainder(Job split) {
        int commodities = toGive.length;
        remaining = 0;
        for (int c = 0; c < commodities; c++) {
            toGive[c] = split.give[c];
            toTake[c] = split.take[c];
            for (int visit = split.firstNode; visit < split.firstNode + split.nodeCount; visit++) {
                if (state.tourOf[visit] != Node.NONE) {
                    toGive[c] -= state.portions.give[visit * commodities + c];
                    toTake[c] -= state.portions.take[visit * commodities + c];
                }
            }
            remaining += toGive[c] + toTake[c];
        }
    }

    /** What the first stop of an idle tour adds besides its detour and wages. */
    double openingCost(Tour tour) {
        return tour.isIdle() ? tour.openingCost() - waiver * tour.rig.fixed : 0;
    }

    boolean found() {
        return best.tour != Node.NONE;
    }

    /** The share of what remains of a split job that fits at a place; the quantities are left in the stowage. */
    double shareThatFits(Tour tour, int after, Way way, int depot) {
        return stowage.fitMost(tour, after, way, depot, toGive, toTake, state.stock) / remaining;
    }

    void offer(Tour tour, int after, int dropAfter, Way way, int depot, double cost, double share) {
        double score = weigh(cost, share);
        if (score >= best.score || (blink > 0 && dice.chance(blink))) {
            return;
        }
        boolean exact = way == Way.DIRECT && tour.rig.plainTime && !tour.rig.paysForLoad && !state.model.goods.finite;
        Placement placement = exact ? best : nextWaiting();
        placement.tour = tour.rig.id;
        placement.after = after;
        placement.dropAfter = dropAfter;
        placement.way = way;
        placement.depot = depot;
        placement.cost = cost;
        placement.share = share;
        placement.score = score;
    }

    private double weigh(double cost, double share) {
        if (cost >= worth * share) {
            return Double.POSITIVE_INFINITY;
        }
        return share == 1 ? cost : (Math.max(0, cost) + 1e-6) * (1 + wholeness * (1 / share - 1));
    }

    private Placement nextWaiting() {
        if (count == waiting.length) {
            waiting = Arrays.copyOf(waiting, 2 * count);
            for (int i = count; i < waiting.length; i++) {
                waiting[i] = new Placement();
            }
        }
        return waiting[count++];
    }

    /** Tries the placements that wait, all of which are in this tour. */
    void settle(Tour tour) {
        while (count > 0) {
            int least = 0;
            for (int i = 1; i < count; i++) {
                least = waiting[i].score < waiting[least].score ? i : least;
            }
            Placement next = waiting[least];
            if (next.score >= best.score) {
                break;
            }
            waiting[least] = waiting[--count];
            waiting[count] = next;
            choosePortion(tour, next);
            next.cost = trial.costOf(tour, next, job, node, makespan) - (tour.isIdle() ? waiver * tour.rig.fixed : 0);
            next.score = weigh(next.cost, next.share);
            if (next.score < best.score) {
                best.copy(next);
            }
        }
        count = 0;
    }

    /** Gives a split job's new visit the quantities that fit at a placement. */
    void choosePortion(Tour tour, Placement placement) {
        if (job.kind == Job.Kind.SPLIT) {
            shareThatFits(tour, placement.after, placement.way, placement.depot);
            state.portions.set(node, stowage.give, stowage.take);
        }
    }
}

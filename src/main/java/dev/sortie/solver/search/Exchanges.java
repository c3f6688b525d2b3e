package dev.sortie.solver.search;

import static dev.sortie.solver.search.Tour.DEPART;
import static dev.sortie.solver.search.Tour.LATEST;
import static dev.sortie.solver.search.Tour.PRICE;
import static dev.sortie.solver.search.Tour.STRIDE;

import dev.sortie.model.StopType;

/**
 * Moves that keep strings of stops together: Or-opt, and swapping the tails of two tours. Each is weighed by its legs
 * and windows in O(1); the state's refresh then decides exactly.
 */
final class Exchanges {
    private static final int NEIGHBORS_TRIED = 10;
    private static final int LONGEST_SEGMENT = 3;

    private final State state;
    private final Model model;
    private final Scope scope;
    private final Dice dice;
    private int[] moved = new int[LONGEST_SEGMENT];

    Exchanges(State state, Scope scope, Dice dice) {
        this.state = state;
        this.scope = scope;
        this.dice = dice;
        model = state.model;
    }

    /**
     * Makes the first move that puts a stop before one of its neighbors and adds less than {@code allowance} in travel.
     *
     * @return whether one was made and left its tours feasible
     */
    boolean around(Node seed, double allowance) {
        int own = state.tourOf[seed.id];
        if (own == Node.NONE) {
            return false;
        }
        Tour from = state.tours[own];
        int p = from.positionOf(seed.id);
        int length = Math.min(p, 1 + dice.below(LONGEST_SEGMENT));
        int[] near = model.neighbors.of(seed);
        for (int i = 1; i < Math.min(near.length, NEIGHBORS_TRIED); i++) {
            int id = state.tourOf[near[i]];
            if (id == Node.NONE || !scope.tours[id]) {
                continue;
            }
            Tour to = state.tours[id];
            int q = to.positionOf(near[i]) - 1;
            if (to != from && costOfSwap(from, p, to, q) < allowance) {
                return swapTails(from, p, to, q) && refresh(from, to);
            }
            if ((to != from || q > p || q < p - length) && costOfMove(from, p - length + 1, p, to, q) < allowance) {
                return move(from, p - length + 1, length, to, q) && refresh(from, to);
            }
        }
        return false;
    }

    /** Gives a tour's stops to an unlike vehicle, and that one's to it. */
    boolean swapVehicles(int id) {
        int other = dice.below(model.rigs.length);
        if (!scope.tours[other] || model.rigs[other].nextKind == model.rigs[id].nextKind) {
            return false;
        }
        Tour one = state.tours[id];
        Tour two = state.tours[other];
        return swapTails(one, 0, two, 0) && refresh(one, two);
    }

    private boolean refresh(Tour one, Tour other) {
        return state.refresh(one) == Tour.SOUND && (one == other || state.refresh(other) == Tour.SOUND);
    }

    private static double costOfSwap(Tour a, int p, Tour b, int q) {
        return costOfLink(a, p, b, q + 1) + costOfLink(b, q, a, p + 1);
    }

    /** What it adds to go on from a position of one tour to a position of another; infinity if that is too late. */
    private static double costOfLink(Tour head, int p, Tour tail, int q) {
        Rig rig = head.rig;
        int to = q > tail.size ? rig.endPlace : tail.place[q];
        double arrival = head.times[p * STRIDE + DEPART] + rig.network.leastShare * rig.time.between(head.place[p], to);
        if (arrival > tail.times[q * STRIDE + LATEST] + Time.TOLERANCE) {
            return Double.POSITIVE_INFINITY;
        }
        return rig.priceRate * (rig.price.between(head.place[p], to) - head.times[p * STRIDE + PRICE]);
    }

    private static double costOfMove(Tour from, int first, int last, Tour to, int after) {
        double[] times = from.times;
        Rig rig = to.rig;
        double gap = from.rig.price.between(from.place[first - 1], from.place[last + 1]);
        double saved = times[(first - 1) * STRIDE + PRICE] + times[last * STRIDE + PRICE] - gap;
        double added = rig.price.between(to.place[after], from.place[first])
                + rig.price.between(from.place[last], to.place[after + 1])
                - to.times[after * STRIDE + PRICE];
        boolean misses = to != from
                && (to.times[after * STRIDE + DEPART] > from.at(first).due
                        || from.at(last).ready > to.times[(after + 1) * STRIDE + LATEST]);
        return misses ? Double.POSITIVE_INFINITY : rig.priceRate * added - from.rig.priceRate * saved;
    }

    private boolean move(Tour from, int first, int length, Tour to, int after) {
        if (!mayMove(from, first, length, to)) {
            return false;
        }
        state.edit(from.rig.id);
        state.edit(to.rig.id);
        System.arraycopy(from.node, first, moved, 0, length);
        from.remove(first, length);
        int at = to == from && after > first ? after - length + 1 : after + 1;
        to.splice(at, 0, moved, 0, length);
        assign(to, at, length);
        return true;
    }

    private boolean swapTails(Tour a, int p, Tour b, int q) {
        int tailA = a.size - p;
        int tailB = b.size - q;
        if (!mayMove(a, p + 1, tailA, b) || !mayMove(b, q + 1, tailB, a)) {
            return false;
        }
        state.edit(a.rig.id);
        state.edit(b.rig.id);
        moved = moved.length < tailA ? new int[2 * tailA] : moved;
        System.arraycopy(a.node, p + 1, moved, 0, tailA);
        a.splice(p + 1, tailA, b.node, q + 1, tailB);
        b.splice(q + 1, tailB, moved, 0, tailA);
        assign(a, p + 1, tailB);
        assign(b, q + 1, tailA);
        return true;
    }

    /** Whether another tour may take a string, which must hold both ends of each of its shipments. */
    private boolean mayMove(Tour from, int first, int length, Tour to) {
        int open = 0;
        for (int p = first; p < first + length; p++) {
            Node node = from.at(p);
            if (node.isLoad() ? to.rig.bulk || !to.rig.loadsAt(node.id) : !model.jobs[node.job].allows(to.rig)) {
                return false;
            }
            if (model.hasShipments && !node.isLoad() && model.jobs[node.job].kind == Job.Kind.SHIPMENT) {
                // A pickup's node is the one before its drop-off's.
                if (node.type == StopType.DROPOFF && from.positionOf(node.id - 1) < first) {
                    return false;
                }
                open += node.type == StopType.PICKUP ? 1 : -1;
            }
        }
        return open == 0;
    }

    private void assign(Tour tour, int first, int length) {
        for (int p = first; p < first + length; p++) {
            state.assign(tour.at(p), tour.rig.id);
        }
    }
}

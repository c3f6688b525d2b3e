package dev.sortie.solver.search.insertion;

import dev.sortie.solver.search.compiled.CommodityIndex;
import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;
import java.util.Arrays;

/**
 * Keeps the best placement found so far for one request. The scans offer it placements. One whose cost is exact is
 * compared at once. The others wait until their route is scanned, and are then checked exactly, lowest bound first,
 * until no bound can beat the best.
 */
public final class PlacementChoice {
    /** A bound this close to the best cost, as a share of it, is a tie. The many equal trips of large work are then not all checked. */
    private static final double TIE = 1e-7;

    final Placement best = new Placement();
    final CapacityCheck capacityCheck;

    /** What remains to be delivered and collected for a split request, by commodity. */
    final double[] toGive;

    final double[] toTake;

    /** The chance that a placement is skipped, so that the greedy choice varies. SISR calls this blinking. */
    public double blink;

    /**
     * How strongly a placement that serves only part of a request is penalized. At 0 it is not, and at 1 its cost is
     * divided by the share that it serves.
     */
    public double wholeness;

    /**
     * The share of an idle vehicle's fixed cost that is ignored, since the requests that follow may use that vehicle
     * too.
     */
    public double waiver;

    double makespan;

    private final WorkingPlan plan;
    private final ExactCheck exactCheck;
    private final SplitMix random;
    private Placement[] waiting = {new Placement()};
    private int count;
    private CompiledRequest request;
    private int node;
    private double worth;
    private double remaining;

    PlacementChoice(WorkingPlan plan, ExactCheck exactCheck, SplitMix random) {
        this.plan = plan;
        this.exactCheck = exactCheck;
        this.random = random;
        CommodityIndex goods = plan.model.goods;
        capacityCheck = new CapacityCheck(goods);
        toGive = new double[goods.commodities];
        toTake = new double[goods.commodities];
        request = plan.model.requests[0];
    }

    /**
     * Begins the choice for a request's node. Only a placement that would serve all that remains for less than
     * {@code limit} is taken.
     */
    void begin(CompiledRequest next, int nextNode, double limit) {
        request = next;
        node = nextNode;
        worth = limit;
        best.route = Node.NONE;
        best.score = next.kind == CompiledRequest.Kind.SPLIT ? Double.POSITIVE_INFINITY : limit;
        makespan = plan.model.makespanPerSecond > 0 ? plan.makespan() : 0;
        if (next.kind == CompiledRequest.Kind.SPLIT) {
            measureRemainder(next);
        }
    }

    private void measureRemainder(CompiledRequest split) {
        int commodities = toGive.length;
        remaining = 0;
        for (int c = 0; c < commodities; c++) {
            toGive[c] = split.give[c];
            toTake[c] = split.take[c];
            for (int visit = split.firstNode; visit < split.firstNode + split.nodeCount; visit++) {
                if (plan.routeOf[visit] != Node.NONE) {
                    toGive[c] -= plan.portions.give[visit * commodities + c];
                    toTake[c] -= plan.portions.take[visit * commodities + c];
                }
            }
            remaining += toGive[c] + toTake[c];
        }
    }

    /** What the first stop of an idle route adds besides its detour and wages. */
    double openingCost(WorkingRoute route) {
        return route.isIdle() ? route.openingCost() - waiver * route.vehicle.fixed : 0;
    }

    boolean found() {
        return best.route != Node.NONE;
    }

    /**
     * The share of what remains of a split request that fits at a position. The quantities are left in
     * {@link #capacityCheck}.
     */
    double shareThatFits(WorkingRoute route, int after, ReloadOption reload, int depot) {
        return capacityCheck.fitMost(route, after, reload, depot, toGive, toTake, plan.stock) / remaining;
    }

    void offer(
            WorkingRoute route, int after, int dropAfter, ReloadOption reload, int depot, double cost, double share) {
        double score = weigh(cost, share);
        if (score >= best.score || (blink > 0 && random.chance(blink))) {
            return;
        }
        boolean exact = reload == ReloadOption.NONE
                && route.vehicle.plainTime
                && !route.vehicle.paysForLoad
                && !plan.model.goods.finite;
        Placement placement = exact ? best : nextWaiting();
        placement.route = route.vehicle.id;
        placement.after = after;
        placement.dropAfter = dropAfter;
        placement.reload = reload;
        placement.depot = depot;
        placement.cost = cost;
        placement.share = share;
        placement.score = score;
    }

    /** Offers the whole request with load stops before it, and one after it unless {@code depotAfter} is {@link Node#NONE}. */
    void offerDetour(WorkingRoute route, int after, int[] depots, int loads, int depotAfter, double cost) {
        int slot = count;
        offer(route, after, after, ReloadOption.DETOUR, depotAfter, cost, 1);
        if (count > slot) {
            waiting[slot].loadsBefore = loads;
            System.arraycopy(depots, 0, waiting[slot].depotsBefore, 0, loads);
        }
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

    /** Gives the waiting placements, which are all in this route, their exact check. */
    void settle(WorkingRoute route) {
        while (count > 0) {
            int least = 0;
            for (int i = 1; i < count; i++) {
                least = waiting[i].score < waiting[least].score ? i : least;
            }
            Placement next = waiting[least];
            if (next.score >= best.score - TIE * Math.abs(next.score)) {
                break;
            }
            waiting[least] = waiting[--count];
            waiting[count] = next;
            choosePortion(route, next);
            next.cost = exactCheck.costOf(route, next, request, node, makespan)
                    - (route.isIdle() ? waiver * route.vehicle.fixed : 0);
            next.score = weigh(next.cost, next.share);
            if (next.score < best.score) {
                best.copy(next);
            }
        }
        count = 0;
    }

    /** Gives a split request's new visit the quantities that fit at a placement. */
    void choosePortion(WorkingRoute route, Placement placement) {
        if (request.kind == CompiledRequest.Kind.SPLIT) {
            shareThatFits(route, placement.after, placement.reload, placement.depot);
            plan.portions.set(node, capacityCheck.give, capacityCheck.take);
        }
    }
}

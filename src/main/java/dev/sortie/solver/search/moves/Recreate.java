package dev.sortie.solver.search.moves;

import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.insertion.ExactCheck;
import dev.sortie.solver.search.insertion.Insertion;
import dev.sortie.solver.search.moves.RequestQueue.Order;
import dev.sortie.solver.search.routes.SearchScope;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.triage.UnservedShares;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

/**
 * The recreate half of ruin and recreate. It inserts absent requests one at a time, each at its cheapest place, in an
 * order drawn at random.
 */
public final class Recreate {
    /** The usual chance that insertion skips a placement. */
    private static final double BLINK = 0.01;

    /** Times {@link #exploration}, the chance that a step skips many more, up to {@link #MOST_BLINK}. */
    private static final double HEAVY_BLINK_CHANCE = 0.2;

    private static final double MOST_BLINK = 0.5;

    /** Times {@link #exploration}, the chance that a step scans distant routes as well as near ones. */
    private static final double SCAN_ALL_CHANCE = 0.2;

    /** The chance that a step ignores part of the fixed costs, so that a larger vehicle can win its first stop. */
    private static final double WAIVER_CHANCE = 0.2;

    /** The chance that the requests which cost most to leave out are inserted first. */
    private static final double BY_PRIORITY_CHANCE = 0.5;

    /** The least chance that a step puts its first request on an idle vehicle, whatever that costs. */
    private static final double OPENING_CHANCE = 0.02;

    /** Times {@link #exploration}, what is added to that chance. */
    private static final double EXTRA_OPENING_CHANCE = 0.1;

    /** Up to this many requests, {@link #exploration} is 1. Beyond that it falls in proportion. */
    private static final double EXPLORED_REQUESTS = 5;

    /** The same for a problem in which one request can bring a large cost. */
    private static final double EXPLORED_REQUESTS_IF_UNEVEN = 20;

    /** How often each order is drawn, after Christiaens and Vanden Berghe's weights for string removal. */
    private static final Order[] ORDERS = {
        Order.RANDOM, Order.RANDOM, Order.RANDOM, Order.RANDOM, Order.LARGEST, Order.LARGEST, Order.LARGEST,
        Order.FARTHEST, Order.FARTHEST, Order.NEAREST, Order.TIGHTEST, Order.TIGHTEST, Order.EARLIEST, Order.LATEST
    };

    /** The values from which a step draws its penalty on serving only part of a split request. */
    private static final double[] WHOLENESS = {0, 0.3, 1, 1, 10};

    /** Requests that were absent before the step are tried again if they are among this many neighbors of its seed. */
    private static final int RETRY_RADIUS = 12;

    public final Reloads reloads;

    private final WorkingPlan plan;
    private final Model model;
    private final SearchScope scope;
    private final SplitMix random;
    private final Insertion insertion;
    private final RequestQueue queue;

    /** What the step would leave unserved if all that is still queued found a place. */
    private final UnservedShares atBest;

    /**
     * Scales the chances of departing from greedy insertion, from 0 to 1. Greedy choices are a poor guide where one
     * request can bring a large cost, such as a vehicle's fixed cost. A small problem has steps to spare for other
     * choices, and a large one has not.
     */
    private final double exploration;

    public Recreate(WorkingPlan plan, SearchScope scope, SplitMix random) {
        this.plan = plan;
        this.scope = scope;
        this.random = random;
        model = plan.model;
        ExactCheck exactCheck = new ExactCheck(plan);
        insertion = new Insertion(plan, scope, exactCheck, random);
        reloads = new Reloads(plan, exactCheck, random);
        queue = new RequestQueue(model, random);
        atBest = new UnservedShares(model.index.tiers.count());
        boolean uneven = model.hasCarriers || model.hasFixedCosts || model.hasReloads || !model.vehicles[0].plainTime;
        exploration = Math.min(1, (uneven ? EXPLORED_REQUESTS_IF_UNEVEN : EXPLORED_REQUESTS) / model.requests.length);
    }

    /** Inserts every absent request that is feasible and worth its cost, without blinking, unless told to stop. Returns the routes that it has changed. */
    public BitSet complete(BooleanSupplier stop) {
        BitSet changed = new BitSet();
        queueAllAbsent();
        queue.sort(Order.FARTHEST, true);
        configure(0, true, true);
        insertion.choice.wholeness = 1;
        for (int i = 0; i < queue.requests.size && !stop.getAsBoolean(); i++) {
            if (improveBy(queue.get(i))) {
                for (int r = 0; r < plan.touchedRoutes.size; r++) {
                    changed.set(plan.touchedRoutes.get(r));
                }
                plan.commit();
            } else {
                plan.undo();
            }
        }
        return changed;
    }

    /** Inserts as much of a request as is feasible and worth its cost, and returns whether the step is worth keeping. */
    private boolean improveBy(CompiledRequest request) {
        double before = plan.costWith(request);
        boolean feasible = insertion.insert(request, plan.worthOf(request.id), Double.POSITIVE_INFINITY, Node.NONE)
                && (!model.hasReloads || reloads.dropNeedless());
        int change = plan.changeInUnserved();
        return feasible
                && plan.touchedRequests.size == 1
                && (change != 0
                        ? change < 0
                        : plan.unservedShareOf(request.id) == 0 && plan.costWith(request) <= before);
    }

    /**
     * Inserts the requests that a removal has just taken out, and absent requests near its seed.
     *
     * @return false as soon as the plan can end up neither serving more, nor serving the same for less than {@code threshold}
     */
    public boolean after(Node seed, double threshold) {
        queue.requests.clear();
        for (int i = 0; i < plan.touchedRequests.size; i++) {
            queueIfAbsent(plan.touchedRequests.get(i));
        }
        if (plan.absent.size > queue.requests.size) {
            int[] near = model.neighbors.of(seed);
            for (int i = 0; i < Math.min(near.length, RETRY_RADIUS); i++) {
                queueIfAbsent(model.nodes[near[i]].request);
            }
            queueIfAbsent(plan.absent.get(random.below(plan.absent.size)));
        }
        double blink = random.chance(HEAVY_BLINK_CHANCE * exploration) ? MOST_BLINK * random.unit() : BLINK;
        configure(blink, random.chance(SCAN_ALL_CHANCE * exploration), true);
        if (model.hasFixedCosts && model.hasSeveralKinds() && random.chance(WAIVER_CHANCE)) {
            insertion.choice.waiver = random.unit();
        }
        queue.sort(ORDERS[random.below(ORDERS.length)], random.chance(BY_PRIORITY_CHANCE) && !model.hasCarriers);
        int opened = random.chance(OPENING_CHANCE + EXTRA_OPENING_CHANCE * exploration) ? anyEmptyRoute() : Node.NONE;
        // Dropping a load stop at the end can still lower the cost, so some steps run on past the threshold.
        boolean runsOn = model.makespanPerSecond > 0 || (model.hasReloads && random.chance(exploration));
        return insertQueue(
                        runsOn ? Double.POSITIVE_INFINITY : threshold,
                        opened,
                        model.hasCarriers ? random.below(3) * 0.5 : 0)
                && (!model.hasReloads || reloads.dropNeedless());
    }

    /** Tries to insert every absent request without putting another vehicle to work. */
    public boolean withoutOpening() {
        queueAllAbsent();
        configure(BLINK, true, false);
        queue.sort(ORDERS[random.below(ORDERS.length)], false);
        return insertQueue(Double.POSITIVE_INFINITY, Node.NONE, 0) && (!model.hasReloads || reloads.dropNeedless());
    }

    private void configure(double blink, boolean everywhere, boolean mayOpen) {
        insertion.choice.blink = blink;
        insertion.choice.wholeness = model.hasSplits ? WHOLENESS[random.below(WHOLENESS.length)] : 1;
        insertion.choice.waiver = 0;
        insertion.everywhere = everywhere;
        insertion.mayOpen = mayOpen;
    }

    private void queueAllAbsent() {
        queue.requests.clear();
        for (int i = 0; i < plan.absent.size; i++) {
            queueIfAbsent(plan.absent.get(i));
        }
    }

    private void queueIfAbsent(int request) {
        if (plan.absent.contains(request) && scope.requests.contains(request) && !model.requests[request].cutOff) {
            queue.requests.add(request);
        }
    }

    private int anyEmptyRoute() {
        int id = plan.empty.nextSetBit(random.below(model.vehicles.length));
        id = id < 0 ? plan.empty.nextSetBit(0) : id;
        // The first of its kind, so that vehicles are put to work in the order in which they are listed.
        for (int other = plan.empty.nextSetBit(0); other >= 0; other = plan.empty.nextSetBit(other + 1)) {
            if (model.vehicles[other].nextKind == model.vehicles[id].nextKind && scope.routes[other]) {
                return other;
            }
        }
        return Node.NONE;
    }

    /**
     * Inserts the sorted queue.
     *
     * @param opened an empty route that takes the first request whatever it costs, since no one request pays for a
     *     vehicle
     * @param ownFleetChance the chance that a request is inserted though its carrier is cheaper, since others may share the
     *     trip
     */
    private boolean insertQueue(double threshold, int opened, double ownFleetChance) {
        double settled = plan.cost() - plan.routesCost();
        int count = queue.requests.size;
        atBest.copy(plan.unserved);
        for (int i = 0; i < count; i++) {
            CompiledRequest request = queue.get(i);
            settled -= plan.penaltyOf(request.id);
            atBest.add(request.tier, -plan.unservedShareOf(request.id));
        }
        for (int i = 0; i < count; i++) {
            CompiledRequest request = queue.get(i);
            int outlook = threshold == Double.POSITIVE_INFINITY ? -1 : atBest.compareWith(plan.unservedBefore);
            double headroom = outlook < 0
                    ? Double.POSITIVE_INFINITY
                    : threshold - plan.routesCost() - settled + (count - 1 - i) * model.changeCosts.changeCost;
            if (outlook > 0 || headroom < 0) {
                return false;
            }
            boolean commitment = request.kind == CompiledRequest.Kind.ON_BOARD;
            int only = i == 0 && !commitment ? opened : Node.NONE;
            double worth = commitment || only != Node.NONE ? Double.MAX_VALUE : plan.worthOf(request.id);
            if (worth == request.carrier && random.chance(ownFleetChance)) {
                worth = Math.max(request.carrier, request.unserved);
            }
            if (!insertion.insert(request, worth, headroom, only) || (commitment && plan.absent.contains(request.id))) {
                return false;
            }
            settled += plan.penaltyOf(request.id);
            atBest.add(request.tier, plan.unservedShareOf(request.id));
        }
        return true;
    }
}

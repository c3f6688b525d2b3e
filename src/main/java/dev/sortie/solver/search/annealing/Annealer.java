package dev.sortie.solver.search.annealing;

import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.IntSet;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.moves.LocalMoves;
import dev.sortie.solver.search.moves.Recreate;
import dev.sortie.solver.search.moves.StringRemoval;
import dev.sortie.solver.search.routes.SearchScope;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.triage.UnservedShares;

/**
 * One thread's search. It changes its working plan step by step, accepts or undoes each step by simulated annealing,
 * and remembers the best plan that it has seen.
 */
public final class Annealer {
    private static final int LOCAL_MOVES_PER_STEP = 2;

    /** The chance that a local move swaps two whole routes, in a fleet with several kinds of vehicle. */
    private static final double VEHICLE_SWAP_CHANCE = 0.1;

    /** The chance that a step works around an absent request, to make room for it. */
    private static final double ABSENT_SEED_CHANCE = 0.2;

    /** The chance that such a step, for a request that must be served, begins by taking the lower priorities off a route. */
    private static final double DISPLACE_CHANCE = 0.15;

    /** The least chance that a step begins by changing a load stop. It is higher in a small problem. */
    private static final double RELOAD_CHANGE_CHANCE = 0.05;

    /** The chance that such a step removes no strings, so that the new load stop is judged by itself. */
    private static final double ONLY_RELOAD_CHANGE_CHANCE = 0.3;

    /**
     * Divided by one more than the number of its stops, the chance that a route is emptied. Only that can save a fixed
     * cost or a trip, and it succeeds mostly on short routes.
     */
    private static final double CLEAR_ROUTE_CHANCE = 0.3;

    /** The chance that load stops which a removal has made needless are kept for the insertions that follow. */
    private static final double KEEP_RELOADS_CHANCE = 0.5;

    public final WorkingPlan plan;
    final WorkingPlan best;
    final SearchScope scope;
    final FleetReduction fleet;
    public double cost;
    double bestCost;
    final UnservedShares bestUnserved;

    private final Model model;
    private final SplitMix random;
    private final StringRemoval ruin;
    private final Recreate recreate;
    private final LocalMoves localMoves;

    /** The routes in which the working plan differs from the best. */
    private final IntSet unsaved;

    public Annealer(WorkingPlan start, long seed) {
        model = start.model;
        random = new SplitMix(seed);
        plan = new WorkingPlan(model);
        best = new WorkingPlan(model);
        scope = new SearchScope(model);
        ruin = new StringRemoval(plan, scope, random);
        recreate = new Recreate(plan, scope, random);
        localMoves = new LocalMoves(plan, scope, random);
        fleet = new FleetReduction(this, ruin, recreate, random);
        unsaved = new IntSet(model.vehicles.length);
        bestUnserved = new UnservedShares(model.index.tiers.count());
        restartFrom(start);
    }

    /** Replaces both the working plan and the best plan with a copy of another. */
    void restartFrom(WorkingPlan other) {
        best.copy(other);
        bestCost = best.cost();
        bestUnserved.copy(best.unserved);
        continueFrom(other);
        unsaved.clear();
    }

    /** Replaces the working plan with a copy of another, and keeps the best plan. */
    void continueFrom(WorkingPlan other) {
        plan.copy(other);
        cost = plan.cost();
        for (CompiledVehicle vehicle : model.vehicles) {
            unsaved.add(vehicle.id);
        }
    }

    /**
     * Removes some stops and inserts them again (ruin and recreate), then tries a few local moves. A change that raises
     * the cost by x is accepted with probability exp(-x / temperature).
     */
    public void step(double temperature) {
        Node seed = pickSeed();
        double threshold = cost + Cooling.allowance(temperature, random.unit());
        conclude(ruin(seed) && recreate.after(seed, threshold), threshold);
        for (int i = 0; i < LOCAL_MOVES_PER_STEP; i++) {
            double allowance = Cooling.allowance(temperature, random.unit());
            seed = pickSeed();
            int route = plan.routeOf[seed.id];
            boolean swaps = model.hasSeveralKinds() && route != Node.NONE && random.chance(VEHICLE_SWAP_CHANCE);
            boolean made = swaps ? localMoves.swapVehicles(route) : localMoves.around(seed, allowance);
            conclude(made && (!model.hasReloads || recreate.reloads.dropNeedless()), cost + allowance);
        }
    }

    Node pickSeed() {
        int id = scope.requests.get(random.below(scope.requests.size));
        if (plan.absent.size > 0 && random.chance(ABSENT_SEED_CHANCE)) {
            int absent = plan.absent.get(random.below(plan.absent.size));
            id = scope.requests.contains(absent) ? absent : id;
        }
        CompiledRequest request = model.requests[id];
        return model.nodes[request.firstNode + (request.kind == CompiledRequest.Kind.SHIPMENT ? random.below(2) : 0)];
    }

    private boolean ruin(Node seed) {
        if (model.hasPrecedence && plan.unservedShareOf(seed.request) > 0 && random.chance(DISPLACE_CHANCE)) {
            CompiledRequest request = model.requests[seed.request];
            int id = random.below(model.vehicles.length);
            if (scope.routes[id] && request.allows(model.vehicles[id]) && !ruin.clearBelow(id, request.tier, false)) {
                return false;
            }
        }
        int route = plan.routeOf[seed.id];
        boolean changesReload = route != Node.NONE
                && model.hasReloads
                && random.chance(RELOAD_CHANGE_CHANCE + 1.0 / (4 + model.requests.length));
        if (changesReload
                && !recreate.reloads.perturb(route, plan.routes[route].positionOf(seed.id) - random.below(2))) {
            return false;
        }
        boolean clearingMayPay = model.hasFixedCosts || model.hasCarriers || model.hasReloads;
        if (!changesReload
                && route != Node.NONE
                && clearingMayPay
                && random.chance(CLEAR_ROUTE_CHANCE / (1 + plan.routes[route].size))
                && !ruin.clear(route)) {
            return false;
        }
        if (changesReload && random.chance(ONLY_RELOAD_CHANGE_CHANCE)) {
            return true;
        }
        return ruin.around(seed)
                && (!model.hasReloads
                        || changesReload
                        || random.chance(KEEP_RELOADS_CHANCE)
                        || recreate.reloads.dropNeedless());
    }

    private void conclude(boolean feasible, double threshold) {
        int change = plan.changeInUnserved();
        if (feasible && (change != 0 ? change < 0 : plan.cost() <= threshold) && keepsCommitments()) {
            accept();
        } else {
            plan.undo();
        }
    }

    boolean keepsCommitments() {
        for (int i = 0; model.hasShipments && i < plan.touchedRequests.size; i++) {
            int request = plan.touchedRequests.get(i);
            if (model.requests[request].kind == CompiledRequest.Kind.ON_BOARD && plan.absent.contains(request)) {
                return false;
            }
        }
        return true;
    }

    /** Commits the step, and saves the plan if it is the best so far. */
    void accept() {
        for (int i = 0; i < plan.touchedRoutes.size; i++) {
            unsaved.add(plan.touchedRoutes.get(i));
        }
        plan.commit();
        cost = plan.cost();
        if (isBetter(plan.unserved, cost, bestUnserved, bestCost)) {
            bestCost = cost;
            bestUnserved.copy(plan.unserved);
            for (int i = 0; i < unsaved.size; i++) {
                best.copyRoute(plan, unsaved.get(i));
            }
            unsaved.clear();
        }
    }

    /** Returns the best plan, ready to be read or copied. */
    public WorkingPlan best() {
        best.reindex();
        return best;
    }

    /** Whether one plan serves more of what must be served than another, or the same for less. */
    static boolean isBetter(UnservedShares unserved, double cost, UnservedShares otherUnserved, double otherCost) {
        int order = unserved.compareWith(otherUnserved);
        return order != 0 ? order < 0 : isBelow(cost, otherCost);
    }

    /** Whether one cost is lower than another by more than rounding error. */
    static boolean isBelow(double cost, double other) {
        return cost < other - 1e-7 - 1e-13 * Math.abs(other);
    }
}

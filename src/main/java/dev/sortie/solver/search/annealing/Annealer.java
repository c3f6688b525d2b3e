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

/** One thread's search: it proposes steps, accepts them by simulated annealing, and remembers the best plan. */
public final class Annealer {
    private static final int LOCAL_MOVES_PER_STEP = 2;

    public final WorkingPlan plan;
    final WorkingPlan best;
    final SearchScope scope;
    final FleetReduction fleet;
    public double cost;
    double bestCost;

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
        restartFrom(start);
    }

    /** Makes a plan both the working one and the best. */
    void restartFrom(WorkingPlan other) {
        best.copy(other);
        bestCost = best.cost();
        continueFrom(other);
        unsaved.clear();
    }

    /** Makes a plan the working one. */
    void continueFrom(WorkingPlan other) {
        plan.copy(other);
        cost = plan.cost();
        for (CompiledVehicle vehicle : model.vehicles) {
            unsaved.add(vehicle.id);
        }
    }

    /** One ruin and recreate, and a few local moves. A plan dearer by x is accepted with probability exp(-x / temperature). */
    public void step(double temperature) {
        Node seed = pickSeed();
        double threshold = cost - temperature * Math.log(1 - random.unit());
        conclude(ruin(seed) && recreate.after(seed, threshold), threshold);
        for (int i = 0; i < LOCAL_MOVES_PER_STEP; i++) {
            double allowance = -temperature * Math.log(1 - random.unit());
            seed = pickSeed();
            int route = plan.routeOf[seed.id];
            boolean swaps =
                    model.vehicles[0].nextKind < model.vehicles.length && route != Node.NONE && random.chance(0.1);
            boolean made = swaps ? localMoves.swapVehicles(route) : localMoves.around(seed, allowance);
            conclude(made && (!model.hasReloads || recreate.reloads.dropNeedless()), cost + allowance);
        }
    }

    Node pickSeed() {
        int id = scope.requests.get(random.below(scope.requests.size));
        if (plan.absent.size > 0 && random.chance(0.2)) {
            int absent = plan.absent.get(random.below(plan.absent.size));
            id = scope.requests.contains(absent) ? absent : id;
        }
        CompiledRequest request = model.requests[id];
        return model.nodes[request.firstNode + (request.kind == CompiledRequest.Kind.SHIPMENT ? random.below(2) : 0)];
    }

    private boolean ruin(Node seed) {
        int route = plan.routeOf[seed.id];
        boolean shakes =
                route != Node.NONE && model.hasReloads && random.chance(0.05 + 1.0 / (4 + model.requests.length));
        if (shakes && !recreate.reloads.shake(route, plan.routes[route].positionOf(seed.id) - random.below(2))) {
            return false;
        }
        boolean lumpy = model.hasFixedCosts || model.hasCarriers || model.hasReloads;
        if (!shakes
                && route != Node.NONE
                && lumpy
                && random.chance(0.3 / (1 + plan.routes[route].size))
                && !ruin.clear(route)) {
            return false;
        }
        if (shakes && random.chance(0.3)) {
            return true;
        }
        return ruin.around(seed)
                && (!model.hasReloads || shakes || random.chance(0.5) || recreate.reloads.dropNeedless());
    }

    private void conclude(boolean feasible, double threshold) {
        if (feasible && plan.cost() <= threshold && keepsCommitments()) {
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

    /** Keeps the step, and the plan if it is the best so far. */
    void accept() {
        for (int i = 0; i < plan.touchedRoutes.size; i++) {
            unsaved.add(plan.touchedRoutes.get(i));
        }
        plan.commit();
        cost = plan.cost();
        if (isBelow(cost, bestCost)) {
            bestCost = cost;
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

    /** Whether one cost is lower than another by more than the noise of summing them. */
    static boolean isBelow(double cost, double other) {
        return cost < other - 1e-7 - 1e-13 * Math.abs(other);
    }
}

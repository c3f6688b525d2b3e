package dev.sortie.solver.search.moves;

import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.insertion.ExactCheck;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;

/** Adds, moves and drops load stops, beyond those that insertion adds when goods or room run out. */
public final class Reloads {
    /** The chance that a perturbation removes a load stop from a route that could also take one more. */
    private static final double REMOVE_CHANCE = 0.6;

    /** The chance that a removed load stop is replaced by another, rather than saved. */
    private static final double REPLACE_CHANCE = 0.8;

    /** The chance that the replacement goes near the removed one, rather than near the step's seed. */
    private static final double NEARBY_CHANCE = 0.7;

    /** How many positions to either side count as near. */
    private static final int NEARBY_POSITIONS = 2;

    private final WorkingPlan plan;
    private final ExactCheck exactCheck;
    private final SplitMix random;

    Reloads(WorkingPlan plan, ExactCheck exactCheck, SplitMix random) {
        this.plan = plan;
        this.exactCheck = exactCheck;
        this.random = random;
    }

    /** Removes from the routes that this step has touched each load stop that they are no worse without. */
    public boolean dropNeedless() {
        for (int i = 0; i < plan.touchedRoutes.size; i++) {
            WorkingRoute route = plan.routes[plan.touchedRoutes.get(i)];
            for (int p = route.size; p > 0 && route.loadStops > 0; p = Math.min(p - 1, route.size)) {
                if (route.at(p).isLoad() && isNeedless(route, p)) {
                    route.remove(p, 1);
                    if (!plan.repair(route)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /**
     * A load stop that moves no goods, or that follows one at the same depot, is needless even if it saves money by letting a rush hour pass, since no driver
     * would make it.
     */
    private boolean isNeedless(WorkingRoute route, int position) {
        if (followsSameDepot(route, position)) {
            return exactCheck.costWithout(route, position) < Double.POSITIVE_INFINITY;
        }
        if (route.loadStops == 1 && route.loadProfile.changesAt(position, 1)) {
            return false;
        }
        if (!plan.model.hasCollections && route.loadProfile.overfillsTripBefore(position, route.vehicle.capacity)) {
            return false;
        }
        boolean moves = route.loadProfile.changesAt(position, 1) || route.loadProfile.changesAt(position, -1);
        return exactCheck.costWithout(route, position) < (moves ? 1e-9 : Double.POSITIVE_INFINITY);
    }

    private static boolean followsSameDepot(WorkingRoute route, int position) {
        return position > 1 && route.node[position - 1] == route.node[position];
    }

    /** Removes a random load stop from a route, adds one near a position, or does both. Stops that no longer fit are
     * removed.
     */
    public boolean perturb(int id, int near) {
        CompiledVehicle vehicle = plan.model.vehicles[id];
        if (vehicle.bulk || vehicle.depots.length == 0) {
            return true;
        }
        WorkingRoute route = plan.edit(id);
        int at = near;
        boolean moves = route.loadStops > 0 && (route.loadStops == vehicle.tripsLeft || random.chance(REMOVE_CHANCE));
        if (moves) {
            int p = 0;
            for (int left = random.below(route.loadStops);
                    left >= 0;
                    left -= route.at(p).isLoad() ? 1 : 0) {
                p++;
            }
            route.remove(p, 1);
            at = random.chance(NEARBY_CHANCE)
                    ? p - 1 + random.below(2 * NEARBY_POSITIONS + 1) - NEARBY_POSITIONS
                    : near;
        }
        if (!moves || random.chance(REPLACE_CHANCE)) {
            route.insertAfter(
                    Math.max(0, Math.min(at, route.size)), vehicle.depots[random.below(vehicle.depots.length)]);
        }
        return plan.repair(route);
    }
}

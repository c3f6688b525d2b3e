package dev.sortie.solver.search.moves;

import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.insertion.ExactCheck;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;

/** Adds, moves and drops load stops, beyond those that insertion adds when goods or room run out. */
public final class Reloads {
    private final WorkingPlan plan;
    private final ExactCheck exactCheck;
    private final SplitMix random;

    Reloads(WorkingPlan plan, ExactCheck exactCheck, SplitMix random) {
        this.plan = plan;
        this.exactCheck = exactCheck;
        this.random = random;
    }

    /** Drops from the touched routes each load stop that they are no worse without. */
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

    /** One that moves nothing goes even if it saves money by letting a rush hour pass: no driver would make it. */
    private boolean isNeedless(WorkingRoute route, int position) {
        if (route.loadStops == 1 && route.loadProfile.changesAt(position, 1)) {
            return false;
        }
        boolean moves = route.loadProfile.changesAt(position, 1) || route.loadProfile.changesAt(position, -1);
        return exactCheck.costWithout(route, position) < (moves ? 1e-9 : Double.POSITIVE_INFINITY);
    }

    /** Takes a random load stop out of a route, puts one in near a position, or both. Stops that no longer fit leave. */
    public boolean shake(int id, int near) {
        CompiledVehicle vehicle = plan.model.vehicles[id];
        if (vehicle.bulk || vehicle.depots.length == 0) {
            return true;
        }
        WorkingRoute route = plan.edit(id);
        int at = near;
        boolean moves = route.loadStops > 0 && (route.loadStops == vehicle.tripsLeft || random.chance(0.6));
        if (moves) {
            int p = 0;
            for (int left = random.below(route.loadStops);
                    left >= 0;
                    left -= route.at(p).isLoad() ? 1 : 0) {
                p++;
            }
            route.remove(p, 1);
            at = random.chance(0.7) ? p - 1 + random.below(5) - 2 : near;
        }
        if (!moves || random.chance(0.8)) {
            route.insertAfter(
                    Math.max(0, Math.min(at, route.size)), vehicle.depots[random.below(vehicle.depots.length)]);
        }
        return plan.repair(route);
    }
}

package dev.sortie.solver.search.moves;

import dev.sortie.model.StopType;
import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;
import dev.sortie.solver.triage.LargeWork;

/** The checks and bookkeeping that are common to moves which carry consecutive stops from one route to another. */
final class Segments {
    private Segments() {}

    /** Whether the vehicle of {@code to} may make every stop of a segment, and the segment splits no shipment. Visits for very large work stay on their vehicle. */
    static boolean mayMove(WorkingRoute from, int first, int length, WorkingRoute to) {
        Model model = from.model;
        int open = 0;
        for (int p = first; p < first + length; p++) {
            Node node = from.at(p);
            if (node.isLoad()
                    ? to.vehicle.bulk || !to.vehicle.loadsAt(node.id)
                    : !model.requests[node.request].allows(to.vehicle)) {
                return false;
            }
            if (model.hasSplits
                    && from != to
                    && !node.isLoad()
                    && model.requests[node.request].visitsPerVehicle != LargeWork.NO_LIMIT) {
                return false;
            }
            if (model.hasShipments
                    && !node.isLoad()
                    && model.requests[node.request].kind == CompiledRequest.Kind.SHIPMENT) {
                // A pickup's node is the one before its drop-off's.
                if (node.type == StopType.DROPOFF && from.positionOf(node.id - 1) < first) {
                    return false;
                }
                open += node.type == StopType.PICKUP ? 1 : -1;
            }
        }
        return open == 0;
    }

    /** Tells the plan that the stops of a segment now lie in this route. */
    static void assign(WorkingPlan plan, WorkingRoute route, int first, int length) {
        for (int p = first; p < first + length; p++) {
            plan.assign(route.at(p), route.vehicle.id);
        }
    }

    /** Refreshes two edited routes, which may be the same one, and returns whether both are feasible. */
    static boolean refresh(WorkingPlan plan, WorkingRoute one, WorkingRoute other) {
        return plan.refresh(one) == WorkingRoute.FEASIBLE
                && (one == other || plan.refresh(other) == WorkingRoute.FEASIBLE);
    }
}

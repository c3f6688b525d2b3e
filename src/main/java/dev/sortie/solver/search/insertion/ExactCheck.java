package dev.sortie.solver.search.insertion;

import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;

/**
 * Prices an edit exactly by making it on a copy of the route. It is used where the O(1) estimates give only a bound.
 */
public final class ExactCheck {
    private final WorkingPlan plan;
    private final WorkingRoute copy;
    private final double[] stock;

    public ExactCheck(WorkingPlan plan) {
        this.plan = plan;
        copy = new WorkingRoute(plan.model, plan.portions, plan.model.vehicles[0]);
        stock = new double[plan.model.goods.finite ? plan.stock.length : 0];
    }

    /** What a placement adds to the plan's cost, or infinity if it is not feasible. */
    double costOf(WorkingRoute route, Placement placement, CompiledRequest request, int node, double makespan) {
        copy.copyStops(route);
        placement.applyTo(copy, request, node);
        double added = price(
                route, plan.model.goods.finite || route.vehicle.paysForLoad || placement.reload == ReloadOption.DETOUR);
        return added + plan.model.makespanPerSecond * Math.max(0, copy.end() - makespan);
    }

    /** What dropping one stop adds to the route's cost, or infinity if the rest is then not feasible. */
    public double costWithout(WorkingRoute route, int position) {
        copy.copyStops(route);
        copy.remove(position, 1);
        return price(route, true);
    }

    private double price(WorkingRoute original, boolean loads) {
        if (loads && !original.vehicle.bulk) {
            for (int i = 0; i < stock.length; i++) {
                stock[i] = plan.stock[i] + original.loadProfile.drawn[i];
            }
            if (copy.loadProfile.derive(copy, stock) != WorkingRoute.FEASIBLE) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return copy.timeAndPrice() == WorkingRoute.FEASIBLE ? copy.cost - original.cost : Double.POSITIVE_INFINITY;
    }
}

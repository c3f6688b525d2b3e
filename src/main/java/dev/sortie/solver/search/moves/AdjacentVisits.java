package dev.sortie.solver.search.moves;

import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;

/**
 * Merges consecutive visits of one split request. Two visits may cost no more than one, but a driver expects a single
 * stop.
 */
public final class AdjacentVisits {
    private AdjacentVisits() {}

    public static void merge(WorkingPlan plan) {
        for (int id = 0; plan.model.hasSplits && id < plan.routes.length; id++) {
            for (int p = plan.routes[id].size; p > 1; p--) {
                WorkingRoute route = plan.routes[id];
                if (!route.at(p).isLoad() && route.at(p).site == route.at(p - 1).site) {
                    join(plan, plan.edit(id), p);
                }
            }
        }
    }

    private static void join(WorkingPlan plan, WorkingRoute route, int second) {
        int commodities = plan.model.goods.commodities;
        Node kept = route.at(second - 1);
        double[] give = new double[commodities];
        double[] take = new double[commodities];
        for (int p = second - 1; p <= second; p++) {
            for (int c = 0; c < commodities; c++) {
                give[c] += plan.portions.give[route.node[p] * commodities + c];
                take[c] += plan.portions.take[route.node[p] * commodities + c];
            }
        }
        plan.remove(route, second, 1);
        plan.reportion(route, kept, give, take);
        if (plan.refresh(route) == WorkingRoute.FEASIBLE) {
            plan.commit();
        } else {
            plan.undo();
        }
    }
}

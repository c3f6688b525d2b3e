package dev.sortie.solver.search.moves;

import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.routes.SearchScope;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

/**
 * Makes room for the requests that lower priorities keep out of a plan. For each tier, it tries the absent requests in a
 * copy of the plan that has no lower ones. The routes that take any replace the plan's own, and the lower requests that
 * this displaces are inserted again wherever they still fit.
 */
public final class Displacement {
    private Displacement() {}

    public static void apply(WorkingPlan plan, BooleanSupplier stop) {
        Model model = plan.model;
        for (int tier = 0; model.hasPrecedence && tier < model.index.tiers.count() && !stop.getAsBoolean(); tier++) {
            SearchScope wanted = absentOf(plan, tier);
            if (wanted.requests.size > 0 && servesAnyBelow(plan, tier) && makeRoom(plan, tier, wanted, stop)) {
                new Recreate(plan, new SearchScope(model), new SplitMix(0)).complete(stop);
            }
        }
    }

    private static SearchScope absentOf(WorkingPlan plan, int tier) {
        SearchScope wanted = new SearchScope(plan.model);
        wanted.requests.clear();
        for (int i = 0; i < plan.absent.size; i++) {
            int request = plan.absent.get(i);
            if (plan.model.requests[request].tier == tier && plan.unservedShareOf(request) > 0) {
                wanted.requests.add(request);
            }
        }
        return wanted;
    }

    private static boolean servesAnyBelow(WorkingPlan plan, int tier) {
        for (WorkingRoute route : plan.routes) {
            for (int p = 1; p <= route.size; p++) {
                if (!route.at(p).isLoad() && plan.model.requests[route.at(p).request].yieldsTo(tier)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns whether the plan has changed. */
    private static boolean makeRoom(WorkingPlan plan, int tier, SearchScope wanted, BooleanSupplier stop) {
        WorkingPlan bare = new WorkingPlan(plan.model);
        bare.copy(plan);
        Recreate recreate = new Recreate(bare, wanted, new SplitMix(0));
        StringRemoval removal = new StringRemoval(bare, wanted, new SplitMix(0));
        for (int id = 0; id < bare.routes.length; id++) {
            // A higher request may depend on the goods that a lower one collects.
            for (boolean keepCollections : new boolean[] {false, true}) {
                if (removal.clearBelow(id, tier, keepCollections)
                        && recreate.reloads.dropNeedless()
                        && touchedOnlyBelow(bare, tier)) {
                    bare.commit();
                    break;
                }
                bare.undo();
            }
        }
        BitSet changed = recreate.complete(stop);
        changed.stream().forEach(id -> plan.copyRoute(bare, id));
        plan.reindex();
        if (Arrays.stream(plan.stock).anyMatch(units -> units < 0)) {
            // The goods themselves were taken by lower requests on other routes.
            plan.copy(bare);
        }
        return !changed.isEmpty();
    }

    private static boolean touchedOnlyBelow(WorkingPlan plan, int tier) {
        for (int i = 0; i < plan.touchedRequests.size; i++) {
            if (!plan.model.requests[plan.touchedRequests.get(i)].yieldsTo(tier)) {
                return false;
            }
        }
        return true;
    }
}

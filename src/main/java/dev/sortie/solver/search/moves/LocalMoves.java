package dev.sortie.solver.search.moves;

import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.routes.SearchScope;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;

/**
 * Looks near one stop for an {@link OrOpt} or {@link SwapTails} move that is worth making. An O(1) estimate chooses the
 * move, and refreshing the routes then gives its exact cost.
 */
public final class LocalMoves {
    private static final int NEIGHBORS_TRIED = 10;

    private final WorkingPlan plan;
    private final Model model;
    private final SearchScope scope;
    private final SplitMix random;
    private final OrOpt orOpt;
    private final SwapTails swapTails;

    public LocalMoves(WorkingPlan plan, SearchScope scope, SplitMix random) {
        this.plan = plan;
        this.scope = scope;
        this.random = random;
        model = plan.model;
        orOpt = new OrOpt(plan);
        swapTails = new SwapTails(plan);
    }

    /**
     * Makes the first move that puts a stop just before one of its neighbors and adds less than {@code allowance} in travel.
     *
     * @return whether a move was made and left its routes feasible
     */
    public boolean around(Node seed, double allowance) {
        int own = plan.routeOf[seed.id];
        if (own == Node.NONE) {
            return false;
        }
        WorkingRoute from = plan.routes[own];
        int last = from.positionOf(seed.id);
        int first = Math.max(1, last - random.below(OrOpt.LONGEST_SEGMENT));
        int[] near = model.neighbors.of(seed);
        for (int i = 1; i < Math.min(near.length, NEIGHBORS_TRIED); i++) {
            int id = plan.routeOf[near[i]];
            if (id == Node.NONE || !scope.routes[id]) {
                continue;
            }
            WorkingRoute to = plan.routes[id];
            int after = to.positionOf(near[i]) - 1;
            if (to != from && SwapTails.estimate(from, last, to, after) < allowance) {
                return swapTails.apply(from, last, to, after);
            }
            if (OrOpt.estimate(from, first, last, to, after) < allowance) {
                return orOpt.apply(from, first, last, to, after);
            }
        }
        return false;
    }

    /** Swaps all stops of a route with those of a random vehicle of another kind. Returns whether both are feasible. */
    public boolean swapVehicles(int id) {
        int other = random.below(model.vehicles.length);
        if (!scope.routes[other] || model.vehicles[other].nextKind == model.vehicles[id].nextKind) {
            return false;
        }
        return swapTails.apply(plan.routes[id], 0, plan.routes[other], 0);
    }
}

package dev.sortie.solver.search.moves;

import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.routes.SearchScope;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;

/**
 * The ruin half of ruin and recreate, after SISR (slack induction by string removals, by Christiaens and Vanden
 * Berghe). It removes a few strings of consecutive stops from the routes that pass near one stop.
 */
public final class StringRemoval {
    /** About how many stops a step removes on average. */
    private static final double MEAN_REMOVED = 12;

    private static final double LONGEST_STRING = 10;

    /**
     * The chance that a run of stops in the middle of a string is kept, and then, for each stop, the chance that this
     * run ends.
     */
    private static final double SPLIT_RATE = 0.5;

    private static final double SPLIT_END = 0.1;

    /** The chance that a split request that loses one visit loses the others too. */
    private static final double REDIVIDE_CHANCE = 0.5;

    /** Only so many of a split request's nodes are cleared then, which keeps the step short. */
    private static final int MOST_VISITS_REMOVED = 12;

    private final WorkingPlan plan;
    private final Model model;
    private final SearchScope scope;
    private final SplitMix random;
    private int[] string = new int[0];

    public StringRemoval(WorkingPlan plan, SearchScope scope, SplitMix random) {
        this.plan = plan;
        this.scope = scope;
        this.random = random;
        model = plan.model;
    }

    /** Removes strings near a seed. Returns false if a route could not be made feasible again. */
    public boolean around(Node seed) {
        int working = Math.max(1, model.vehicles.length - plan.empty.cardinality());
        double longest =
                Math.min(LONGEST_STRING, Math.max(1, (model.requests.length - plan.absent.size) / (double) working));
        int strings = (int) (random.unit() * (4 * MEAN_REMOVED / (1 + longest) - 1)) + 1;
        int[] near = model.neighbors.of(seed);
        int spared = plan.touchedRoutes.size;
        for (int i = 0; i < near.length && strings > 0; i++) {
            int id = plan.routeOf[near[i]];
            boolean fresh = id != Node.NONE && (!plan.touchedRoutes.contains(id) || spared-- > 0);
            if (fresh && scope.routes[id]) {
                WorkingRoute route = plan.edit(id);
                cut(route, route.positionOf(near[i]), longest);
                strings--;
            }
        }
        if (model.hasSplits && random.chance(REDIVIDE_CHANCE)) {
            removeOtherVisits();
        }
        return repairTouched();
    }

    /** Empties a route of all but its commitments. */
    public boolean clear(int id) {
        WorkingRoute route = plan.edit(id);
        for (int p = route.size; p > 0; p = Math.min(p - 1, route.size)) {
            if (!plan.isCommitment(route.at(p))) {
                plan.remove(route, p, 1);
            }
        }
        return plan.repair(route);
    }

    /** Takes out of a route the requests that must give way to a tier. With {@code keepCollections}, those that collect goods stay. */
    public boolean clearBelow(int id, int tier, boolean keepCollections) {
        WorkingRoute route = plan.edit(id);
        for (int p = route.size; p > 0; p = Math.min(p - 1, route.size)) {
            CompiledRequest request = route.at(p).isLoad() ? null : model.requests[route.at(p).request];
            if (request != null && request.yieldsTo(tier) && !(keepCollections && request.collects())) {
                plan.remove(route, p, 1);
            }
        }
        return plan.repair(route);
    }

    private boolean repairTouched() {
        for (int i = 0; i < plan.touchedRoutes.size; i++) {
            if (!plan.repair(plan.routes[plan.touchedRoutes.get(i)])) {
                return false;
            }
        }
        return true;
    }

    private void cut(WorkingRoute route, int position, double longest) {
        int length = Math.min(route.size, (int) (random.unit() * Math.min(route.size, longest + 1)) + 1);
        int kept = 0;
        if (length > 1 && length < route.size && random.chance(SPLIT_RATE)) {
            kept = 1;
            while (length + kept < route.size && !random.chance(SPLIT_END)) {
                kept++;
            }
        }
        int span = length + kept;
        int earliest = Math.max(1, position - span + 1);
        int first = earliest + random.below(Math.min(position, route.size - span + 1) - earliest + 1);
        int head = kept == 0 ? length : 1 + random.below(length - 1);
        if (model.hasShipments || route.loadStops > 0) {
            removeOneByOne(route, first, span, head, kept);
            return;
        }
        if (kept > 0) {
            plan.remove(route, first + head + kept, length - head);
        }
        plan.remove(route, first, head);
    }

    /**
     * Removes a string stop by stop. Load stops stay, and positions may shift, since a shipment's other end is removed
     * with it.
     */
    private void removeOneByOne(WorkingRoute route, int first, int span, int head, int kept) {
        string = string.length < span ? new int[2 * span] : string;
        System.arraycopy(route.node, first, string, 0, span);
        for (int i = 0; i < span; i++) {
            if ((i < head || i >= head + kept) && !model.nodes[string[i]].isLoad()) {
                removeIfPlanned(string[i]);
            }
        }
    }

    /** Removes the other visits of each split request that has lost one, so that its goods can be divided afresh. */
    private void removeOtherVisits() {
        for (int i = 0; i < plan.touchedRequests.size; i++) {
            CompiledRequest request = model.requests[plan.touchedRequests.get(i)];
            for (int n = 0;
                    request.kind == CompiledRequest.Kind.SPLIT && n < Math.min(request.nodeCount, MOST_VISITS_REMOVED);
                    n++) {
                removeIfPlanned(request.firstNode + n);
            }
        }
    }

    private void removeIfPlanned(int node) {
        if (plan.routeOf[node] != Node.NONE) {
            WorkingRoute route = plan.edit(plan.routeOf[node]);
            plan.remove(route, route.positionOf(node), 1);
        }
    }
}

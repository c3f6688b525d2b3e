package dev.sortie.solver.search.insertion;

import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.routes.SearchScope;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;

/** Cheapest insertion of one request: chooses the routes to scan, and applies the best placement found. */
public final class Insertion {
    /** A route counts as near a stop if it holds one of this many of the stop's nearest neighbors. */
    private static final int NEAR = 25;

    public final PlacementChoice choice;

    /** Whether to scan every route. Otherwise distant routes are scanned only if no near one can take the request. */
    public boolean everywhere = true;

    /** Whether an idle vehicle may be put to work. */
    public boolean mayOpen = true;

    /** The most visits that one call adds for a split request. */
    public int mostNewVisits = Integer.MAX_VALUE;

    private final WorkingPlan plan;
    private final Model model;
    private final SearchScope scope;
    private final VisitScan visits;
    private final ShipmentScan shipments;
    private final DepotDetours detours;

    private final double[] givenBefore;
    private final double[] takenBefore;

    /** The routes to scan, nearest first. */
    private final int[] candidates;

    private int listed;

    /**
     * For each route, at its id plus one, the number of the last search that listed it. This keeps a route from being
     * listed twice.
     */
    private final int[] lastListed;

    private int search;

    /** For each route, whether it had time for the visit when it was last scanned. */
    private final boolean[] hasTime;

    public Insertion(WorkingPlan plan, SearchScope scope, ExactCheck exactCheck, SplitMix random) {
        this.plan = plan;
        this.scope = scope;
        model = plan.model;
        choice = new PlacementChoice(plan, exactCheck, random);
        visits = new VisitScan(model, choice);
        shipments = new ShipmentScan(model, choice);
        detours = new DepotDetours(plan, choice);
        givenBefore = new double[model.goods.commodities];
        takenBefore = new double[model.goods.commodities];
        candidates = new int[model.vehicles.length + 1];
        lastListed = new int[model.vehicles.length + 1];
        hasTime = new boolean[model.vehicles.length];
    }

    /**
     * Inserts a request, or as much of a split request as is worth its cost.
     *
     * @param worth the most that serving all that remains of it may add to the cost
     * @param headroom what the step can still afford; a dearer placement would only get the step undone
     * @param only the one route to try, or {@link Node#NONE}
     * @return false if a route could not be made feasible again
     */
    public boolean insert(CompiledRequest request, double worth, double headroom, int only) {
        if (request.kind != CompiledRequest.Kind.SPLIT) {
            choice.begin(request, request.firstNode, Math.min(worth, headroom));
            find(request, model.nodes[request.firstNode], only, worth <= headroom);
            return !choice.found() || apply(request, request.firstNode);
        }
        plan.touch(request);
        double left = worth;
        int route = only;
        int added = 0;
        for (int node = request.firstNode;
                node < request.firstNode + request.nodeCount && plan.absent.contains(request.id);
                node++) {
            if (plan.routeOf[node] != Node.NONE && !topUp(request, node)) {
                return false;
            }
        }
        for (int node = request.firstNode;
                node < request.firstNode + request.nodeCount && plan.absent.contains(request.id);
                node++) {
            if (plan.routeOf[node] == Node.NONE) {
                choice.begin(request, node, left);
                find(request, model.nodes[node], route, true);
                if (!choice.found() || added++ == mostNewVisits) {
                    break;
                }
                if (!apply(request, node)) {
                    return false;
                }
                left = plan.worthOf(request.id);
                route = Node.NONE;
            }
        }
        return true;
    }

    private void find(CompiledRequest request, Node node, int only, boolean thorough) {
        search++;
        listed = 0;
        // The slot for "in no route" counts as listed, which spares the loop over neighbors a branch.
        lastListed[0] = search;
        boolean far = everywhere || request.allowed != null;
        if (only != Node.NONE) {
            list(only);
        } else {
            if (!everywhere) {
                listNear(node);
            }
            if (!everywhere && request.kind == CompiledRequest.Kind.SHIPMENT) {
                listNear(model.nodes[node.id + 1]);
            }
            if (far) {
                listWorking();
            }
            listEmpty();
        }
        scanListed(request, node, 0, false);
        if (only == Node.NONE && !far && thorough && !choice.found()) {
            int near = listed;
            listWorking();
            scanListed(request, node, near, false);
        }
        if (model.hasReloads && thorough && !choice.found() && request.kind == CompiledRequest.Kind.WHOLE) {
            scanListed(request, node, 0, true);
        }
    }

    private void list(int id) {
        candidates[listed] = id;
        listed += lastListed[id + 1] == search ? 0 : 1;
        lastListed[id + 1] = search;
    }

    private void listNear(Node node) {
        int[] near = model.neighbors.of(node);
        int[] routeOf = plan.routeOf;
        int last = Math.min(near.length, model.hasSplits ? 5 * NEAR : NEAR);
        for (int i = 0; i < last; i++) {
            list(routeOf[near[i]]);
        }
    }

    private void listWorking() {
        for (int id = plan.empty.nextClearBit(0); id < model.vehicles.length; id = plan.empty.nextClearBit(id + 1)) {
            list(id);
        }
    }

    /** Lists one empty route for each kind of vehicle. */
    private void listEmpty() {
        for (int id = plan.empty.nextSetBit(0); id >= 0; ) {
            CompiledVehicle vehicle = model.vehicles[id];
            if (scope.routes[id] && (mayOpen || vehicle.used)) {
                list(id);
            }
            int next = scope.routes[id] ? vehicle.nextKind : id + 1;
            id = next < model.vehicles.length ? plan.empty.nextSetBit(next) : Node.NONE;
        }
    }

    private void scanListed(CompiledRequest request, Node node, int first, boolean lastResort) {
        boolean shipment = request.kind == CompiledRequest.Kind.SHIPMENT;
        for (int i = first; i < listed; i++) {
            int id = candidates[i];
            WorkingRoute route = plan.routes[id];
            if (scope.routes[id]
                    && request.allows(route.vehicle)
                    && !route.hasAllVisitsFor(request)
                    && !route.rulesForbid(Double.NEGATIVE_INFINITY, shipment ? 2 : 1)) {
                if (shipment) {
                    shipments.scan(route, request);
                } else if (!lastResort) {
                    visits.scan(route, request, node);
                    hasTime[id] = visits.foundTime;
                }
                if (model.hasReloads && (shipment || (hasTime[id] && (lastResort || model.goods.finite)))) {
                    detours.scan(route, request, lastResort);
                }
                choice.settle(route);
            }
        }
    }

    private boolean apply(CompiledRequest request, int node) {
        Placement best = choice.best;
        WorkingRoute route = plan.edit(best.route);
        choice.choosePortion(route, best);
        best.applyTo(route, request, node);
        if (request.kind == CompiledRequest.Kind.SHIPMENT) {
            plan.assign(model.nodes[node + 1], best.route);
        }
        plan.assign(model.nodes[node], best.route);
        return plan.repair(route);
    }

    /** Adds as many more goods as fit to a visit that a split request already has, which needs no further stop. */
    private boolean topUp(CompiledRequest request, int node) {
        WorkingRoute route = plan.routes[plan.routeOf[node]];
        choice.begin(request, node, 0);
        if (choice.shareThatFits(route, route.positionOf(node) - 1, ReloadOption.NONE, 0) == 0) {
            return true;
        }
        CapacityCheck more = choice.capacityCheck;
        for (int c = 0; c < givenBefore.length; c++) {
            givenBefore[c] = plan.portions.give[node * givenBefore.length + c];
            takenBefore[c] = plan.portions.take[node * givenBefore.length + c];
            more.give[c] += givenBefore[c];
            more.take[c] += takenBefore[c];
        }
        plan.reportion(plan.edit(route.vehicle.id), model.nodes[node], more.give, more.take);
        if (plan.refresh(route) == WorkingRoute.FEASIBLE) {
            return true;
        }
        plan.reportion(route, model.nodes[node], givenBefore, takenBefore);
        return plan.repair(route);
    }
}

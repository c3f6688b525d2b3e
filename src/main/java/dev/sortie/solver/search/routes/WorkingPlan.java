package dev.sortie.solver.search.routes;

import dev.sortie.model.StopType;
import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.IntSet;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.triage.Tiers;
import dev.sortie.solver.triage.UnservedShares;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thread's working plan. Changes are made in steps: each is then kept with {@link #commit} or taken back with
 * {@link #undo}, which restores only the routes and requests that the step touched.
 */
public final class WorkingPlan {
    public final Model model;
    public final Portions portions;
    public final WorkingRoute[] routes;

    /** For each node, the route that holds it, or {@link Node#NONE}. It has no meaning for load stops. */
    public final int[] routeOf;

    /** The requests that are not served in full. */
    public final IntSet absent;

    /** The routes without stops. */
    public final BitSet empty = new BitSet();

    /** The stock that no route has taken, by depot and commodity. */
    public final double[] stock;

    /** What is missing of the requests that must be served: now, and when the step began. */
    public final UnservedShares unserved;

    public final UnservedShares unservedBefore;

    public final IntSet touchedRoutes;
    public final IntSet touchedRequests;

    /** For each request, the cost of the part that is not served. */
    private final double[] penalty;

    /** For each request, what it adds to {@link #unserved}. */
    private final long[] unservedShare;

    private final @Nullable WorkingRoute[] savedRoutes;
    private final int[] savedRouteOf;
    private final Portions savedPortions;
    private double routesCost;
    private double savedRoutesCost;

    /** A plan in which no request is served. */
    public WorkingPlan(Model model) {
        this.model = model;
        portions = new Portions(model);
        savedPortions = model.hasSplits ? new Portions(model) : portions;
        routes = new WorkingRoute[model.vehicles.length];
        savedRoutes = new WorkingRoute[routes.length];
        routeOf = new int[model.nodes.length];
        savedRouteOf = new int[routeOf.length];
        absent = new IntSet(model.requests.length);
        penalty = new double[model.requests.length];
        unservedShare = new long[model.requests.length];
        unserved = new UnservedShares(model.index.tiers.count());
        unservedBefore = new UnservedShares(model.index.tiers.count());
        touchedRoutes = new IntSet(routes.length);
        touchedRequests = new IntSet(model.requests.length);
        stock = model.goods.stock.clone();
        for (CompiledVehicle vehicle : model.vehicles) {
            routes[vehicle.id] = new WorkingRoute(model, portions, vehicle);
            routes[vehicle.id].refresh(stock);
        }
        reindex();
    }

    /** Recomputes the indexes, stock and costs after routes were copied in. */
    public void reindex() {
        Arrays.fill(routeOf, Node.NONE);
        System.arraycopy(model.goods.stock, 0, stock, 0, stock.length);
        routesCost = 0;
        for (WorkingRoute route : routes) {
            for (int p = 1; p <= route.size; p++) {
                routeOf[route.node[p]] = route.vehicle.id;
            }
            routesCost += route.cost;
            draw(route, 1);
            empty.set(route.vehicle.id, route.size == 0);
        }
        absent.clear();
        for (CompiledRequest request : model.requests) {
            settle(request);
        }
        commit();
    }

    /** Takes over one route of another plan; {@link #reindex} must follow before this plan is searched. */
    public void copyRoute(WorkingPlan other, int id) {
        WorkingRoute route = other.routes[id];
        if (route.size == 0 && routes[id].size == 0) {
            return;
        }
        routes[id].copy(route);
        for (int p = 1; model.hasSplits && p <= route.size; p++) {
            portions.copy(other.portions, route.node[p], 1);
        }
    }

    public void copy(WorkingPlan other) {
        for (int id = 0; id < routes.length; id++) {
            copyRoute(other, id);
        }
        reindex();
    }

    public double cost() {
        double cost = routesCost + makespanCost();
        for (int i = 0; i < absent.size; i++) {
            cost += penalty[absent.get(i)];
        }
        return cost;
    }

    /**
     * The cost of the routes plus one request's penalty. Unlike {@link #cost}, it needs no pass over the absent
     * requests.
     */
    public double costWith(CompiledRequest request) {
        return routesCost + makespanCost() + penalty[request.id];
    }

    public double makespanCost() {
        return model.makespanPerSecond > 0 ? model.makespanPerSecond * makespan() : 0;
    }

    public double routesCost() {
        return routesCost;
    }

    public double penaltyOf(int request) {
        return penalty[request];
    }

    public long unservedShareOf(int request) {
        return unservedShare[request];
    }

    /** The most that it may cost to serve what is missing of a request. */
    public double worthOf(int request) {
        return unservedShare[request] > 0 ? Double.MAX_VALUE : penalty[request];
    }

    /** Negative if the step so far serves more of the requests that must be served, positive if less, and otherwise 0. */
    public int changeInUnserved() {
        return unserved.compareWith(unservedBefore);
    }

    public double makespan() {
        double makespan = 0;
        for (WorkingRoute route : routes) {
            if (!route.isIdle()) {
                makespan = Math.max(makespan, route.end());
            }
        }
        return makespan;
    }

    /** Returns a route that may be edited; {@link #refresh} or {@link #repair} must follow. */
    public WorkingRoute edit(int id) {
        if (touchedRoutes.add(id)) {
            WorkingRoute saved = savedRoutes[id];
            if (saved == null) {
                saved = new WorkingRoute(model, portions, model.vehicles[id]);
                savedRoutes[id] = saved;
            }
            saved.copy(routes[id]);
        }
        return routes[id];
    }

    /** A route that the step has edited, as it was before. */
    public WorkingRoute routeBefore(int id) {
        return Objects.requireNonNull(savedRoutes[id]);
    }

    /** Saves a request's nodes and portions for {@link #undo}. Call it before they change. */
    public void touch(CompiledRequest request) {
        if (touchedRequests.add(request.id)) {
            for (int node = request.firstNode; node < request.firstNode + request.nodeCount; node++) {
                savedRouteOf[node] = routeOf[node];
            }
            if (request.kind == CompiledRequest.Kind.SPLIT) {
                savedPortions.copy(portions, request.firstNode, request.nodeCount);
            }
        }
    }

    /** Notes that a node now lies in a route, or with {@link Node#NONE} in none. */
    public void assign(Node node, int route) {
        if (!node.isLoad()) {
            CompiledRequest request = model.requests[node.request];
            touch(request);
            routeOf[node.id] = route;
            settle(request);
        }
    }

    /** Changes the quantities of a split request's visit in an edited route. */
    public void reportion(WorkingRoute route, Node visit, double[] give, double[] take) {
        CompiledRequest request = model.requests[visit.request];
        touch(request);
        route.count(visit.id, -1);
        portions.set(visit.id, give, take);
        route.count(visit.id, 1);
        settle(request);
    }

    /** Brings a request's penalty, and whether it is absent, up to date. */
    private void settle(CompiledRequest request) {
        double missing = routeOf[request.firstNode] == Node.NONE ? 1 : 0;
        if (request.kind == CompiledRequest.Kind.SPLIT) {
            int commodities = model.goods.commodities;
            double served = 0;
            for (int node = request.firstNode; node < request.firstNode + request.nodeCount; node++) {
                for (int c = 0; routeOf[node] != Node.NONE && c < commodities; c++) {
                    served += portions.give[node * commodities + c] + portions.take[node * commodities + c];
                }
            }
            missing = 1 - served / request.units;
        }
        penalty[request.id] = missing == 1 ? request.absentCost() : missing * request.unserved;
        if (request.tier != Tiers.NONE) {
            long share = missing == 1 && request.prefersCarrier() ? 0 : UnservedShares.exact(missing * request.share);
            unserved.add(request.tier, share - unservedShare[request.id]);
            unservedShare[request.id] = share;
        }
        if (missing > 0) {
            absent.add(request.id);
        } else {
            absent.remove(request.id);
        }
    }

    /** Takes stops out of an edited route, and with each end of a shipment its other end. */
    public void remove(WorkingRoute route, int position, int count) {
        int unpaired = 0;
        for (int p = position; p < position + count; p++) {
            Node node = route.at(p);
            assign(node, Node.NONE);
            if (model.hasShipments
                    && !node.isLoad()
                    && model.requests[node.request].kind == CompiledRequest.Kind.SHIPMENT) {
                unpaired += routeOf[partnerOf(node)] == Node.NONE ? -1 : 1;
            }
        }
        route.remove(position, count);
        for (int p = route.size; unpaired > 0; p--) {
            Node node = route.at(p);
            if (!node.isLoad()
                    && model.requests[node.request].kind == CompiledRequest.Kind.SHIPMENT
                    && routeOf[partnerOf(node)] == Node.NONE) {
                assign(node, Node.NONE);
                route.remove(p, 1);
                unpaired--;
            }
        }
    }

    private static int partnerOf(Node node) {
        return node.type == StopType.PICKUP ? node.id + 1 : node.id - 1;
    }

    /**
     * Recomputes an edited route. Returns the position at which it breaks a limit, or {@link WorkingRoute#FEASIBLE}.
     */
    public int refresh(WorkingRoute route) {
        routesCost -= route.cost;
        draw(route, -1);
        int broken = route.refresh(stock);
        draw(route, 1);
        // A broken route's cost may be huge, and would leave rounding errors in the sum.
        route.cost = broken == WorkingRoute.FEASIBLE ? route.cost : 0;
        routesCost += route.cost;
        empty.set(route.vehicle.id, route.size == 0);
        return broken;
    }

    /**
     * Refreshes an edited route, taking stops out until it is feasible.
     *
     * @return false if only commitments are left and they do not fit in this order
     */
    public boolean repair(WorkingRoute route) {
        for (int broken = refresh(route); broken != WorkingRoute.FEASIBLE; broken = refresh(route)) {
            int culprit = Math.min(broken, route.size);
            while (culprit > 0 && isCommitment(route.at(culprit))) {
                culprit--;
            }
            if (culprit == 0) {
                return false;
            }
            remove(route, culprit, 1);
        }
        return true;
    }

    public boolean isCommitment(Node node) {
        return !node.isLoad() && model.requests[node.request].kind == CompiledRequest.Kind.ON_BOARD;
    }

    private void draw(WorkingRoute route, int sign) {
        double[] drawn = route.loadProfile.drawn;
        for (int i = 0; i < drawn.length; i++) {
            stock[i] -= sign * drawn[i];
        }
    }

    public void commit() {
        touchedRoutes.clear();
        touchedRequests.clear();
        savedRoutesCost = routesCost;
        unservedBefore.copy(unserved);
    }

    public void undo() {
        for (int i = 0; i < touchedRoutes.size; i++) {
            int id = touchedRoutes.get(i);
            WorkingRoute saved = Objects.requireNonNull(savedRoutes[id]);
            draw(routes[id], -1);
            draw(saved, 1);
            savedRoutes[id] = routes[id];
            routes[id] = saved;
            empty.set(id, saved.size == 0);
        }
        for (int i = 0; i < touchedRequests.size; i++) {
            CompiledRequest request = model.requests[touchedRequests.get(i)];
            for (int node = request.firstNode; node < request.firstNode + request.nodeCount; node++) {
                routeOf[node] = savedRouteOf[node];
            }
            if (request.kind == CompiledRequest.Kind.SPLIT) {
                portions.copy(savedPortions, request.firstNode, request.nodeCount);
            }
            settle(request);
        }
        routesCost = savedRoutesCost;
        commit();
    }
}

package dev.sortie.solver.search.insertion;

import static dev.sortie.solver.search.routes.WorkingRoute.DEPART;
import static dev.sortie.solver.search.routes.WorkingRoute.LATEST;
import static dev.sortie.solver.search.routes.WorkingRoute.PRICE;
import static dev.sortie.solver.search.routes.WorkingRoute.STRIDE;

import dev.sortie.solver.search.compiled.CommodityIndex;
import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.Time;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;

/**
 * Offers the placements that need more from the depots than the one load stop that {@link VisitScan} adds. A request's
 * goods may have to be gathered at several depots. A full vehicle may unload to take a shipment. As a last resort, a request
 * may get a trip of its own in the middle of another.
 */
final class DepotDetours {
    /** The most load stops that one placement adds before a request. */
    static final int MOST_DEPOTS = 8;

    /** After this many partial orders of depots at one position, only the nearest useful depot is tried next. */
    private static final int MOST_ORDERS = 24;

    private final WorkingPlan plan;
    private final Model model;
    private final PlacementChoice choice;
    private final int commodities;
    private final int[] order = new int[MOST_DEPOTS];

    /** What the request still lacks after each number of load stops, by commodity. */
    private final double[][] lacking;

    /** At most what the route could bring along to the position without a new load stop, by commodity. */
    private final double[] within;

    private WorkingRoute route;
    private CompiledRequest request;
    private int position;
    private int ordersTried;

    DepotDetours(WorkingPlan plan, PlacementChoice choice) {
        this.plan = plan;
        this.choice = choice;
        model = plan.model;
        commodities = model.goods.commodities;
        lacking = new double[MOST_DEPOTS + 1][commodities];
        within = new double[commodities];
        route = plan.routes[0];
        request = model.requests[0];
    }

    /** Scans a route; {@code lastResort} says that no simpler placement was found on any route. */
    void scan(WorkingRoute scanned, CompiledRequest wanted, boolean lastResort) {
        route = scanned;
        request = wanted;
        CompiledVehicle vehicle = route.vehicle;
        if (vehicle.bulk || vehicle.depots.length == 0 || route.loadStops >= vehicle.tripsLeft || !fitsWhenEmpty()) {
            return;
        }
        if (request.kind == CompiledRequest.Kind.SHIPMENT) {
            scanForUnloading();
        } else if (request.kind == CompiledRequest.Kind.WHOLE
                && (lastResort || (vehicle.depots.length > 1 && !isAllAtOneDepot()))) {
            scanForGathering(lastResort);
        }
    }

    private boolean fitsWhenEmpty() {
        for (int u = 0; u < request.size.length; u++) {
            double collected = 0;
            for (int c = 0; c < commodities; c++) {
                collected += request.take[c] * model.goods.size[c * request.size.length + u];
            }
            if (Math.max(request.size[u], collected) > route.vehicle.capacity[u] + CommodityIndex.TOLERANCE) {
                return false;
            }
        }
        return true;
    }

    private boolean isAllAtOneDepot() {
        for (int depot : route.vehicle.depots) {
            int c = 0;
            while (c < commodities && request.give[c] <= plan.stock[depot * commodities + c]) {
                c++;
            }
            if (c == commodities) {
                return true;
            }
        }
        return false;
    }

    private boolean isInTime() {
        return position <= route.size
                && route.times[position * STRIDE + DEPART] <= model.nodes[request.firstNode].due + Time.TOLERANCE;
    }

    private void scanForUnloading() {
        for (position = 0; isInTime(); position++) {
            if (!route.loadProfile.hasRoomAt(position, request.size, route.vehicle.capacity)
                    && route.loadProfile.hasGoodsAt(position)) {
                for (int depot : route.vehicle.depots) {
                    order[0] = depot;
                    offer(1, false);
                    offer(1, true);
                }
            }
        }
    }

    private void scanForGathering(boolean lastResort) {
        System.arraycopy(request.give, 0, lacking[0], 0, commodities);
        System.arraycopy(route.vehicle.startLoad, 0, within, 0, commodities);
        for (position = 0; isInTime(); position++) {
            for (int c = 0; position > 0 && c < commodities; c++) {
                int at = route.node[position] * commodities + c;
                within[c] += route.at(position).isLoad() ? plan.stock[at] : plan.portions.take[at];
            }
            ordersTried = 0;
            if (leastCost(0, Node.NONE) < choice.best.score) {
                gather(0, lastResort);
            }
        }
    }

    /** Tries each depot as the next after so many load stops. */
    private void gather(int loads, boolean lastResort) {
        if (loads == MOST_DEPOTS || route.loadStops + loads == route.vehicle.tripsLeft) {
            return;
        }
        int nearest = nearestUseful(loads);
        if (nearest != Node.NONE) {
            callAt(nearest, loads, lastResort);
        }
        for (int depot : route.vehicle.depots) {
            // With nothing to fetch, the first depot is one at which to unload.
            boolean serves = isUseful(depot, loads) || (loads == 0 && lastResort);
            if (depot != nearest && serves && ordersTried < MOST_ORDERS) {
                callAt(depot, loads, lastResort);
            }
        }
    }

    private void callAt(int depot, int loads, boolean lastResort) {
        ordersTried++;
        order[loads] = depot;
        boolean covered = true;
        boolean complete = true;
        for (int c = 0; c < commodities; c++) {
            lacking[loads + 1][c] = Math.max(0, lacking[loads][c] - plan.stock[depot * commodities + c]);
            covered &= lacking[loads + 1][c] <= within[c];
            complete &= lacking[loads + 1][c] == 0;
        }
        if (covered && loads > 0) {
            offer(loads + 1, false);
        }
        if (covered && lastResort) {
            offer(loads + 1, true);
        }
        if (!complete && leastCost(loads + 1, Node.NONE) < choice.best.score) {
            gather(loads + 1, lastResort);
        }
    }

    private int nearestUseful(int loads) {
        int from = loads == 0 ? route.place[position] : model.nodes[order[loads - 1]].place;
        int nearest = Node.NONE;
        double least = Double.POSITIVE_INFINITY;
        for (int depot : route.vehicle.depots) {
            double seconds = route.vehicle.time.between(from, model.nodes[depot].place);
            if (seconds < least && isUseful(depot, loads)) {
                least = seconds;
                nearest = depot;
            }
        }
        return nearest;
    }

    private boolean isUseful(int depot, int loads) {
        for (int i = 0; i < loads; i++) {
            if (order[i] == depot) {
                return false;
            }
        }
        for (int c = 0; c < commodities; c++) {
            if (lacking[loads][c] > 0 && plan.stock[depot * commodities + c] > 0) {
                return true;
            }
        }
        return false;
    }

    /** Offers the request after these load stops. With {@code returning}, the vehicle then fetches what it left at the first. */
    private void offer(int loads, boolean returning) {
        if (returning
                && (position == route.size
                        || route.at(position + 1).isLoad()
                        || route.loadStops + loads >= route.vehicle.tripsLeft)) {
            return;
        }
        int after = returning ? order[0] : Node.NONE;
        double cost = leastCost(loads, after);
        if (cost < choice.best.score) {
            choice.offerDetour(route, position, order, loads, after, cost);
        }
    }

    /** A bound on what the load stops and the request add at the position; infinity if they surely miss a window or break a rule. */
    private double leastCost(int loads, int depotAfter) {
        CompiledVehicle vehicle = route.vehicle;
        double leastShare = vehicle.network.leastShare;
        int here = route.place[position];
        int next = route.place[position + 1];
        double time = route.times[position * STRIDE + DEPART];
        double price = -route.times[position * STRIDE + PRICE];
        double meters = vehicle.rules.isEmpty() ? 0 : -vehicle.network.meters.between(here, next);
        double cost = choice.openingCost(route) - model.changeCosts.changeCost;
        int served = loads + request.nodeCount;
        for (int i = 0; i < served + (depotAfter == Node.NONE ? 0 : 1); i++) {
            Node node = model.nodes[i < loads ? order[i] : i < served ? request.firstNode + i - loads : depotAfter];
            time = node.startFrom(time + leastShare * vehicle.time.between(here, node.place));
            if (time > node.due + Time.TOLERANCE) {
                return Double.POSITIVE_INFINITY;
            }
            cost += node.lateness(time);
            time += node.service;
            price += vehicle.price.between(here, node.place);
            meters += vehicle.rules.isEmpty() ? 0 : vehicle.network.meters.between(here, node.place);
            here = node.place;
        }
        time += leastShare * vehicle.time.between(here, next);
        meters += vehicle.rules.isEmpty() ? 0 : vehicle.network.meters.between(here, next);
        if (time > route.times[(position + 1) * STRIDE + LATEST] + Time.TOLERANCE
                || route.rulesForbid(meters, request.nodeCount)) {
            return Double.POSITIVE_INFINITY;
        }
        if (!vehicle.plainTime) {
            cost += route.schedule.costOfArriving(route, position + 1, time, choice.makespan)
                    - route.schedule.slowness(route, position + 1);
        }
        return cost + vehicle.priceRate * (price + vehicle.price.between(here, next));
    }
}

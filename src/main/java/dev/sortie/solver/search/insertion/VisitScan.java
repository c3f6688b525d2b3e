package dev.sortie.solver.search.insertion;

import static dev.sortie.solver.search.routes.WorkingRoute.DEPART;
import static dev.sortie.solver.search.routes.WorkingRoute.LATEST;
import static dev.sortie.solver.search.routes.WorkingRoute.PRICE;
import static dev.sortie.solver.search.routes.WorkingRoute.STRIDE;

import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.Metric;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.Time;
import dev.sortie.solver.search.routes.WorkingRoute;

/** Offers each position in a route at which a single stop might go. This is the innermost loop of the search. */
final class VisitScan {
    /** A leg that takes this many times as long as in free flow is taken to be held up by a closure. */
    private static final double OBSTRUCTED = 3;

    private final Model model;
    private final PlacementChoice choice;
    private final LegRows legs;

    /** Whether {@link #costOfTime} last found the direct way to the stop, or on from it, held up by a closure. */
    private boolean obstructed;

    /** Whether the last scan found any position with time for the stop. If not, there is none for a detour either. */
    boolean foundTime;

    VisitScan(Model model, PlacementChoice choice) {
        this.model = model;
        this.choice = choice;
        legs = new LegRows(model);
    }

    void scan(WorkingRoute route, CompiledRequest request, Node node) {
        CompiledVehicle vehicle = route.vehicle;
        foundTime = false;
        double share = 1;
        if (vehicle.bulk && request.kind == CompiledRequest.Kind.SPLIT) {
            share = choice.shareThatFits(route, 0, ReloadOption.NONE, 0);
        } else if (vehicle.bulk && !route.hasRoomFor(request.size)) {
            return;
        }
        if (share == 0) {
            return;
        }
        legs.aim(route, node.place);
        float[] priceIn = legs.priceIn;
        float[] priceOut = legs.priceOut;
        double[] times = route.times;
        int[] place = route.place;
        double opening = choice.openingCost(route);
        double rate = vehicle.priceRate;
        double due = node.due + Time.TOLERANCE;
        double leastShare = vehicle.network.leastShare;
        // An insertion may win back the change cost of the stop that follows it.
        double leeway = model.changeCosts.changeCost - opening;
        double limit = choice.best.score + leeway;
        int last = route.size;
        int p = 0;
        for (double done = node.ready + node.service - Time.TOLERANCE;
                p < last && times[(p + 1) * STRIDE + LATEST] < done; ) {
            p++;
        }
        for (; p <= last && times[p * STRIDE + DEPART] <= due; p++) {
            int here = place[p];
            int next = place[p + 1];
            double detour = rate * ((double) priceIn[here] + priceOut[next] - times[p * STRIDE + PRICE]);
            if (detour >= limit) {
                continue;
            }
            double arrival = times[p * STRIDE + DEPART] + leastShare * legs.secondsIn[here];
            double start = arrival > node.ready ? arrival : node.ready;
            double onward = start + node.service + leastShare * legs.secondsOut[next];
            if (start <= due && onward <= times[(p + 1) * STRIDE + LATEST] + Time.TOLERANCE) {
                foundTime = true;
                consider(route, request, node, p, opening + detour, share);
                limit = choice.best.score + leeway;
            }
        }
    }

    /**
     * Takes a position that passes the free-flow test, adds the costs and checks of the other features in use, and
     * offers it.
     */
    private void consider(
            WorkingRoute route, CompiledRequest request, Node node, int p, double travel, double bulkShare) {
        CompiledVehicle vehicle = route.vehicle;
        double cost = travel;
        if (model.changeCosts.active) {
            cost += route.changeCostOfInserting(p, node.site, node.site);
        }
        if (!vehicle.plainTime && cost + leastCostOfTime(route, node, p) >= choice.best.score) {
            return;
        }
        double share = vehicle.bulk ? bulkShare : shareThatFits(route, request, p, ReloadOption.NONE, 0);
        boolean mayLoad = share < 1 && !vehicle.bulk && route.loadStops < vehicle.tripsLeft;
        if (share == 0 && !(mayLoad && vehicle.depots.length > 0)) {
            return;
        }
        double timeless = cost;
        obstructed = false;
        if (!vehicle.plainTime) {
            cost += costOfTime(route, node, p);
        }
        if (share > 0) {
            choice.offer(route, p, 0, ReloadOption.NONE, 0, cost, share);
        }
        // Under finite stock, goods that fit may yet be missing at the trip's own depot.
        boolean wantsLoad =
                mayLoad || ((model.goods.finite || obstructed) && !vehicle.bulk && route.loadStops < vehicle.tripsLeft);
        // The way by a depot may be open where the direct one is not, and then the direct way's cost is no bound.
        cost = obstructed ? timeless : cost;
        if (wantsLoad && cost < choice.best.score) {
            for (int depot : vehicle.depots) {
                considerLoading(route, request, node, p, depot, timeless, cost);
            }
        }
    }

    private double shareThatFits(WorkingRoute route, CompiledRequest request, int p, ReloadOption reload, int depot) {
        return switch (request.kind) {
            case SPLIT -> choice.shareThatFits(route, p, reload, depot);
            case WHOLE -> choice.capacityCheck.fits(route, p, reload, request) ? 1 : 0;
            default -> reload == ReloadOption.NONE ? 1 : 0;
        };
    }

    /** A weaker bound than {@link #costOfTime} that is quicker to work out, since it assumes the day's top speed. */
    private double leastCostOfTime(WorkingRoute route, Node node, int p) {
        double leastShare = route.vehicle.network.leastShare;
        double start = node.startFrom(route.times[p * STRIDE + DEPART] + leastShare * legs.secondsIn[route.place[p]]);
        double onward = start + node.service + leastShare * legs.secondsOut[route.place[p + 1]];
        return node.lateness(start) + route.schedule.costOfArriving(route, p + 1, onward, choice.makespan);
    }

    /**
     * A bound on what a stop after a position adds in lateness, wages and slow travel; infinity if it cannot be made.
     */
    private double costOfTime(WorkingRoute route, Node node, int p) {
        CompiledVehicle vehicle = route.vehicle;
        int here = route.place[p];
        int next = route.place[p + 1];
        if (!vehicle.rules.isEmpty()) {
            Metric meters = vehicle.network.meters;
            double added =
                    meters.between(here, node.place) + meters.between(node.place, next) - meters.between(here, next);
            if (route.rulesForbid(added, 1)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double left = route.times[p * STRIDE + DEPART];
        double in = legs.secondsIn[here];
        double out = legs.secondsOut[next];
        double arrival = vehicle.network.arrival(here, node.place, left, in);
        double start = vehicle.startAt(node, here, p == 0, arrival);
        double done = start + node.service;
        double onward = vehicle.network.arrival(node.place, next, done, out);
        obstructed = arrival - left > OBSTRUCTED * in + 1 || onward - done > OBSTRUCTED * out + 1;
        if (start > node.due + Time.TOLERANCE || onward > route.times[(p + 1) * STRIDE + LATEST] + Time.TOLERANCE) {
            return Double.POSITIVE_INFINITY;
        }
        double slowness = vehicle.perTravelSecond * (arrival - left - in + onward - done - out);
        return node.lateness(start)
                + slowness
                - route.schedule.slowness(route, p + 1)
                + route.schedule.costOfArriving(route, p + 1, onward, choice.makespan);
    }

    /** Offers the stop with a new load stop. Without one it would cost {@code cost}, of which {@code timeless} does not depend on time. */
    private void considerLoading(
            WorkingRoute route, CompiledRequest request, Node node, int p, int depot, double timeless, double cost) {
        int[] place = route.place;
        Node load = model.nodes[depot];
        double before = Math.max(cost, timeless + leastCostOfTime(route, p, load, node));
        considerReload(
                route,
                request,
                p,
                ReloadOption.LOAD_BEFORE,
                depot,
                before + detour(route, place[p], depot, node.place));
        if (p < route.size && !route.at(p + 1).isLoad()) {
            double after = Math.max(cost, timeless + leastCostOfTime(route, p, node, load));
            considerReload(
                    route,
                    request,
                    p,
                    ReloadOption.LOAD_AFTER,
                    depot,
                    after + detour(route, node.place, depot, place[p + 1]));
        }
        if (p > 0 && route.loadProfile.tripOf(p) == 0) {
            considerReload(
                    route, request, p, ReloadOption.LOAD_FIRST, depot, cost + detour(route, place[0], depot, place[1]));
        }
    }

    /** A bound on what two stops in a row add in lateness and wages; infinity if they surely miss a window. */
    private double leastCostOfTime(WorkingRoute route, int p, Node first, Node second) {
        CompiledVehicle vehicle = route.vehicle;
        double leastShare = vehicle.network.leastShare;
        double one = first.startFrom(
                route.times[p * STRIDE + DEPART] + leastShare * vehicle.time.between(route.place[p], first.place));
        double two =
                second.startFrom(one + first.service + leastShare * vehicle.time.between(first.place, second.place));
        double onward = two + second.service + leastShare * vehicle.time.between(second.place, route.place[p + 1]);
        if (one > first.due + Time.TOLERANCE
                || two > second.due + Time.TOLERANCE
                || onward > route.times[(p + 1) * STRIDE + LATEST] + Time.TOLERANCE) {
            return Double.POSITIVE_INFINITY;
        }
        return vehicle.plainTime
                ? 0
                : first.lateness(one)
                        + second.lateness(two)
                        + route.schedule.costOfArriving(route, p + 1, onward, choice.makespan)
                        - route.schedule.slowness(route, p + 1);
    }

    private double detour(WorkingRoute route, int from, int depot, int to) {
        Metric price = route.vehicle.price;
        int via = model.nodes[depot].place;
        return route.vehicle.priceRate * (price.between(from, via) + price.between(via, to) - price.between(from, to));
    }

    private void considerReload(
            WorkingRoute route, CompiledRequest request, int p, ReloadOption reload, int depot, double cost) {
        double share = cost < choice.best.score ? shareThatFits(route, request, p, reload, depot) : 0;
        if (share > 0) {
            choice.offer(route, p, 0, reload, depot, cost, share);
        }
    }
}

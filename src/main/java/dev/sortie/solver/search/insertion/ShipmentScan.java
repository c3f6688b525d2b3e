package dev.sortie.solver.search.insertion;

import static dev.sortie.solver.search.routes.WorkingRoute.DEPART;
import static dev.sortie.solver.search.routes.WorkingRoute.LATEST;
import static dev.sortie.solver.search.routes.WorkingRoute.LEG;
import static dev.sortie.solver.search.routes.WorkingRoute.PRICE;
import static dev.sortie.solver.search.routes.WorkingRoute.STRIDE;

import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.Time;
import dev.sortie.solver.search.routes.WorkingRoute;

/**
 * Offers each pair of positions in a route at which a pickup and its drop-off might go, in O(1) for each pair. The
 * search spends much of its time here.
 */
final class ShipmentScan {
    private final Model model;
    private final PlacementChoice choice;
    private final LegRows toPickup;
    private final LegRows toDropoff;

    /** For each position, the least detour of a drop-off after that position or any later one. */
    private double[] leastDetour = new double[0];

    ShipmentScan(Model model, PlacementChoice choice) {
        this.model = model;
        this.choice = choice;
        toPickup = new LegRows(model);
        toDropoff = new LegRows(model);
    }

    void scan(WorkingRoute route, CompiledRequest request) {
        CompiledVehicle vehicle = route.vehicle;
        Node pickup = model.nodes[request.firstNode];
        Node dropoff = model.nodes[request.firstNode + 1];
        toPickup.aim(route, pickup.place);
        toDropoff.aim(route, dropoff.place);
        boundDropoffs(route, dropoff);
        double[] times = route.times;
        int[] place = route.place;
        double rate = vehicle.priceRate;
        double opening = choice.openingCost(route);
        double leastShare = vehicle.network.leastShare;
        double leeway = 2 * model.changeCosts.changeCost;
        double direct = vehicle.price.between(pickup.place, dropoff.place);
        for (int p = 0; p <= route.size && times[p * STRIDE + DEPART] <= pickup.due + Time.TOLERANCE; p++) {
            double fetch = opening + rate * (toPickup.priceIn[place[p]] - times[p * STRIDE + PRICE]);
            double together = fetch + rate * (direct + toDropoff.priceOut[place[p + 1]]);
            double apart = fetch + rate * toPickup.priceOut[place[p + 1]];
            double limit = choice.best.score + leeway;
            if (together >= limit && apart + leastDetour[p + 1] >= limit) {
                continue;
            }
            double start = pickup.startFrom(times[p * STRIDE + DEPART] + leastShare * toPickup.secondsIn[place[p]]);
            if (start > pickup.due + Time.TOLERANCE || !hasRoom(route, request, p)) {
                continue;
            }
            double late = vehicle.plainTime ? 0 : pickup.lateness(start);
            double done = start + pickup.service;
            if (together + late < limit) {
                double arrival = done + leastShare * vehicle.time.between(pickup.place, dropoff.place);
                consider(route, dropoff, p, p, arrival, together + late);
            }
            carryOn(route, request, p, done + leastShare * toPickup.secondsOut[place[p + 1]], apart + late);
        }
    }

    private void boundDropoffs(WorkingRoute route, Node dropoff) {
        if (leastDetour.length < route.size + 2) {
            leastDetour = new double[2 * route.size + 4];
        }
        double[] times = route.times;
        double least = Double.POSITIVE_INFINITY;
        double done = dropoff.ready + dropoff.service - Time.TOLERANCE;
        leastDetour[route.size + 1] = least;
        for (int q = route.size; q > 0; q--) {
            if (times[q * STRIDE + DEPART] <= dropoff.due + Time.TOLERANCE
                    && times[(q + 1) * STRIDE + LATEST] >= done) {
                double detour = detourAfter(route, q);
                least = detour < least ? detour : least;
            }
            leastDetour[q] = least;
        }
    }

    private double detourAfter(WorkingRoute route, int q) {
        double legs = (double) toDropoff.priceIn[route.place[q]] + toDropoff.priceOut[route.place[q + 1]];
        return route.vehicle.priceRate * (legs - route.times[q * STRIDE + PRICE]);
    }

    private static boolean hasRoom(WorkingRoute route, CompiledRequest request, int position) {
        return route.vehicle.bulk || route.loadProfile.hasRoomAt(position, request.size, route.vehicle.capacity);
    }

    /** Carries the shipment past the stops after its pickup, trying the drop-off after each. */
    private void carryOn(
            WorkingRoute route, CompiledRequest request, int pickupAfter, double firstArrival, double cost) {
        Node dropoff = model.nodes[request.firstNode + 1];
        double[] times = route.times;
        double leastShare = route.vehicle.network.leastShare;
        double leeway = 2 * model.changeCosts.changeCost;
        double time = firstArrival;
        for (int q = pickupAfter + 1; q <= route.size && cost + leastDetour[q] < choice.best.score + leeway; q++) {
            if (time > times[q * STRIDE + LATEST] + Time.TOLERANCE || !hasRoom(route, request, q)) {
                return;
            }
            Node passed = route.at(q);
            time = passed.startFrom(time) + passed.service;
            double total = cost + detourAfter(route, q);
            if (total < choice.best.score + leeway) {
                consider(
                        route, dropoff, pickupAfter, q, time + leastShare * toDropoff.secondsIn[route.place[q]], total);
            }
            time += leastShare * times[q * STRIDE + LEG];
        }
    }

    private void consider(WorkingRoute route, Node dropoff, int p, int q, double arrival, double travel) {
        CompiledVehicle vehicle = route.vehicle;
        double start = dropoff.startFrom(arrival);
        double onward = start + dropoff.service + vehicle.network.leastShare * toDropoff.secondsOut[route.place[q + 1]];
        if (start > dropoff.due + Time.TOLERANCE || onward > route.times[(q + 1) * STRIDE + LATEST] + Time.TOLERANCE) {
            return;
        }
        double cost = travel;
        if (model.changeCosts.active) {
            int pickup = dropoff.id - 1;
            cost += route.changeCostOfInserting(p, pickup, p == q ? dropoff.id : pickup);
            cost += p == q ? 0 : route.changeCostOfInserting(q, dropoff.id, dropoff.id);
        }
        if (!vehicle.plainTime) {
            cost += dropoff.lateness(start) + route.schedule.costOfArriving(route, q + 1, onward, choice.makespan);
            cost -= route.schedule.slowness(route, p + 1) + (p == q ? 0 : route.schedule.slowness(route, q + 1));
        }
        choice.offer(route, p, q, ReloadOption.NONE, 0, cost, 1);
    }
}

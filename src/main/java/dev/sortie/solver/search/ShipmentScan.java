package dev.sortie.solver.search;

import static dev.sortie.solver.search.Tour.DEPART;
import static dev.sortie.solver.search.Tour.LATEST;
import static dev.sortie.solver.search.Tour.LEG;
import static dev.sortie.solver.search.Tour.PRICE;
import static dev.sortie.solver.search.Tour.STRIDE;

/** Offers each pair of positions of a tour at which a pickup and its drop-off might go, in O(1) a pair. Hot. */
final class ShipmentScan {
    private final Model model;
    private final Choice choice;
    private final Reach toPickup;
    private final Reach toDropoff;

    /** By position: the least detour of the drop-off after this or any later position. */
    private double[] leastDetour = new double[0];

    ShipmentScan(Model model, Choice choice) {
        this.model = model;
        this.choice = choice;
        toPickup = new Reach(model);
        toDropoff = new Reach(model);
    }

    void scan(Tour tour, Job job) {
        Rig rig = tour.rig;
        Node pickup = model.nodes[job.firstNode];
        Node dropoff = model.nodes[job.firstNode + 1];
        toPickup.aim(tour, pickup.place);
        toDropoff.aim(tour, dropoff.place);
        boundDropoffs(tour, dropoff);
        double[] times = tour.times;
        int[] place = tour.place;
        double rate = rig.priceRate;
        double opening = choice.openingCost(tour);
        double leastShare = rig.network.leastShare;
        double leeway = 2 * model.stability.changeCost;
        double direct = rig.price.between(pickup.place, dropoff.place);
        for (int p = 0; p <= tour.size && times[p * STRIDE + DEPART] <= pickup.due + Time.TOLERANCE; p++) {
            double fetch = opening + rate * (toPickup.priceIn[place[p]] - times[p * STRIDE + PRICE]);
            double together = fetch + rate * (direct + toDropoff.priceOut[place[p + 1]]);
            double apart = fetch + rate * toPickup.priceOut[place[p + 1]];
            double limit = choice.best.score + leeway;
            if (together >= limit && apart + leastDetour[p + 1] >= limit) {
                continue;
            }
            double start = pickup.startFrom(times[p * STRIDE + DEPART] + leastShare * toPickup.secondsIn[place[p]]);
            if (start > pickup.due + Time.TOLERANCE || !hasRoom(tour, job, p)) {
                continue;
            }
            double late = rig.plainTime ? 0 : pickup.lateness(start);
            double done = start + pickup.service;
            if (together + late < limit) {
                double arrival = done + leastShare * rig.time.between(pickup.place, dropoff.place);
                consider(tour, dropoff, p, p, arrival, together + late);
            }
            carryOn(tour, job, p, done + leastShare * toPickup.secondsOut[place[p + 1]], apart + late);
        }
    }

    private void boundDropoffs(Tour tour, Node dropoff) {
        if (leastDetour.length < tour.size + 2) {
            leastDetour = new double[2 * tour.size + 4];
        }
        double[] times = tour.times;
        double least = Double.POSITIVE_INFINITY;
        double done = dropoff.ready + dropoff.service - Time.TOLERANCE;
        leastDetour[tour.size + 1] = least;
        for (int q = tour.size; q > 0; q--) {
            if (times[q * STRIDE + DEPART] <= dropoff.due + Time.TOLERANCE
                    && times[(q + 1) * STRIDE + LATEST] >= done) {
                double detour = detourAfter(tour, q);
                least = detour < least ? detour : least;
            }
            leastDetour[q] = least;
        }
    }

    private double detourAfter(Tour tour, int q) {
        double legs = (double) toDropoff.priceIn[tour.place[q]] + toDropoff.priceOut[tour.place[q + 1]];
        return tour.rig.priceRate * (legs - tour.times[q * STRIDE + PRICE]);
    }

    private static boolean hasRoom(Tour tour, Job job, int position) {
        return tour.rig.bulk || tour.cargo.hasRoomAt(position, job.size, tour.rig.capacity);
    }

    /** Carries the shipment past the stops after its pickup, trying the drop-off after each. */
    private void carryOn(Tour tour, Job job, int pickupAfter, double firstArrival, double cost) {
        Node dropoff = model.nodes[job.firstNode + 1];
        double[] times = tour.times;
        double leastShare = tour.rig.network.leastShare;
        double leeway = 2 * model.stability.changeCost;
        double time = firstArrival;
        for (int q = pickupAfter + 1; q <= tour.size && cost + leastDetour[q] < choice.best.score + leeway; q++) {
            if (time > times[q * STRIDE + LATEST] + Time.TOLERANCE || !hasRoom(tour, job, q)) {
                return;
            }
            Node passed = tour.at(q);
            time = passed.startFrom(time) + passed.service;
            double total = cost + detourAfter(tour, q);
            if (total < choice.best.score + leeway) {
                consider(tour, dropoff, pickupAfter, q, time + leastShare * toDropoff.secondsIn[tour.place[q]], total);
            }
            time += leastShare * times[q * STRIDE + LEG];
        }
    }

    private void consider(Tour tour, Node dropoff, int p, int q, double arrival, double travel) {
        Rig rig = tour.rig;
        double start = dropoff.startFrom(arrival);
        double onward = start + dropoff.service + rig.network.leastShare * toDropoff.secondsOut[tour.place[q + 1]];
        if (start > dropoff.due + Time.TOLERANCE || onward > tour.times[(q + 1) * STRIDE + LATEST] + Time.TOLERANCE) {
            return;
        }
        double cost = travel;
        Stability stability = model.stability;
        if (stability.active) {
            int pickup = dropoff.id - 1;
            cost += stability.ofInserting(tour, p, pickup, p == q ? dropoff.id : pickup);
            cost += p == q ? 0 : stability.ofInserting(tour, q, dropoff.id, dropoff.id);
        }
        if (!rig.plainTime) {
            cost += dropoff.lateness(start) + tour.schedule.costOfArriving(tour, q + 1, onward, choice.makespan);
            cost -= tour.schedule.slowness(tour, p + 1) + (p == q ? 0 : tour.schedule.slowness(tour, q + 1));
        }
        choice.offer(tour, p, q, Way.DIRECT, 0, cost, 1);
    }
}

package dev.sortie.solver.search;

import static dev.sortie.solver.search.Tour.DEPART;
import static dev.sortie.solver.search.Tour.LATEST;
import static dev.sortie.solver.search.Tour.PRICE;
import static dev.sortie.solver.search.Tour.STRIDE;

/** Offers each position of a tour at which a single stop might go. The hottest loop of the engine. */
final class VisitScan {
    private final Model model;
    private final Choice choice;
    private final Reach reach;

    VisitScan(Model model, Choice choice) {
        this.model = model;
        this.choice = choice;
        reach = new Reach(model);
    }

    void scan(Tour tour, Job job, Node node) {
        Rig rig = tour.rig;
        double share = 1;
        if (rig.bulk && job.kind == Job.Kind.SPLIT) {
            share = choice.shareThatFits(tour, 0, Way.DIRECT, 0);
        } else if (rig.bulk && !tour.hasRoomFor(job.size)) {
            return;
        }
        if (share == 0) {
            return;
        }
        reach.aim(tour, node.place);
        float[] priceIn = reach.priceIn;
        float[] priceOut = reach.priceOut;
        double[] times = tour.times;
        int[] place = tour.place;
        double opening = choice.openingCost(tour);
        double rate = rig.priceRate;
        double due = node.due + Time.TOLERANCE;
        double leastShare = rig.network.leastShare;
        // An insertion may win back the change cost of the stop that follows it.
        double leeway = model.stability.changeCost - opening;
        double limit = choice.best.score + leeway;
        int last = tour.size;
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
            double arrival = times[p * STRIDE + DEPART] + leastShare * reach.secondsIn[here];
            double start = arrival > node.ready ? arrival : node.ready;
            double onward = start + node.service + leastShare * reach.secondsOut[next];
            if (start <= due && onward <= times[(p + 1) * STRIDE + LATEST] + Time.TOLERANCE) {
                consider(tour, job, node, p, opening + detour, share);
                limit = choice.best.score + leeway;
            }
        }
    }

    /** Weighs a position that free-flow time allows, with whatever else the problem uses. */
    private void consider(Tour tour, Job job, Node node, int p, double travel, double bulkShare) {
        Rig rig = tour.rig;
        double cost = travel;
        if (model.stability.active) {
            cost += model.stability.ofInserting(tour, p, node.site, node.site);
        }
        if (!rig.plainTime && cost + leastCostOfTime(tour, node, p) >= choice.best.score) {
            return;
        }
        double share = rig.bulk ? bulkShare : shareThatFits(tour, job, p, Way.DIRECT, 0);
        boolean mayLoad = share < 1 && !rig.bulk && tour.loadStops < rig.tripsLeft;
        if (share == 0 && !(mayLoad && rig.depots.length > 0)) {
            return;
        }
        if (!rig.plainTime) {
            cost += costOfTime(tour, node, p);
        }
        if (share > 0) {
            choice.offer(tour, p, 0, Way.DIRECT, 0, cost, share);
        }
        // Under finite stock, goods that fit may yet be missing at the trip's own depot.
        if ((mayLoad || (model.goods.finite && tour.loadStops < rig.tripsLeft)) && cost < choice.best.score) {
            for (int depot : rig.depots) {
                considerLoading(tour, job, node, p, depot, cost);
            }
        }
    }

    private double shareThatFits(Tour tour, Job job, int p, Way way, int depot) {
        return switch (job.kind) {
            case SPLIT -> choice.shareThatFits(tour, p, way, depot);
            case WHOLE -> choice.stowage.fits(tour, p, way, job) ? 1 : 0;
            default -> way == Way.DIRECT ? 1 : 0;
        };
    }

    /** The same bound as {@link #costOfTime} gives, but at the top speed of the day, which is quicker to work out. */
    private double leastCostOfTime(Tour tour, Node node, int p) {
        double leastShare = tour.rig.network.leastShare;
        double start = node.startFrom(tour.times[p * STRIDE + DEPART] + leastShare * reach.secondsIn[tour.place[p]]);
        double onward = start + node.service + leastShare * reach.secondsOut[tour.place[p + 1]];
        return node.lateness(start) + tour.schedule.costOfArriving(tour, p + 1, onward, choice.makespan);
    }

    /** A bound on what a stop after a position adds in lateness, wages and slow travel; infinity if it cannot be made. */
    private double costOfTime(Tour tour, Node node, int p) {
        Rig rig = tour.rig;
        int here = tour.place[p];
        int next = tour.place[p + 1];
        if (rig.metersLeft < Double.POSITIVE_INFINITY) {
            Metric meters = rig.network.meters;
            double added =
                    meters.between(here, node.place) + meters.between(node.place, next) - meters.between(here, next);
            if (tour.schedule.meters + added > rig.metersLeft + Goods.TOLERANCE) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double left = tour.times[p * STRIDE + DEPART];
        double in = reach.secondsIn[here];
        double out = reach.secondsOut[next];
        double arrival = rig.network.arrival(here, node.place, left, in);
        double start = node.startFrom(rig.parks(node, here, p == 0) ? arrival + node.parking : arrival);
        double done = start + node.service;
        double onward = rig.network.arrival(node.place, next, done, out);
        if (start > node.due + Time.TOLERANCE || onward > tour.times[(p + 1) * STRIDE + LATEST] + Time.TOLERANCE) {
            return Double.POSITIVE_INFINITY;
        }
        double slowness = rig.perTravelSecond * (arrival - left - in + onward - done - out);
        return node.lateness(start)
                + slowness
                - tour.schedule.slowness(tour, p + 1)
                + tour.schedule.costOfArriving(tour, p + 1, onward, choice.makespan);
    }

    private void considerLoading(Tour tour, Job job, Node node, int p, int depot, double cost) {
        int[] place = tour.place;
        considerWay(tour, job, p, Way.LOAD_BEFORE, depot, cost + detour(tour, place[p], depot, node.place));
        if (p < tour.size && !tour.at(p + 1).isLoad()) {
            considerWay(tour, job, p, Way.LOAD_AFTER, depot, cost + detour(tour, node.place, depot, place[p + 1]));
        }
        if (p > 0 && tour.cargo.tripOf(p) == 0) {
            considerWay(tour, job, p, Way.LOAD_FIRST, depot, cost + detour(tour, place[0], depot, place[1]));
        }
    }

    private double detour(Tour tour, int from, int depot, int to) {
        Metric price = tour.rig.price;
        int via = model.nodes[depot].place;
        return tour.rig.priceRate * (price.between(from, via) + price.between(via, to) - price.between(from, to));
    }

    private void considerWay(Tour tour, Job job, int p, Way way, int depot, double cost) {
        double share = cost < choice.best.score ? shareThatFits(tour, job, p, way, depot) : 0;
        if (share > 0) {
            choice.offer(tour, p, 0, way, depot, cost, share);
        }
    }
}

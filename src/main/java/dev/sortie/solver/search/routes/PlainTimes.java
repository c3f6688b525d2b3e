package dev.sortie.solver.search.routes;

import static dev.sortie.solver.search.routes.WorkingRoute.DEPART;
import static dev.sortie.solver.search.routes.WorkingRoute.LATEST;
import static dev.sortie.solver.search.routes.WorkingRoute.LEG;
import static dev.sortie.solver.search.routes.WorkingRoute.STRIDE;

import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.Time;

/**
 * The fast path for timing a route that has only fixed travel times and single hard windows. It stops as soon as an
 * edit has no further effect.
 */
final class PlainTimes {
    private PlainTimes() {}

    /** Updates departures; returns the first position that is reached too late, or {@link WorkingRoute#FEASIBLE}. */
    static int forward(WorkingRoute route) {
        int size = route.size;
        if (route.changedFrom > size + 1) {
            return WorkingRoute.FEASIBLE;
        }
        double[] times = route.times;
        double time = times[(route.changedFrom - 1) * STRIDE + DEPART];
        for (int p = route.changedFrom; p <= size; p++) {
            Node node = route.at(p);
            time += times[(p - 1) * STRIDE + LEG];
            time = time > node.ready ? time : node.ready;
            if (time > node.due + Time.TOLERANCE) {
                route.changedTo = Math.max(route.changedTo, p + 1);
                return p;
            }
            time += node.service;
            if (p >= route.changedTo && time == times[p * STRIDE + DEPART]) {
                return WorkingRoute.FEASIBLE;
            }
            times[p * STRIDE + DEPART] = time;
        }
        time += times[size * STRIDE + LEG];
        times[(size + 1) * STRIDE + DEPART] = time;
        if (time > route.vehicle.latestEnd + Time.TOLERANCE) {
            route.changedTo = size + 1;
            return size + 1;
        }
        return WorkingRoute.FEASIBLE;
    }

    /** Updates latest starts. */
    static void backward(WorkingRoute route) {
        double[] times = route.times;
        for (int p = route.changedTo - 1; p > 0; p--) {
            Node node = route.at(p);
            double latest = times[(p + 1) * STRIDE + LATEST] - times[p * STRIDE + LEG] - node.service;
            latest = latest < node.due ? latest : node.due;
            if (p < route.changedFrom && latest == times[p * STRIDE + LATEST]) {
                return;
            }
            times[p * STRIDE + LATEST] = latest;
        }
    }
}

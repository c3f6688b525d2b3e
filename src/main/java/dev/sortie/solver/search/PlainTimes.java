package dev.sortie.solver.search;

import static dev.sortie.solver.search.Tour.DEPART;
import static dev.sortie.solver.search.Tour.LATEST;
import static dev.sortie.solver.search.Tour.LEG;
import static dev.sortie.solver.search.Tour.STRIDE;

/** Re-times a tour that has only fixed legs and single hard windows, as far as an edit's effect reaches. Hot. */
final class PlainTimes {
    private PlainTimes() {}

    /** Updates departures; returns the first position that is reached too late, or {@link Tour#SOUND}. */
    static int forward(Tour tour) {
        int size = tour.size;
        if (tour.changedFrom > size + 1) {
            return Tour.SOUND;
        }
        double[] times = tour.times;
        double time = times[(tour.changedFrom - 1) * STRIDE + DEPART];
        for (int p = tour.changedFrom; p <= size; p++) {
            Node node = tour.at(p);
            time += times[(p - 1) * STRIDE + LEG];
            time = time > node.ready ? time : node.ready;
            if (time > node.due + Time.TOLERANCE) {
                tour.changedTo = Math.max(tour.changedTo, p + 1);
                return p;
            }
            time += node.service;
            if (p >= tour.changedTo && time == times[p * STRIDE + DEPART]) {
                return Tour.SOUND;
            }
            times[p * STRIDE + DEPART] = time;
        }
        time += times[size * STRIDE + LEG];
        times[(size + 1) * STRIDE + DEPART] = time;
        if (time > tour.rig.latestEnd + Time.TOLERANCE) {
            tour.changedTo = size + 1;
            return size + 1;
        }
        return Tour.SOUND;
    }

    /** Updates latest starts. */
    static void backward(Tour tour) {
        double[] times = tour.times;
        for (int p = tour.changedTo - 1; p > 0; p--) {
            Node node = tour.at(p);
            double latest = times[(p + 1) * STRIDE + LATEST] - times[p * STRIDE + LEG] - node.service;
            latest = latest < node.due ? latest : node.due;
            if (p < tour.changedFrom && latest == times[p * STRIDE + LATEST]) {
                return;
            }
            times[p * STRIDE + LATEST] = latest;
        }
    }
}

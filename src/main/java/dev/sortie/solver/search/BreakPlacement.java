package dev.sortie.solver.search;

import java.util.Arrays;

/** The cheapest places for a tour's breaks, by branch and bound over the positions that their windows allow. */
final class BreakPlacement {
    /** Lateness, wages and travel beyond free flow. */
    double cost = Double.POSITIVE_INFINITY;

    double end;

    /** For each break that is taken, the position after which it is. */
    int[] after = new int[0];

    private final Tour tour;
    private final Rig rig;
    private final int[] tried;
    private double bestScore = Double.POSITIVE_INFINITY;

    BreakPlacement(Tour tour) {
        this.tour = tour;
        rig = tour.rig;
        tried = new int[rig.breaks.length / 3];
        driveOn(0, rig.ready, 0, 0);
    }

    boolean found() {
        return cost < Double.POSITIVE_INFINITY;
    }

    /** Goes on from a position with {@code taken} breaks behind, trying the next one wherever it may fall. */
    private void driveOn(int position, double leaves, int taken, double spent) {
        boolean owes = taken < tried.length;
        double opens = owes ? rig.breaks[3 * taken] : 0;
        double closes = owes ? rig.breaks[3 * taken + 1] + Time.TOLERANCE : Double.POSITIVE_INFINITY;
        double time = leaves;
        double charged = spent;
        for (int p = position; p <= tour.size; p++) {
            double free = tour.times[p * Tour.STRIDE + Tour.LEG];
            double next = rig.network.arrival(tour.place[p], tour.place[p + 1], time, free);
            double charge = rig.perTravelSecond * (next - time - free);
            boolean inTime = next <= rig.latestEnd + Time.TOLERANCE;
            if (p < tour.size) {
                Node node = tour.at(p + 1);
                next = node.startFrom(rig.parks(node, tour.place[p], p == 0) ? next + node.parking : next);
                inTime &= next <= node.due + Time.TOLERANCE;
                charge += node.lateness(next);
                next += node.service;
            }
            if (!inTime) {
                return;
            }
            // While the next stop ends before the window opens, resting after it is as good, unless speeds change.
            if (owes && (next > opens || rig.network.timeDependent)) {
                tried[taken] = p;
                driveOn(p, Math.max(time, opens) + rig.breaks[3 * taken + 2], taken + 1, charged);
            }
            time = next;
            charged += charge;
            if (time > closes || (charged > bestScore && rig.network.leastShare == 1)) {
                return;
            }
        }
        charged += rig.costOfEnding(time);
        // Of equally cheap placements the one that ends first wins, which also leaves the most room.
        double score = charged + (tour.model.makespanPerSecond + 1e-12) * time;
        if (score <= bestScore) {
            bestScore = score;
            cost = charged;
            end = time;
            after = Arrays.copyOf(tried, taken);
        }
    }
}

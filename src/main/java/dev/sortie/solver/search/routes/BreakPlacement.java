package dev.sortie.solver.search.routes;

import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.Time;
import java.util.Arrays;

/**
 * Finds the cheapest positions for a route's breaks, by branch and bound over the positions that their windows allow.
 */
final class BreakPlacement {
    /** The cost of lateness, wages and travel slower than free flow, with the breaks in place. */
    double cost = Double.POSITIVE_INFINITY;

    double end;

    /** For each break that is taken, the position that it follows. */
    int[] after = new int[0];

    private final WorkingRoute route;
    private final CompiledVehicle vehicle;
    private final int[] tried;
    private double bestScore = Double.POSITIVE_INFINITY;

    BreakPlacement(WorkingRoute route) {
        this.route = route;
        vehicle = route.vehicle;
        tried = new int[vehicle.breaks.length / 3];
        driveOn(0, vehicle.ready, 0, 0);
    }

    boolean found() {
        return cost < Double.POSITIVE_INFINITY;
    }

    /**
     * Continues from a position with {@code taken} breaks already made, and tries the next break at each position where
     * it may fall.
     */
    private void driveOn(int position, double leaves, int taken, double spent) {
        boolean owes = taken < tried.length;
        double opens = owes ? vehicle.breaks[3 * taken] : 0;
        double closes = owes ? vehicle.breaks[3 * taken + 1] + Time.TOLERANCE : Double.POSITIVE_INFINITY;
        double time = leaves;
        double charged = spent;
        for (int p = position; p <= route.size; p++) {
            double free = route.times[p * WorkingRoute.STRIDE + WorkingRoute.LEG];
            double next = vehicle.network.arrival(route.place[p], route.place[p + 1], time, free);
            double charge = vehicle.perTravelSecond * (next - time - free);
            boolean inTime = next <= vehicle.latestEnd + Time.TOLERANCE;
            if (p < route.size) {
                Node node = route.at(p + 1);
                next = vehicle.startAt(node, route.place[p], p == 0, next);
                inTime &= next <= node.due + Time.TOLERANCE;
                charge += node.lateness(next);
                next += node.service;
            }
            if (!inTime) {
                return;
            }
            // While the next stop ends before the window opens, resting after it is as good, unless speeds change.
            if (owes && (next > opens || vehicle.network.timeDependent)) {
                tried[taken] = p;
                driveOn(p, Math.max(time, opens) + vehicle.breaks[3 * taken + 2], taken + 1, charged);
            }
            time = next;
            charged += charge;
            if (time > closes || (charged > bestScore && vehicle.network.leastShare == 1)) {
                return;
            }
        }
        if (owes && time > vehicle.breaksDue[taken] + Time.TOLERANCE) {
            return;
        }
        charged += vehicle.costOfEnding(time);
        // Of equally cheap placements the one that ends first wins, which also leaves the most room.
        double score = charged + (route.model.makespanPerSecond + 1e-12) * time;
        if (score <= bestScore) {
            bestScore = score;
            cost = charged;
            end = time;
            after = Arrays.copyOf(tried, taken);
        }
    }
}

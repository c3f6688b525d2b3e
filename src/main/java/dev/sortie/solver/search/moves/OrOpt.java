package dev.sortie.solver.search.moves;

import static dev.sortie.solver.search.routes.WorkingRoute.DEPART;
import static dev.sortie.solver.search.routes.WorkingRoute.LATEST;
import static dev.sortie.solver.search.routes.WorkingRoute.PRICE;
import static dev.sortie.solver.search.routes.WorkingRoute.STRIDE;

import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;

/**
 * The Or-opt move: takes a segment of up to three consecutive stops out of its route and puts it back, in the same order,
 * at another position of that route or in another route.
 */
final class OrOpt {
    static final int LONGEST_SEGMENT = 3;

    private final WorkingPlan plan;
    private final int[] moved = new int[LONGEST_SEGMENT];

    OrOpt(WorkingPlan plan) {
        this.plan = plan;
    }

    /**
     * Estimates in O(1) what moving the positions {@code first} to {@code last} adds in travel cost. The legs inside the
     * segment are taken to cost the same on either vehicle.
     *
     * @param after the position of {@code to} that the segment would follow
     * @return infinity if the move would leave the segment where it is, or plainly misses a time window
     */
    static double estimate(WorkingRoute from, int first, int last, WorkingRoute to, int after) {
        boolean ruledOut = to == from
                ? after >= first - 1 && after <= last
                : to.times[after * STRIDE + DEPART] > from.at(first).due
                        || from.at(last).ready > to.times[(after + 1) * STRIDE + LATEST];
        if (ruledOut) {
            return Double.POSITIVE_INFINITY;
        }
        double[] times = from.times;
        CompiledVehicle vehicle = to.vehicle;
        double gap = from.vehicle.price.between(from.place[first - 1], from.place[last + 1]);
        double saved = times[(first - 1) * STRIDE + PRICE] + times[last * STRIDE + PRICE] - gap;
        double added = vehicle.price.between(to.place[after], from.place[first])
                + vehicle.price.between(from.place[last], to.place[after + 1])
                - to.times[after * STRIDE + PRICE];
        return vehicle.priceRate * added - from.vehicle.priceRate * saved;
    }

    /** Makes the move. Returns false if it is not allowed or not feasible; the caller must then undo the plan's step. */
    boolean apply(WorkingRoute from, int first, int last, WorkingRoute to, int after) {
        int length = last - first + 1;
        if (!Segments.mayMove(from, first, length, to)) {
            return false;
        }
        plan.edit(from.vehicle.id);
        plan.edit(to.vehicle.id);
        System.arraycopy(from.node, first, moved, 0, length);
        from.remove(first, length);
        int at = to == from && after > first ? after - length + 1 : after + 1;
        to.splice(at, 0, moved, 0, length);
        Segments.assign(plan, to, at, length);
        return Segments.refresh(plan, from, to);
    }
}

package dev.sortie.solver.search.moves;

import static dev.sortie.solver.search.routes.WorkingRoute.DEPART;
import static dev.sortie.solver.search.routes.WorkingRoute.LATEST;
import static dev.sortie.solver.search.routes.WorkingRoute.PRICE;
import static dev.sortie.solver.search.routes.WorkingRoute.STRIDE;

import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.Time;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;

/** The 2-opt* move: cuts two routes and gives each the stops that followed the cut in the other. */
final class SwapTails {
    private final WorkingPlan plan;
    private int[] moved = new int[0];

    SwapTails(WorkingPlan plan) {
        this.plan = plan;
    }

    /**
     * Estimates in O(1) what cutting {@code a} after position {@code p} and {@code b} after {@code q} adds in travel cost.
     *
     * @return infinity if either tail would be reached too late
     */
    static double estimate(WorkingRoute a, int p, WorkingRoute b, int q) {
        return costOfLink(a, p, b, q + 1) + costOfLink(b, q, a, p + 1);
    }

    private static double costOfLink(WorkingRoute head, int p, WorkingRoute tail, int q) {
        CompiledVehicle vehicle = head.vehicle;
        int to = q > tail.size ? vehicle.endPlace : tail.place[q];
        double arrival =
                head.times[p * STRIDE + DEPART] + vehicle.network.leastShare * vehicle.time.between(head.place[p], to);
        if (arrival > tail.times[q * STRIDE + LATEST] + Time.TOLERANCE) {
            return Double.POSITIVE_INFINITY;
        }
        return vehicle.priceRate * (vehicle.price.between(head.place[p], to) - head.times[p * STRIDE + PRICE]);
    }

    /** Makes the move. Returns false if it is not allowed or not feasible; the caller must then undo the plan's step. */
    boolean apply(WorkingRoute a, int p, WorkingRoute b, int q) {
        int tailA = a.size - p;
        int tailB = b.size - q;
        if (!Segments.mayMove(a, p + 1, tailA, b) || !Segments.mayMove(b, q + 1, tailB, a)) {
            return false;
        }
        plan.edit(a.vehicle.id);
        plan.edit(b.vehicle.id);
        moved = moved.length < tailA ? new int[2 * tailA] : moved;
        System.arraycopy(a.node, p + 1, moved, 0, tailA);
        a.splice(p + 1, tailA, b.node, q + 1, tailB);
        b.splice(q + 1, tailB, moved, 0, tailA);
        Segments.assign(plan, a, p + 1, tailB);
        Segments.assign(plan, b, q + 1, tailA);
        return Segments.refresh(plan, a, b);
    }
}

package dev.sortie.model.rules;

import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;

/**
 * A hard limit that a vehicle may set on its route. The evaluator, both searches, the reasons, the live day, JSON, tables,
 * OpenAPI and the console take it from here once it is listed in {@link Rules}.
 *
 * <p>A route keeps the rule while {@link #usedBefore} plus {@link #measure} is at most the vehicle's limit. Commitments
 * outrank it: a vehicle whose drop-offs on board and way to its end pass the limit makes those, and gets nothing more.
 * A rule has no state, and is called from many threads.
 */
public interface RouteRule {
    /** The vehicle's field that sets the limit. */
    RuleField field();

    /** How much of the limit a route uses, in the field's unit. The search calls this very often, so it should not allocate. */
    double measure(RouteTrace route);

    /**
     * A lower bound on what an insertion adds to {@link #measure}, by which the search rules it out in O(1). The default
     * rules nothing out.
     *
     * @param meters what the insertion adds to the distance; negative infinity if its position is not chosen yet
     * @param stops how many stops that serve a request it adds
     */
    default double leastAdded(double meters, int stops) {
        return Double.NEGATIVE_INFINITY;
    }

    /**
     * The figure that a live day keeps for this rule, after the vehicle has finished one more stop. It is stored, and
     * begins at 0 with each shift.
     *
     * @param departure when the stop was finished, in epoch seconds
     */
    default double countAfter(double count, StopType type, double departure) {
        return count;
    }

    /** How much of the limit the shift has used so far, given the rule's own count and the distance driven. */
    default double usedBefore(double count, double metersDriven) {
        return count;
    }

    /** What the evaluator says of a route that breaks the rule, after the vehicle's id. */
    String violation();

    /** The sentences that tell a coordinator why a request is left out, and what to change about this vehicle. */
    String explain(Vehicle vehicle);
}

package dev.sortie.model;

/**
 * How an operation reads progress from GPS.
 *
 * @param arriveMeters a vehicle has arrived once it has stood within this radius for {@code dwellSeconds}
 * @param leaveMeters it has left once it is beyond this wider radius
 * @param staleSeconds silence after which a vehicle is stale
 * @param driftSeconds how far an arrival time moves before the route is planned and published again
 * @param observeSlowdowns whether slow driving seen across the fleet becomes a travel change
 */
public record Tracking(
        double arriveMeters,
        double leaveMeters,
        double dwellSeconds,
        double staleSeconds,
        double driftSeconds,
        boolean observeSlowdowns) {

    public static final Tracking DEFAULT = new Tracking(75, 150, 45, 600, 120, true);
}

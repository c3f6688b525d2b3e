package dev.sortie.solver.transfers;

import org.jspecify.annotations.Nullable;

/**
 * One way to put a shipment into the plan.
 *
 * @param pickupGap where the pickup goes in {@code route}, if it is still to be made
 * @param releaseGap where {@code route} drops the shipment off or hands it over, counted before the pickup is put in
 * @param vanGap where the van drops it off, after a hand-over
 */
record TransferPlacement(
        TransferShipment shipment,
        TransferRoute route,
        int pickupGap,
        int releaseGap,
        @Nullable HandOver handOver,
        int vanGap) {
    /** Puts the stops into their routes, without timing them. */
    void write() {
        route.stops = TransferRoute.with(
                route.stops, releaseGap, handOver == null ? shipment.dropoff : shipment.handOverStop(handOver));
        if (shipment.pickup != null) {
            route.stops = TransferRoute.with(route.stops, pickupGap, shipment.pickup);
        }
        if (handOver != null) {
            handOver.van().stops = TransferRoute.with(handOver.van().stops, vanGap, shipment.dropoff);
        }
        shipment.route = route;
        shipment.handOver = handOver;
    }
}

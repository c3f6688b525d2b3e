package dev.sortie.solver.transfers;

import org.jspecify.annotations.Nullable;

/**
 * One way to put a parcel into the plan.
 *
 * @param pickupGap where the pickup goes in {@code round}, if it is still to be made
 * @param releaseGap where {@code round} drops the parcel off or hands it over, counted before the pickup is put in
 * @param vanGap where the van drops it off, after a hand-over
 */
record Placement(
        Parcel parcel,
        Round round,
        int pickupGap,
        int releaseGap,
        @Nullable Handing handing,
        int vanGap) {
    /** Puts the calls into their rounds, untimed. */
    void write() {
        round.calls = Round.with(round.calls, releaseGap, handing == null ? parcel.dropoff : parcel.handOver(handing));
        if (parcel.pickup != null) {
            round.calls = Round.with(round.calls, pickupGap, parcel.pickup);
        }
        if (handing != null) {
            handing.van().calls = Round.with(handing.van().calls, vanGap, parcel.dropoff);
        }
        parcel.round = round;
        parcel.handing = handing;
    }
}

package dev.sortie.travel.roads;

import dev.sortie.travel.DayCurve;

/** What changes the speed on all roads alike: the time of day, and the travel changes that have no area. */
@SuppressWarnings("ArrayRecordComponent") // The search reads it for every leg, and it is never compared.
record Speeds(DayCurve day, Zone[] everywhere) {

    /** When a vehicle arrives on a path that meets no other change. Hot. */
    double arrival(double departure, double freeSeconds) {
        return everywhere.length == 0 || freeSeconds == Double.POSITIVE_INFINITY
                ? day.arrival(departure, freeSeconds)
                : RoadPath.CLEAR.drive(0, freeSeconds, departure, Double.POSITIVE_INFINITY, day, everywhere, false);
    }
}

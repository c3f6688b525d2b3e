package dev.sortie.dispatch.records;

import dev.sortie.dispatch.Sighting;
import dev.sortie.dispatch.Stored;
import dev.sortie.dispatch.tracking.Fix;
import dev.sortie.dispatch.tracking.Track;
import dev.sortie.model.Location;
import dev.sortie.travel.Underway;
import org.jspecify.annotations.Nullable;

/**
 * Where a vehicle is: the one record that a GPS fix rewrites.
 *
 * @param place where it stands, or last stood
 * @param parked whether it has paid the parking time at {@code place}
 * @param leg null unless it is on its way to its first stop
 * @param ridingIn the van that carries this courier
 */
public record VehicleLocation(
        int format,
        String vehicle,
        Location place,
        boolean parked,
        @Nullable Underway leg,
        @Nullable String ridingIn,
        Track track,
        boolean stale)
        implements Stored {

    public static VehicleLocation at(String vehicle, Location place) {
        return new VehicleLocation(FORMAT, vehicle, place, false, null, null, Track.EMPTY, false);
    }

    @Override
    public String key() {
        return "whereabouts/" + vehicle;
    }

    public VehicleLocation standing(Location other, boolean paid) {
        return new VehicleLocation(FORMAT, vehicle, other, paid, null, null, track, stale);
    }

    public VehicleLocation driving(Underway other) {
        return new VehicleLocation(FORMAT, vehicle, place, parked, other, null, track, stale);
    }

    public VehicleLocation riding(String van) {
        return new VehicleLocation(FORMAT, vehicle, place, parked, null, van, track, stale);
    }

    public VehicleLocation tracked(Track other, boolean silent) {
        return new VehicleLocation(FORMAT, vehicle, place, parked, leg, ridingIn, other, silent);
    }

    public Sighting sighting() {
        Fix fix = track.newest();
        return new Sighting(
                vehicle, fix == null ? null : fix.toPosition(vehicle), leg == null ? place : leg.here(), stale);
    }
}

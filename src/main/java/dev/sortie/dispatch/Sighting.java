package dev.sortie.dispatch;

import dev.sortie.model.Location;
import dev.sortie.model.Position;
import dev.sortie.model.VehicleState;
import org.jspecify.annotations.Nullable;

/** The part of a {@link VehicleState} that a GPS fix, or silence, changes. */
public record Sighting(String vehicle, @Nullable Position position, Location location, boolean stale) {

    /** A vehicle's state brought up to this sighting. */
    public VehicleState update(VehicleState state) {
        return new VehicleState(
                state.vehicle(),
                position,
                location,
                state.load(),
                state.shipments(),
                state.arrived(),
                stale,
                state.route(),
                state.updatedBy(),
                state.stuck());
    }
}

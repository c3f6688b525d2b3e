package dev.sortie.model;

import dev.sortie.model.schema.SinceFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a vehicle stands. In JSON the vehicle's own fields stand beside these, with this {@code load} for its own.
 *
 * @param position its last accepted fix
 * @param location where the dispatcher takes it to be
 * @param shipments the ids of the shipments on board
 * @param arrived whether it is at its first stop
 * @param stuck null unless the vehicle is left out of planning, and keeps only its commitments
 */
public record VehicleState(
        Vehicle vehicle,
        @Nullable Position position,
        Location location,
        Map<String, Long> load,
        List<String> shipments,
        boolean arrived,
        boolean stale,
        Route route,
        @Nullable String updatedBy,
        @SinceFormat(2) @Nullable Stuck stuck) {

    /** The state of a vehicle that is not stuck. */
    public VehicleState(
            Vehicle vehicle,
            @Nullable Position position,
            Location location,
            Map<String, Long> load,
            List<String> shipments,
            boolean arrived,
            boolean stale,
            Route route,
            @Nullable String updatedBy) {
        this(vehicle, position, location, load, shipments, arrived, stale, route, updatedBy, null);
    }

    /** Why a vehicle cannot be planned, with a sentence for the coordinator. */
    public record Stuck(Cause cause, String message) {
        public enum Cause {
            /** Every route that was tried for the vehicle breaks a rule. */
            INFEASIBLE,
            /** Planning the vehicle threw an exception. */
            FAULT
        }
    }
}

package dev.sortie.model;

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
        @Nullable String updatedBy) {}

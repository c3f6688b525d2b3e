package dev.sortie.dispatch.records;

import dev.sortie.dispatch.Stored;
import dev.sortie.model.Vehicle;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle, what it holds and what it has done this shift.
 *
 * @param retired true while a vehicle that has left the fleet still holds goods or shipments to be fetched
 */
public record FleetVehicle(
        int format,
        long serial,
        Vehicle vehicle,
        boolean retired,
        Map<String, Long> load,
        List<String> shipments,
        Duty duty,
        Instant updatedAt,
        @Nullable String updatedBy)
        implements Stored {

    /** Begins the depot id under which other vehicles fetch a vehicle's goods. */
    public static final String DEPOT_PREFIX = "vehicle:";

    @Override
    public String key() {
        return "vehicle/" + id();
    }

    public String id() {
        return vehicle.id();
    }

    public String depotId() {
        return DEPOT_PREFIX + id();
    }

    public boolean holdsNothing() {
        return load.isEmpty() && shipments.isEmpty();
    }

    public boolean inService() {
        return !retired && vehicle.status() == Vehicle.Status.AVAILABLE;
    }

    public FleetVehicle holding(Map<String, Long> goods, List<String> items) {
        return new FleetVehicle(FORMAT, serial, vehicle, retired, goods, items, duty, updatedAt, updatedBy);
    }

    public FleetVehicle with(Duty other) {
        return new FleetVehicle(FORMAT, serial, vehicle, retired, load, shipments, other, updatedAt, updatedBy);
    }

    public FleetVehicle amended(Vehicle other, boolean gone, Instant at, @Nullable String actor) {
        return new FleetVehicle(FORMAT, serial, other, gone, load, shipments, duty, at, actor);
    }
}

package dev.sortie.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes a vehicle that differs from another in a few fields. */
public final class VehicleBuilder {
    private String id;
    private String profile;
    private Set<String> skills;
    private Anchor start;
    private @Nullable Anchor end;
    private Map<String, Double> capacity;
    private Map<String, Long> load;
    private @Nullable List<String> loadsAt;
    private @Nullable Integer maxTrips;
    private Window shift;
    private @Nullable Double maxMeters;
    private @Nullable Double regularSeconds;
    private Costs costs;
    private Vehicle.Status status;
    private List<Break> breaks;
    private Vehicle.@Nullable Transfers transfers;
    private List<String> devices;
    private Map<String, Double> limits;

    VehicleBuilder(Vehicle vehicle) {
        id = vehicle.id();
        profile = vehicle.profile();
        skills = vehicle.skills();
        start = vehicle.start();
        end = vehicle.end();
        capacity = vehicle.capacity();
        load = vehicle.load();
        loadsAt = vehicle.loadsAt();
        maxTrips = vehicle.maxTrips();
        shift = vehicle.shift();
        maxMeters = vehicle.maxMeters();
        regularSeconds = vehicle.regularSeconds();
        costs = vehicle.costs();
        status = vehicle.status();
        breaks = vehicle.breaks();
        transfers = vehicle.transfers();
        devices = vehicle.devices();
        limits = vehicle.limits();
    }

    public VehicleBuilder id(String value) {
        id = value;
        return this;
    }

    public VehicleBuilder profile(String value) {
        profile = value;
        return this;
    }

    public VehicleBuilder skills(Set<String> value) {
        skills = value;
        return this;
    }

    public VehicleBuilder start(Anchor value) {
        start = value;
        return this;
    }

    public VehicleBuilder end(@Nullable Anchor value) {
        end = value;
        return this;
    }

    public VehicleBuilder capacity(Map<String, Double> value) {
        capacity = value;
        return this;
    }

    public VehicleBuilder load(Map<String, Long> value) {
        load = value;
        return this;
    }

    public VehicleBuilder loadsAt(@Nullable List<String> value) {
        loadsAt = value;
        return this;
    }

    public VehicleBuilder maxTrips(@Nullable Integer value) {
        maxTrips = value;
        return this;
    }

    public VehicleBuilder shift(Window value) {
        shift = value;
        return this;
    }

    public VehicleBuilder maxMeters(@Nullable Double value) {
        maxMeters = value;
        return this;
    }

    /** Sets the limit of the route rule with this field, or with null removes it. */
    public VehicleBuilder limit(String name, @Nullable Double value) {
        if (name.equals(Vehicle.MAX_METERS)) {
            return maxMeters(value);
        }
        limits = new HashMap<>(limits);
        limits.compute(name, (same, earlier) -> value);
        return this;
    }

    public VehicleBuilder regularSeconds(@Nullable Double value) {
        regularSeconds = value;
        return this;
    }

    public VehicleBuilder costs(Costs value) {
        costs = value;
        return this;
    }

    public VehicleBuilder status(Vehicle.Status value) {
        status = value;
        return this;
    }

    public VehicleBuilder breaks(List<Break> value) {
        breaks = value;
        return this;
    }

    public VehicleBuilder transfers(Vehicle.@Nullable Transfers value) {
        transfers = value;
        return this;
    }

    public VehicleBuilder devices(List<String> value) {
        devices = value;
        return this;
    }

    public Vehicle build() {
        return new Vehicle(
                id,
                profile,
                skills,
                start,
                end,
                capacity,
                load,
                loadsAt,
                maxTrips,
                shift,
                maxMeters,
                regularSeconds,
                costs,
                status,
                breaks,
                transfers,
                devices,
                limits);
    }
}

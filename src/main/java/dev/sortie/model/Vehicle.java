package dev.sortie.model;

import dev.sortie.Internal;
import dev.sortie.model.rules.Rules;
import dev.sortie.model.schema.SinceFormat;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle or a courier on foot.
 *
 * @param end null if it waits at its last stop
 * @param capacity by unit; an unlisted unit is unlimited
 * @param load goods on board at the start
 * @param loadsAt null for the default; {@link #loadingDepots} resolves it
 * @param breaks in order of time
 * @param transfers null if it takes no part in hand-overs
 * @param devices the ids under which trackers report this vehicle, besides its own id
 * @param limits those of the route rules other than {@code maxMeters}, by field name; {@link #limit} reads all alike
 */
public record Vehicle(
        String id,
        String profile,
        Set<String> skills,
        Anchor start,
        @Nullable Anchor end,
        Map<String, Double> capacity,
        Map<String, Long> load,
        @Nullable List<String> loadsAt,
        @Nullable Integer maxTrips,
        Window shift,
        @Nullable Double maxMeters,
        @Nullable Double regularSeconds,
        Costs costs,
        Status status,
        List<Break> breaks,
        @Nullable Transfers transfers,
        List<String> devices,
        @SinceFormat(2) Map<String, Double> limits) {
    /** The name of the one rule whose limit is a component of its own, as it was before there were others. */
    @Internal
    public static final String MAX_METERS = "maxMeters";

    public Vehicle {
        // A stored vehicle that has no limits is read with null here.
        limits = limits == null || limits.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(limits));
        for (String name : limits.keySet()) {
            if (name.equals(MAX_METERS) || !Rules.has(name)) {
                throw new IllegalArgumentException("limits cannot hold " + name);
            }
        }
    }

    /** A vehicle with no limits from rules other than {@code maxMeters}. */
    public Vehicle(
            String id,
            String profile,
            Set<String> skills,
            Anchor start,
            @Nullable Anchor end,
            Map<String, Double> capacity,
            Map<String, Long> load,
            @Nullable List<String> loadsAt,
            @Nullable Integer maxTrips,
            Window shift,
            @Nullable Double maxMeters,
            @Nullable Double regularSeconds,
            Costs costs,
            Status status,
            List<Break> breaks,
            @Nullable Transfers transfers,
            List<String> devices) {
        this(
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
                Map.of());
    }

    public enum Status {
        AVAILABLE,
        OUT_OF_SERVICE
    }

    /** A {@code courier} hands items over; a {@code van} takes them, and up to {@code seats} couriers as riders. */
    public record Transfers(Role role, int seats) {}

    public enum Role {
        COURIER,
        VAN
    }

    /** A vehicle with every optional field at its default. */
    public static Vehicle of(String id, String profile, Anchor start) {
        return new Vehicle(
                id,
                profile,
                Set.of(),
                start,
                null,
                Map.of(),
                Map.of(),
                null,
                null,
                Window.ALWAYS,
                null,
                null,
                Costs.DEFAULT,
                Status.AVAILABLE,
                List.of(),
                null,
                List.of());
    }

    /** The depots where it may load and unload. */
    public List<String> loadingDepots() {
        if (loadsAt != null) {
            return loadsAt;
        }
        return start instanceof Anchor.AtDepot at ? List.of(at.depot()) : List.of();
    }

    /** The limit that it sets for the route rule with this field, such as {@code maxMeters}; null if it sets none. */
    public @Nullable Double limit(String name) {
        return name.equals(MAX_METERS) ? maxMeters : limits.get(name);
    }

    public VehicleBuilder toBuilder() {
        return new VehicleBuilder(this);
    }
}

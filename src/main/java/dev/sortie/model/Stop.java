package dev.sortie.model;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One timed stop of a route.
 *
 * @param id stays the same from plan to plan
 * @param violates whether a commitment keeps it in the plan past its window or the shift
 */
public record Stop(
        String id,
        StopType type,
        @Nullable String request,
        @Nullable String depot,
        Location location,
        Instant arrival,
        Instant start,
        Instant departure,
        Map<String, Long> unloaded,
        Map<String, Long> loaded,
        double lateSeconds,
        boolean critical,
        boolean violates,
        @Nullable Meeting meeting,
        Details details) {

    /** A stop at which the vehicle only arrives. */
    public static Stop at(String id, StopType type, Location location, Instant arrival) {
        return new Stop(
                id,
                type,
                null,
                null,
                location,
                arrival,
                arrival,
                arrival,
                Map.of(),
                Map.of(),
                0,
                false,
                false,
                null,
                Details.NONE);
    }

    public StopBuilder toBuilder() {
        return new StopBuilder(this);
    }
}

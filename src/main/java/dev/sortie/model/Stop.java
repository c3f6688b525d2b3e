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
        Details details) {}

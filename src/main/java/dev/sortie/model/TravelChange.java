package dev.sortie.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A slowdown, or with factor 0 a closure.
 *
 * @param from null until the dispatcher sets it to the time of the event
 * @param area null for everywhere
 * @param observed whether Sortie derived it from the fleet's GPS
 */
public record TravelChange(
        String id,
        @Nullable Instant from,
        @Nullable Instant until,
        double speedFactor,
        @Nullable Area area,
        boolean observed) {}

package dev.sortie.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One GPS fix. {@code vehicle} is a vehicle's id or one of its {@code devices}; without {@code at}, it is now. */
public record Position(
        String vehicle,
        @Nullable Instant at,
        Location location,
        @Nullable Double speedKph,
        @Nullable Double accuracyMeters) {}

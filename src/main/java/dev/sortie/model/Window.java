package dev.sortie.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A span of time, both ends included; a missing end is open. */
public record Window(@Nullable Instant from, @Nullable Instant to) {
    public static final Window ALWAYS = new Window(null, null);

    /** The opening in epoch seconds, or negative infinity. */
    public double opens() {
        return from == null ? Double.NEGATIVE_INFINITY : Seconds.of(from);
    }

    /** The closing in epoch seconds, or infinity. */
    public double closes() {
        return to == null ? Double.POSITIVE_INFINITY : Seconds.of(to);
    }
}

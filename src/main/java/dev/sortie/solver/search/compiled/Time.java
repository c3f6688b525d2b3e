package dev.sortie.solver.search.compiled;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Times in the search are seconds since the problem's {@code now}. They are doubles, so that no sum overflows. */
public final class Time {
    /** The closing time of a window that never closes. */
    public static final double HORIZON = 5e8;

    /**
     * The length of a leg that cannot be driven. It is past the horizon, yet small enough to add and subtract exactly.
     */
    static final float FAR = 1e9f;

    /** How far a hard time may be missed. This allows for rounding, and is a hundredth of the evaluator's tolerance. */
    public static final double TOLERANCE = 1e-5;

    private Time() {}

    static double since(Instant origin, Instant instant) {
        return (instant.getEpochSecond() - origin.getEpochSecond()) + (instant.getNano() - origin.getNano()) / 1e9;
    }

    static double since(Instant origin, @Nullable Instant instant, double otherwise) {
        return instant == null ? otherwise : Math.min(HORIZON, since(origin, instant));
    }
}

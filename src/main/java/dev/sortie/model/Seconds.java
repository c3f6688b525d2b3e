package dev.sortie.model;

import java.time.Instant;

/** Converts between instants and the epoch seconds in which planning reckons. */
public final class Seconds {
    private Seconds() {}

    public static double of(Instant instant) {
        return instant.getEpochSecond() + instant.getNano() / 1e9;
    }

    /** Cuts down to the millisecond, so that planning on from a stated time is never later than the plan was. */
    public static Instant toInstant(double epochSeconds) {
        return Instant.ofEpochMilli((long) Math.floor(epochSeconds * 1000 + 0.002));
    }
}

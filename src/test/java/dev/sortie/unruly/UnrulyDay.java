package dev.sortie.unruly;

import dev.sortie.model.Operation;
import java.time.Instant;
import java.util.List;

/**
 * The script of two or three days: an operation, and what befalls it in order of time. Nothing is left to chance once
 * the script is written, so leaving out one incident changes the others as little as it can.
 */
record UnrulyDay(long seed, Operation operation, List<Incident> incidents) {
    static final Instant START = Instant.parse("2030-03-04T06:00:00Z");

    static Instant minute(double minutes) {
        return START.plusMillis(Math.round(minutes * 60_000));
    }

    UnrulyDay with(List<Incident> others) {
        return new UnrulyDay(seed, operation, others);
    }

    UnrulyDay with(Operation other) {
        return new UnrulyDay(seed, other, incidents);
    }
}

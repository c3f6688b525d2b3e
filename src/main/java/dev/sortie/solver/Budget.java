package dev.sortie.solver;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * How long and how a search runs.
 *
 * @param time wall time from the call; not used when {@code iterations} is given
 * @param iterations steps for each thread, after which a run with the same seed and threads repeats exactly; 0 to go by
 *     time
 * @param stop polled from the search's threads; once true, the best plan so far is returned at once
 */
public record Budget(Duration time, long iterations, int threads, long seed, BooleanSupplier stop) {
    /** A timed search on all cores. */
    public static Budget of(Duration time) {
        return new Budget(time, 0, Runtime.getRuntime().availableProcessors(), 1, () -> false);
    }

    /** A repeatable search on one thread. */
    public static Budget steps(long iterations, long seed) {
        return new Budget(Duration.ZERO, iterations, 1, seed, () -> false);
    }

    public Budget withTime(Duration other) {
        return new Budget(other, iterations, threads, seed, stop);
    }
}

package dev.sortie.cli;

import dev.sortie.model.InvalidInput;
import dev.sortie.solver.Budget;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that search. */
final class SearchOptions {
    private static final int MOST_THREADS = 256;

    @Option(names = "--threads", paramLabel = "N", description = "Search threads (default: one for each core).")
    private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the search (default: 1).")
    private long seed = 1;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description =
                    "Steps for each thread of a search, in place of a budget. With the same seed and threads, a run repeats exactly.")
    private @Nullable Long iterations;

    /** The budget of one search, or {@link InvalidInput} for a flag that is out of range. */
    Budget budget(Duration time) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InvalidInput(
                    "--threads", String.valueOf(threads), "is out of range", "Give 1 to " + MOST_THREADS + ".");
        }
        if (iterations != null && iterations < 1) {
            throw new InvalidInput("--iterations", iterations.toString(), "is out of range", "Give 1 or more.");
        }
        return new Budget(time, iterations == null ? 0 : iterations, threads, seed, () -> false);
    }
}

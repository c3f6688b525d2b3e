package dev.sortie.api.whatif;

import dev.sortie.api.limits.CallEnd;
import dev.sortie.api.limits.Limits;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.Out;
import dev.sortie.model.InvalidInput;
import dev.sortie.solver.Budget;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * Runs the searches that callers ask for without starving live planning: each has one thread, and together they take at
 * most half of the cores.
 */
@Singleton
final class Searches {
    private final Limits limits;
    private final Semaphore admitted;
    private final Semaphore cores =
            new Semaphore(Math.max(1, Runtime.getRuntime().availableProcessors() / 2), true);

    Searches(Limits limits) {
        this.limits = limits;
        this.admitted = new Semaphore(limits.searches());
    }

    /** Does a call's work if there is room for it, and otherwise refuses at once. */
    <T> T admit(Supplier<T> work) {
        if (!admitted.tryAcquire()) {
            throw new Refusal(
                            429,
                            "This instance is busy with " + limits.searches() + " calls of solve or what-if.",
                            "Try again when one has finished, or raise sortie.limits.searches.")
                    .header("Retry-After", "2");
        }
        try {
            return work.get();
        } finally {
            admitted.release();
        }
    }

    /** Runs one search when its turn comes. Calls of several searches take turns with the others. */
    <T> T inTurn(Supplier<T> search) {
        cores.acquireUninterruptibly();
        try {
            return search.get();
        } finally {
            cores.release();
        }
    }

    /** The budget of each of a call's searches, which stop early if the caller goes away. */
    Budget budget(String field, double seconds, int searches, RoutingContext call) {
        if (seconds * searches > limits.budgetSeconds()) {
            String asked = searches == 1 ? "it is" : searches + " searches of this length are";
            throw new Refusal(
                    422,
                    new InvalidInput(
                            field,
                            Out.number(seconds) + " s",
                            asked + " more than the " + limits.budgetSeconds() + " s that one call may take",
                            "Ask for less, or raise sortie.limits.budget-seconds."));
        }
        AtomicBoolean gone = new AtomicBoolean();
        CallEnd.then(call, () -> gone.set(true));
        return new Budget(Duration.ofNanos((long) (seconds * 1e9)), 0, 1, 1, gone::get);
    }
}

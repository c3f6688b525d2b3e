package dev.sortie.stream.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.solver.Budget;
import dev.sortie.stream.monitoring.Meters;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SolverPoolTest {
    private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
    private final CompletableFuture<Void> release = new CompletableFuture<>();

    private SolverPool pool(int threads, Duration patience) {
        return new SolverPool(threads, Duration.ofMillis(10), patience, () -> Duration.ZERO, new Meters(registry));
    }

    @Test
    void aLoneSearchGetsEveryThread() {
        try (SolverPool pool = pool(4, Duration.ofMinutes(1))) {
            assertThat(pool.submit(Budget::threads).join()).isEqualTo(4);
        }
    }

    @Test
    void anOperationThatAlwaysWantsMoreWaitsBehindTheOthers() {
        List<String> order = new CopyOnWriteArrayList<>();
        try (SolverPool pool = pool(1, Duration.ofMinutes(1))) {
            var huge = pool.submit(budget -> release.join())
                    .thenCompose(first -> pool.submit(budget -> order.add("huge")));
            var small = pool.submit(budget -> order.add("small"));
            var tiny = pool.submit(budget -> order.add("tiny"));
            release.complete(null);
            CompletableFuture.allOf(huge, small, tiny).join();
        }
        assertThat(order).containsExactly("small", "tiny", "huge");
    }

    @Test
    void aSearchThatThrowsIsCountedAndTheNextRuns() {
        try (SolverPool pool = pool(1, Duration.ofMinutes(1))) {
            CompletableFuture<Object> failed = pool.submit(budget -> {
                throw new StackOverflowError();
            });
            assertThat(pool.submit(budget -> "next").join()).isEqualTo("next");
            assertThat(failed).isCompletedExceptionally();
            assertThat(registry.counter("sortie.solve.failures").count()).isEqualTo(1);
        }
    }

    @Test
    void aStalledSearchLosesItsTurn() {
        try (SolverPool pool = pool(1, Duration.ofMillis(50))) {
            CompletableFuture<Boolean> stalled = pool.submit(budget -> {
                release.join();
                return budget.stop().getAsBoolean();
            });
            assertThat(pool.submit(budget -> "next").join()).isEqualTo("next");
            release.complete(null);
            assertThat(stalled.join()).as("told to stop").isTrue();
        }
    }

    @Test
    void cancellingStopsARunningSearch() {
        var running = new CompletableFuture<Budget>();
        try (SolverPool pool = pool(1, Duration.ofMinutes(1))) {
            CompletableFuture<Void> search = pool.submit(budget -> {
                running.complete(budget);
                return release.join();
            });
            assertThat(running.join().stop().getAsBoolean()).isFalse();
            search.cancel(false);
            assertThat(running.join().stop().getAsBoolean()).isTrue();
            release.complete(null);
        }
    }
}

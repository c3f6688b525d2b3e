package dev.sortie.stream.host;

import dev.sortie.solver.Budget;
import dev.sortie.stream.cluster.Daemons;
import dev.sortie.stream.monitoring.Meters;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs the searches of all operations, first come first served. An operation has one search at a time and each has the
 * same budget, so they take turns whatever their size. A search that finds no other waiting gets every free thread.
 */
public final class SolverPool implements AutoCloseable {
    private final Duration budget;
    private final Duration patience;
    private final Supplier<Duration> rest;
    private final Meters meters;
    private final Semaphore freeThreads;
    private final AtomicInteger waiting = new AtomicInteger();
    private final ExecutorService queue = Executors.newSingleThreadExecutor(Daemons.named("sortie-solver-queue"));
    private final ExecutorService workers = Executors.newCachedThreadPool(Daemons.named("sortie-solver"));

    /**
     * @param patience a search that is not back within this is told to stop, and its threads' turn goes to the next
     * @param rest how long to wait before the next search, so that a backlog of events gets the cores
     */
    public SolverPool(int threads, Duration budget, Duration patience, Supplier<Duration> rest, Meters meters) {
        this.rest = rest;
        this.freeThreads = new Semaphore(threads);
        this.budget = budget;
        this.patience = patience;
        this.meters = meters;
    }

    /** Queues a search. Cancelling the result stops it. The result stays open for as long as the search is stalled. */
    <T> CompletableFuture<T> submit(Function<Budget, T> search) {
        var result = new CompletableFuture<T>();
        waiting.incrementAndGet();
        queue.execute(() -> {
            try {
                freeThreads.acquire();
                Thread.sleep(rest.get().toMillis());
            } catch (InterruptedException closing) {
                return;
            }
            int threads = 1 + (waiting.decrementAndGet() == 0 ? freeThreads.drainPermits() : 0);
            workers.execute(() -> run(search, threads, result));
        });
        return result;
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only latency depends on it.
    private <T> void run(Function<Budget, T> search, int threads, CompletableFuture<T> result) {
        Thread.currentThread().setPriority(Thread.MIN_PRIORITY);
        var turn = new CompletableFuture<Boolean>();
        var unused = turn.completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
                .thenAccept(inTime -> {
                    freeThreads.release(threads);
                    if (!inTime) {
                        meters.searchFailed();
                    }
                });
        long began = System.nanoTime();
        try {
            if (!result.isDone()) {
                long seed = ThreadLocalRandom.current().nextLong();
                T found = search.apply(new Budget(budget, 0, threads, seed, () -> result.isDone() || turn.isDone()));
                meters.searched(Duration.ofNanos(System.nanoTime() - began));
                result.complete(found);
            }
        } catch (RuntimeException | Error failure) {
            meters.searchFailed();
            result.completeExceptionally(failure);
        } finally {
            turn.complete(true);
        }
    }

    @Override
    public void close() {
        queue.shutdownNow();
        workers.shutdownNow();
    }
}

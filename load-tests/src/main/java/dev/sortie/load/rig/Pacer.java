package dev.sortie.load.rig;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;

/**
 * Does something at a fixed rate, however the service answers: an open loop. The action is told when it was due, so a
 * stall counts against every event that it delayed. It ends by itself after two hours at the latest.
 */
public final class Pacer implements AutoCloseable {
    private static final long LONGEST_NANOS = Duration.ofHours(2).toNanos();
    private static final long SHORTEST_REST_NANOS = Duration.ofMillis(5).toNanos();

    private final Thread thread;
    private final AtomicLong count = new AtomicLong();
    private volatile boolean running = true;

    public Pacer(double perSecond, LongConsumer action) {
        thread = new Thread(() -> run(perSecond, action), "pacer");
        thread.setDaemon(true);
        thread.start();
    }

    private void run(double perSecond, LongConsumer action) {
        long began = System.nanoTime();
        while (running && perSecond > 0 && System.nanoTime() - began < LONGEST_NANOS) {
            long due = began + (long) (count.get() * 1e9 / perSecond);
            long early = due - System.nanoTime();
            if (early > 0) {
                LockSupport.parkNanos(perSecond >= 200 ? Math.max(early, SHORTEST_REST_NANOS) : early);
            } else {
                action.accept(due);
                count.incrementAndGet();
            }
        }
    }

    public long count() {
        return count.get();
    }

    @Override
    public void close() {
        running = false;
        Wait.until("the traffic to stop", () -> !thread.isAlive());
    }
}

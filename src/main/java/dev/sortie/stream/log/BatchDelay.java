package dev.sortie.stream.log;

import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * Decides how long the channels collect records while the dispatchers are behind. A log entry costs one re-plan, or one
 * write for each vehicle that moved, however many events it holds. Fewer and larger entries therefore cost less for
 * each event, and the backlog levels off where it would otherwise grow.
 */
@Singleton
public final class BatchDelay {
    /** A delay up to this is no backlog, since an entry that nobody waits for is committed only every 250 ms. */
    private static final long USUAL_MILLIS = 150;

    private static final long LONGEST_MILLIS = 1000;
    /** The time constant of the moving average of the delays. */
    private static final double MEMORY_MILLIS = 2000;

    private double delayMillis;
    private long notedAt;

    /** Takes note that an entry written at {@code sentMillis} is applied and committed. */
    synchronized void applied(long sentMillis, long nowMillis) {
        // One slow entry after a quiet time is no backlog, so each has a bounded weight.
        double weight = Math.min(0.1, 1 - remembered(nowMillis));
        delayMillis =
                delayMillis * remembered(nowMillis) + weight * Math.min(nowMillis - sentMillis, 10 * LONGEST_MILLIS);
        notedAt = nowMillis;
    }

    /** How long a channel waits before its next batch. Zero unless there is a backlog. */
    public synchronized Duration pause(long nowMillis) {
        double excess = delayMillis * remembered(nowMillis) - USUAL_MILLIS;
        return Duration.ofMillis((long) Math.max(0, Math.min(LONGEST_MILLIS, excess)));
    }

    private double remembered(long nowMillis) {
        return Math.exp(-Math.max(0, nowMillis - notedAt) / MEMORY_MILLIS);
    }
}

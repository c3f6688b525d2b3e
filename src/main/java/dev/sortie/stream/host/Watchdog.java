package dev.sortie.stream.host;

import dev.sortie.stream.log.CommitMarker;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Notices a dispatcher that does not come back from a step. Its thread cannot be stopped, so the process must be. */
public final class Watchdog {
    private final Map<Thread, Long> busySince = new ConcurrentHashMap<>();

    CommitMarker.@Nullable Answer watch(Supplier<CommitMarker.@Nullable Answer> step) {
        busySince.put(Thread.currentThread(), System.nanoTime());
        try {
            return step.get();
        } finally {
            busySince.remove(Thread.currentThread());
        }
    }

    public boolean stuckFor(Duration time) {
        long now = System.nanoTime();
        return busySince.values().stream().anyMatch(since -> now - since >= time.toNanos());
    }
}

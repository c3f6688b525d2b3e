package dev.sortie.stream.channels;

import dev.sortie.stream.monitoring.Stalls;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Repeats a channel's writes until Kafka has confirmed them all, and reports the channel as blocked meanwhile. */
final class ConfirmedWrites {
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private final Stalls.Watch watch;
    private final String action;

    ConfirmedWrites(Stalls.Watch watch, String topic) {
        this.watch = watch;
        this.action = "writing to " + topic;
    }

    /** Blocks until every write has succeeded once. */
    void complete(List<Supplier<CompletableFuture<Void>>> writes) {
        List<Supplier<CompletableFuture<Void>>> left = writes;
        while (!left.isEmpty()) {
            List<CompletableFuture<Void>> attempts =
                    left.stream().map(ConfirmedWrites::start).toList();
            List<Supplier<CompletableFuture<Void>>> failed = new ArrayList<>();
            for (int index = 0; index < left.size(); index++) {
                Throwable failure =
                        attempts.get(index).handle((done, thrown) -> thrown).join();
                if (failure != null) {
                    failed.add(left.get(index));
                    watch.blocked(action, failure);
                }
            }
            if (!failed.isEmpty()) {
                LockSupport.parkNanos(RETRY_PAUSE.toNanos());
            }
            left = failed;
        }
        watch.progressed();
    }

    private static CompletableFuture<Void> start(Supplier<CompletableFuture<Void>> write) {
        try {
            return write.get();
        } catch (RuntimeException failure) {
            return CompletableFuture.failedFuture(failure);
        }
    }
}

package dev.sortie.load.rig;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits that end by themselves. */
public final class Wait {
    private static final Duration PATIENCE = Duration.ofMinutes(Long.getLong("sortie.patience", 3));

    private Wait() {}

    public static void until(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new IllegalStateException("gave up waiting for " + what);
            }
            sleep(Duration.ofMillis(100));
        }
    }

    public static void sleep(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interruption);
        }
    }
}

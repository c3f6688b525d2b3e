package dev.sortie.dispatch.records;

import dev.sortie.model.Seconds;
import dev.sortie.model.Window;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Arithmetic on instants. */
public final class Times {
    private Times() {}

    public static Instant later(Instant one, @Nullable Instant other) {
        return other != null && other.isAfter(one) ? other : one;
    }

    public static Instant earlier(Instant one, @Nullable Instant other) {
        return other != null && other.isBefore(one) ? other : one;
    }

    public static Instant plus(Instant time, double seconds) {
        return Seconds.toInstant(Seconds.of(time) + seconds);
    }

    /** In seconds; negative if {@code to} comes first. */
    public static double between(Instant from, Instant to) {
        return Seconds.of(to) - Seconds.of(from);
    }

    /** When the last window closes, in epoch seconds; infinity if there are none. */
    public static double closing(List<Window> windows) {
        return windows.stream().mapToDouble(Window::closes).max().orElse(Double.POSITIVE_INFINITY);
    }

    /** The earliest time at or after {@code ready} that lies in a window; {@code ready} itself if all have closed. */
    public static double opening(List<Window> windows, double ready) {
        return windows.stream()
                .filter(window -> ready <= window.closes() + 1e-3)
                .mapToDouble(window -> Math.max(ready, window.opens()))
                .min()
                .orElse(ready);
    }
}

package dev.sortie.dispatch.records;

import dev.sortie.dispatch.Stored;
import dev.sortie.model.Seconds;
import dev.sortie.model.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The time after a failed or short load during which no vehicle is sent to load at that depot. */
public record DepotPause(int format, String depot, Instant from, Instant until) implements Stored {
    @Override
    public String key() {
        return "pause/" + depot;
    }

    /** The depot's windows without this time. If that would leave it no later time at all, they stay as they are. */
    public List<Window> cutFrom(List<Window> windows) {
        if (Times.closing(windows) < Seconds.of(until)) {
            return windows;
        }
        List<Window> left = new ArrayList<>();
        for (Window window : windows.isEmpty() ? List.of(Window.ALWAYS) : windows) {
            Instant before = from.minusSeconds(1);
            if (window.opens() <= Seconds.of(before)) {
                left.add(new Window(window.from(), Times.earlier(before, window.to())));
            }
            if (window.closes() >= Seconds.of(until)) {
                left.add(new Window(Times.later(until, window.from()), window.to()));
            }
        }
        return left;
    }
}

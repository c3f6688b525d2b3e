package dev.sortie.solver.search.compiled;

import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.StopType;
import dev.sortie.model.Window;
import dev.sortie.solver.triage.Urgency;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One stop that a route may make. Times are in the seconds of {@link Time}. It does not change once the model is
 * compiled.
 */
public final class Node {
    public static final int NONE = -1;

    public final int id;
    public final StopType type;
    public final int place;

    /** The request that it serves, or {@link #NONE} for a load stop. */
    public final int request;

    /**
     * The id of the first node for the same place and request. It differs from {@link #id} only for later visits of a
     * split request.
     */
    public final int site;

    public final double ready;
    public final double service;
    public final double parking;

    /** Each second by which it starts after this time costs {@link #latePerSecond}. That is lateness, or the waiting of an urgent request. */
    public final double deadline;

    public final double latePerSecond;

    private final double pastWindowPerSecond;

    /** The close of the last window. Starting after it is charged as lateness, and only a commitment may. */
    final double closes;

    /**
     * The latest start that is allowed. It equals {@link #closes}, unless it was extended for a commitment that is
     * already late.
     */
    public double due;

    /** Opening and closing times in order, or nothing if there is just one window. */
    private final double[] windows;

    Node(
            int id,
            int site,
            StopType type,
            int request,
            int place,
            Site where,
            double latePerSecond,
            Urgency.@Nullable Rate urgency,
            Instant now) {
        this.id = id;
        this.site = site;
        this.type = type;
        this.request = request;
        this.place = place;
        this.latePerSecond = urgency == null ? latePerSecond : urgency.perSecond();
        pastWindowPerSecond = latePerSecond;
        service = where.serviceSeconds();
        parking = where.parkingSeconds();
        deadline = urgency != null ? urgency.from() - Seconds.of(now) : Time.since(now, where.deadline(), Time.HORIZON);
        double[] spans = merged(where.windows(), now);
        ready = spans[0];
        closes = spans[spans.length - 1];
        due = closes;
        windows = spans.length > 2 ? spans : new double[0];
    }

    private static double[] merged(List<Window> given, Instant now) {
        if (given.isEmpty()) {
            return new double[] {0, Time.HORIZON};
        }
        List<Window> sorted = given;
        if (given.size() > 1) {
            sorted = new ArrayList<>(given);
            sorted.sort(Comparator.comparingDouble(Window::opens));
        }
        double[] spans = new double[2 * given.size()];
        int length = 0;
        for (Window window : sorted) {
            double from = Time.since(now, window.from(), -Time.HORIZON);
            double to = Time.since(now, window.to(), Time.HORIZON);
            if (length > 0 && from <= spans[length - 1]) {
                spans[length - 1] = Math.max(spans[length - 1], to);
            } else {
                spans[length++] = from;
                spans[length++] = to;
            }
        }
        return length == spans.length ? spans : Arrays.copyOf(spans, length);
    }

    public boolean isLoad() {
        return request == NONE;
    }

    /** Whether it has at most one window, no parking time and no lateness to charge, as the fast path requires. */
    boolean isPlain() {
        return windows.length == 0
                && parking == 0
                && (latePerSecond == 0 || deadline >= due)
                && (pastWindowPerSecond == 0 || closes >= due);
    }

    /**
     * The earliest start of service for a vehicle that is ready at a time. It is later than {@link #due} if every
     * window has closed.
     */
    public double startFrom(double time) {
        for (int i = 0; i < windows.length; i += 2) {
            if (time <= windows[i + 1] + Time.TOLERANCE) {
                return time > windows[i] ? time : windows[i];
            }
        }
        return time > ready ? time : ready;
    }

    /** The latest start that lies in a window and is no later than {@code limit}. */
    public double startBy(double limit) {
        for (int i = windows.length - 2; i > 0 && limit < windows[i] - Time.TOLERANCE; i -= 2) {
            limit = Math.min(limit, windows[i - 1]);
        }
        return limit < due ? limit : due;
    }

    public double lateness(double start) {
        double late = start > deadline ? latePerSecond * (start - deadline) : 0;
        return start > closes ? late + pastWindowPerSecond * (start - closes) : late;
    }
}

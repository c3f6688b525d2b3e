package dev.sortie.solver.search;

import dev.sortie.model.Site;
import dev.sortie.model.StopType;
import dev.sortie.model.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** One possible stop. Times are in {@link Time}'s seconds. Fixed once the model is compiled. */
final class Node {
    static final int NONE = -1;

    final int id;
    final StopType type;
    final int place;

    /** The job that it serves, or {@link #NONE} for a load stop. */
    final int job;

    /** The first of the nodes that stand for the same stop: the visits of a split job share it. */
    final int site;

    final double ready;
    final double service;
    final double parking;
    final double deadline;
    final double latePerSecond;

    /** The close of the last window. Starting after it is charged as lateness, and only a commitment may. */
    final double closes;

    /** The latest start: {@link #closes}, unless a commitment has stretched it. */
    double due;

    /** Opening and closing times in order, or nothing if there is just one window. */
    private final double[] windows;

    Node(int id, int site, StopType type, int job, int place, Site where, double latePerSecond, Instant now) {
        this.id = id;
        this.site = site;
        this.type = type;
        this.job = job;
        this.place = place;
        this.latePerSecond = latePerSecond;
        service = where.serviceSeconds();
        parking = where.parkingSeconds();
        deadline = Time.since(now, where.deadline(), Time.HORIZON);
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

    boolean isLoad() {
        return job == NONE;
    }

    /** Whether one hard window and a service time say all there is about its timing. */
    boolean isPlain() {
        return windows.length == 0 && parking == 0 && (latePerSecond == 0 || (deadline >= due && closes >= due));
    }

    /** The earliest start for a vehicle that is ready at a time; later than {@link #due} if there is none. */
    double startFrom(double time) {
        for (int i = 0; i < windows.length; i += 2) {
            if (time <= windows[i + 1] + Time.TOLERANCE) {
                return time > windows[i] ? time : windows[i];
            }
        }
        return time > ready ? time : ready;
    }

    /** The latest start that is no later than a limit. */
    double startBy(double limit) {
        for (int i = windows.length - 2; i > 0 && limit < windows[i] - Time.TOLERANCE; i -= 2) {
            limit = Math.min(limit, windows[i - 1]);
        }
        return limit < due ? limit : due;
    }

    double lateness(double start) {
        double late = start > deadline ? start - deadline : 0;
        return latePerSecond * (start > closes ? late + start - closes : late);
    }
}

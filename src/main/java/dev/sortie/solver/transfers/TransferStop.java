package dev.sortie.solver.transfers;

import dev.sortie.model.Request;
import dev.sortie.model.Seconds;
import dev.sortie.model.Window;
import dev.sortie.solver.Task;
import dev.sortie.solver.triage.Urgency;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One stop in the hand-over search. Times are epoch seconds. */
final class TransferStop {
    /** The place of a break, which is wherever the vehicle stands, and of the end of an open route. */
    static final int NOWHERE = -1;

    /** How far a hard time may be passed: half of what the evaluator allows. */
    static final double TOLERANCE = 5e-4;

    final Task task;
    final int place;
    final double firstOpening;
    final double lastClosing;
    final double deadline;
    final double service;
    final double parking;
    /** What it adds to the load, by capacity unit. */
    final double[] load;

    private final double[] opens;
    private final double[] closes;

    /** The request that it serves; null for any other stop. */
    @Nullable
    Request request;

    double latePerSecond;

    /** What its waiting costs; null if nothing. */
    Urgency.@Nullable Rate urgency;

    /** Whether it may pass its last window, as the drop-off of a shipment on board may. */
    boolean commitment;

    /** The shipment that it belongs to; null if the search may not move it. */
    @Nullable
    TransferShipment shipment;
    /** The hand-over that the courier makes at this stop; null for any other stop. */
    @Nullable
    HandOver handOver;

    /** For a break, the time by which a route must end to do without it. */
    double breakDue;

    double arrives;
    double leaves;

    TransferStop(
            Task task,
            int place,
            List<Window> windows,
            @Nullable Instant deadline,
            double service,
            double parking,
            double[] load) {
        this.task = task;
        this.place = place;
        this.deadline = deadline == null ? Double.POSITIVE_INFINITY : Seconds.of(deadline);
        this.service = service;
        this.parking = parking;
        this.load = load;
        List<Window> spans = windows.isEmpty() ? List.of(Window.ALWAYS) : windows;
        opens = new double[spans.size()];
        closes = new double[spans.size()];
        double first = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < opens.length; i++) {
            opens[i] = spans.get(i).opens();
            closes[i] = spans.get(i).closes();
            first = Math.min(first, opens[i]);
            last = Math.max(last, closes[i]);
        }
        firstOpening = first;
        lastClosing = last;
    }

    /** A stop that takes no time and has no window. */
    static TransferStop instant(Task task, int place, double[] load) {
        return new TransferStop(task, place, List.of(), null, 0, 0, load);
    }

    boolean isBreak() {
        return place == NOWHERE;
    }

    /** The earliest start for a vehicle that is ready then; infinity if every window has closed. */
    double begin(double ready) {
        double earliest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < opens.length; i++) {
            if (ready <= closes[i] + TOLERANCE) {
                earliest = Math.min(earliest, Math.max(ready, opens[i]));
            }
        }
        return earliest;
    }

    /** The latest start that is allowed, which is infinity for a commitment. */
    double latestStart() {
        return commitment ? Double.POSITIVE_INFINITY : lastClosing + TOLERANCE;
    }
}

package dev.sortie.dispatch.progress;

import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Tells a long wait from a long drive. A vehicle would wait for a stop if it could set out later and still start the
 * stop at the same time. That holds alike for a window, a closed depot and a closed road.
 */
public final class LongWait {
    /** Seconds by which a wait must pass the limit, so that rounding never decides. */
    private static final double TOLERANCE = 2;

    private LongWait() {}

    /**
     * Finds a closure that begins while a vehicle is on its leg, and then holds it for longer than {@code limit} seconds.
     *
     * @return when that closure begins, in epoch seconds; not a number if there is none
     */
    public static double closureOnTheWay(Ways ways, Underway leg, List<TravelChange> changes, double limit) {
        for (TravelChange change : changes) {
            double begins = change.from() == null ? Double.NEGATIVE_INFINITY : Seconds.of(change.from());
            if (change.speedFactor() == 0 && begins > leg.at() && begins < ways.arrival(leg)) {
                Underway caught = ways.advance(leg, begins);
                if (ahead(time -> ways.arrival(caught.heldUntil(time)), begins, limit)) {
                    return begins;
                }
            }
        }
        return Double.NaN;
    }

    /** Whether a vehicle stands at a site for longer than {@code limit} seconds before the stop starts. */
    public static boolean atSite(Stop stop, double from, double limit) {
        return Seconds.of(stop.start()) - Math.max(from, Seconds.of(stop.arrival())) > limit + TOLERANCE;
    }

    /** Whether a vehicle that sets out at {@code departure} would wait for longer than {@code limit} seconds.
     *
     * @param start gives the start of the stop for each time of setting out, in epoch seconds; infinity if it cannot be served
     */
    public static boolean ahead(DoubleUnaryOperator start, double departure, double limit) {
        double soonest = start.applyAsDouble(departure);
        double wait = limit + TOLERANCE;
        if (Double.isInfinite(soonest) || soonest - departure < wait) {
            return false;
        }
        return start.applyAsDouble(departure + wait) <= soonest + 1e-3;
    }
}

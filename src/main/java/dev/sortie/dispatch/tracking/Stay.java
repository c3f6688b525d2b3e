package dev.sortie.dispatch.tracking;

import dev.sortie.model.Location;
import dev.sortie.model.Tracking;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of time that a vehicle spent at one stop, put together from fixes in any order.
 *
 * @param anchor the fix that later ones are compared with, to tell standing from creeping past
 * @param stood the longest time that it is known to have stood
 * @param support the fixes that speak for it less those against, so that a few stray ones make no visit
 * @param before the latest time before {@code first} at which it was elsewhere, or 0
 * @param after the earliest time after {@code last} at which it was elsewhere
 */
public record Stay(
        String stop,
        Location place,
        Fix anchor,
        double first,
        double last,
        double stood,
        int support,
        double before,
        @Nullable Double after,
        Phase phase) {

    /** How much of the stay has been signalled. */
    public enum Phase {
        NEAR,
        ARRIVED,
        LEFT
    }

    /** How far the fixes of a standing vehicle scatter. Someone walking past goes further within the dwell time. */
    static final double WANDER_METERS = 40;

    private static final int MOST_SUPPORT = 6;

    /** Whether a fix can begin a stay at a place, or add to one that is not yet an arrival. */
    static boolean halts(Fix fix, Location place, Tracking settings) {
        return !fix.driving() && fix.blur() <= settings.leaveMeters() && fix.metersTo(place) <= settings.arriveMeters();
    }

    /** Whether a fix shows the vehicle to be clear of a place. */
    static boolean clearOf(Fix fix, Location place, Tracking settings) {
        double meters = fix.metersTo(place);
        return Double.isNaN(meters)
                ? fix.location() instanceof Location.Indexed
                : meters - fix.blur() > settings.leaveMeters();
    }

    boolean spans(double time) {
        return time > before && (after == null || time < after);
    }

    /** The stay with one more fix taken in, which stands at the stops in {@code claimed}; null if that disproves it. */
    @Nullable
    Stay with(Fix fix, @Nullable Fix previous, List<Target> claimed, Tracking settings) {
        double time = fix.at();
        if (!spans(time)) {
            return this;
        }
        boolean ours = phase != Phase.NEAR
                || claimed.stream().anyMatch(target -> target.stop().equals(stop));
        if (ours && halts(fix, place, settings)) {
            return joined(fix, settings);
        }
        boolean away = clearOf(fix, place, settings) || (fix.driving() && (phase == Phase.NEAR || time < first));
        if (away && maybeStray(fix, settings)) {
            return new Stay(stop, place, anchor, first, last, stood, 0, before, after, phase);
        }
        if (!away && phase == Phase.NEAR) {
            int left = support - (fix.blur() > settings.leaveMeters() ? 0 : claimed.isEmpty() ? 1 : 2);
            return left < 0 ? null : new Stay(stop, place, anchor, first, last, stood, left, before, after, phase);
        }
        if (!away) {
            boolean stillThere = phase == Phase.ARRIVED && time > last && !fix.driving();
            return stillThere ? new Stay(stop, place, anchor, first, time, stood, support, before, after, phase) : this;
        }
        if (time < first) {
            return new Stay(stop, place, anchor, first, last, stood, support, time, after, phase);
        }
        if (time >= last) {
            return new Stay(
                    stop,
                    place,
                    anchor,
                    first,
                    last,
                    Math.max(stood, slept(fix, previous)),
                    support,
                    before,
                    time,
                    phase);
        }
        return phase == Phase.NEAR ? null : this;
    }

    Stay in(Phase next) {
        return new Stay(stop, place, anchor, first, last, stood, support, before, after, next);
    }

    private Stay joined(Fix fix, Tracking settings) {
        double from = Math.min(first, fix.at());
        double to = Math.max(last, fix.at());
        double wander = Math.max(WANDER_METERS, 1.5 * Math.max(anchor.blur(), fix.blur()));
        boolean still = (fix.standing() && anchor.standing()) || !(fix.metersTo(anchor.location()) > wander);
        // Whoever stays in the radius for longer than a slow walk across it takes has stood, however the fixes scatter.
        double lingered = to - from - 2 * settings.arriveMeters();
        double longest = Math.max(Math.max(stood, lingered), still ? Math.abs(fix.at() - anchor.at()) : 0);
        return new Stay(
                stop,
                place,
                still || phase != Phase.NEAR ? anchor : fix,
                from,
                to,
                longest,
                Math.min(MOST_SUPPORT, support + 1),
                before,
                after,
                phase);
    }

    /** One fix just beyond the wider radius, amid frequent ones within it, may be a reflection: the next one decides. */
    private boolean maybeStray(Fix fix, Tracking settings) {
        return support > 1
                && !fix.driving()
                && Math.max(fix.at() - last, first - fix.at()) <= 30
                && fix.metersTo(place) < 1.7 * settings.leaveMeters();
    }

    /** Many trackers fall silent at a standstill and wake nearby: the silence, less a slow walk there, was standing. */
    private double slept(Fix wake, @Nullable Fix previous) {
        double meters = wake.metersTo(place);
        boolean silent = previous != null && previous.at() <= last;
        return silent && anchor.standing() && meters < 500 ? wake.at() - last - meters : 0;
    }
}

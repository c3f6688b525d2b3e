package dev.sortie.dispatch.tracking;

import dev.sortie.model.Location;
import dev.sortie.model.Tracking;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that is remembered of one vehicle's GPS. Small, and stored with the vehicle. */
public record Track(Filter filter, Visits visits, Pace pace) {
    public static final Track EMPTY = new Track(Filter.EMPTY, Visits.EMPTY, Pace.STEADY);

    /**
     * What one fix did.
     *
     * @param track to be stored, even if the fix was dropped
     * @param moved whether the fix is now the vehicle's position; a late one is not, but may still give signals
     * @param signals in the order in which to apply them. A backlog may show a later stop before an earlier one
     */
    public record Step(Track track, @Nullable Drop drop, boolean moved, List<Signal> signals) {}

    /** What one fix showed of the vehicle's speed; {@code stretch} is for {@link Slowdowns#with}. */
    public record Timed(Track track, @Nullable Stretch stretch) {}

    /**
     * Takes in a fix.
     *
     * @param targets the stops not yet done, in the route's order
     * @param reference where the vehicle was taken to be, or any other location of the operation
     * @param now the operation's time in epoch seconds
     */
    public Step step(Fix fix, List<Target> targets, Location reference, Ways ways, Tracking settings, double now) {
        Filter.Verdict verdict = filter.judge(fix, reference, now);
        if (verdict.drop() != null) {
            return new Step(new Track(verdict.filter(), visits, pace), verdict.drop(), false, List.of());
        }
        List<Signal> signals = new ArrayList<>();
        Visits seen = visits.with(fix, filter.newest(), targets, ways, settings, signals);
        boolean moved = !verdict.filter().equals(filter);
        return new Step(new Track(verdict.filter(), seen, pace), null, moved, signals);
    }

    /**
     * Compares the newest fix with the plan. Call it after a step that moved a vehicle which is driving a leg.
     *
     * @param ways of the vehicle's own profile, without its pace
     */
    public Timed time(String vehicle, Ways ways, Underway leg) {
        Fix fix = filter.newest();
        if (fix == null) {
            return new Timed(this, null);
        }
        Fix mark = pace.mark();
        // Time at a stop is no driving, even while the stop is not yet known to be reached.
        boolean halted = mark != null && visits.haltedSince(mark.at());
        Pace.Sample sample = (halted ? pace.unmarked() : pace).with(vehicle, fix, ways, leg);
        return new Timed(new Track(filter, visits, sample.pace()), sample.stretch());
    }

    /** Notes that a stop was finished by other means than GPS, so that standing on there is no further visit. */
    public Track finished(Location place, double at) {
        return new Track(filter, visits.finished(place, at), pace);
    }

    /** The vehicle's position, if it ever sent one. */
    public @Nullable Fix newest() {
        return filter.newest();
    }

    /** When silence makes the vehicle stale, in epoch seconds; never, for one that has no tracker. */
    public double staleAt(Tracking settings) {
        Fix fix = filter.newest();
        return fix == null ? Double.POSITIVE_INFINITY : fix.at() + settings.staleSeconds();
    }
}

package dev.sortie.travel;

import dev.sortie.model.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one profile travels, under the travel changes of one {@link Travel}. Times are epoch seconds. */
public interface Ways {
    /** Returns the legs among some places. Its cost grows with their number, except where road times must be searched. */
    Legs legs(List<Location> places);

    /** When a vehicle that leaves at {@code departure} arrives; infinity if it never does. */
    double arrival(Location from, Location to, double departure);

    double meters(Location from, Location to);

    /** When a leg under way ends; infinity if it never does. */
    double arrival(Underway leg);

    /** What is left of a leg under way. */
    double meters(Underway leg);

    /**
     * Dead reckoning: the leg at a later time, held up by whatever lies in its way. Call it on the old {@link Travel}
     * before a change is set or lifted, so that the past is not driven again under the new one.
     */
    Underway advance(Underway leg, double time);

    /** The leg as a GPS fix shows it. */
    Underway seen(Underway leg, Location fix, double time);

    /** The points of a leg, from its start to its end. */
    List<Location> geometry(Location from, Location to, double departure);

    /** Why a leg never ends, as a sentence for a coordinator; null if it does end. */
    @Nullable
    String whyUnreachable(Location from, Location to, double departure);

    /** A sentence if a place lies well off the roads, whether or not it can still be served. */
    default @Nullable String doubt(Location place) {
        return null;
    }

    /** Where a vehicle that left at {@code departure} is at {@code time}. */
    default Location position(Location from, Location to, double departure, double time) {
        return advance(Underway.leaving(from, to, departure), time).here();
    }
}

package dev.sortie.travel;

import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.TravelChange;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An unchanging view of how long travel takes in one operation, under the travel changes then known. Safe for many
 * threads. Times are epoch seconds.
 */
public interface Travel {
    /** Returns travel times without a map. A caller that plans repeatedly should keep an {@link Atlas} instead. */
    static Travel of(Operation operation, Collection<TravelChange> changes) {
        return Atlas.withoutMap().travel(operation, changes);
    }

    /** How one of the operation's profiles travels. */
    Ways ways(String profile);

    /** Returns the legs among some places; see {@link Ways#legs}. */
    default Legs legs(String profile, List<Location> places) {
        return ways(profile).legs(places);
    }

    /** When a vehicle that leaves at {@code departure} arrives; infinity if it never does. */
    default double arrival(String profile, Location from, Location to, double departure) {
        return ways(profile).arrival(from, to, departure);
    }

    /** A sentence if a place lies well off the roads of every one of these profiles. */
    default @Nullable String doubt(Collection<String> profiles, Location place) {
        String doubt = null;
        for (String profile : profiles) {
            doubt = ways(profile).doubt(place);
            if (doubt == null) {
                break;
            }
        }
        return doubt;
    }

    default double meters(String profile, Location from, Location to) {
        return ways(profile).meters(from, to);
    }
}

package dev.sortie.dispatch;

import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle's route, split at the horizon.
 *
 * @param fixed how many leading stops are commitments: the critical stop, and behind it any that was critical when the
 *     driver chose to do another first
 * @param arrivedAt when the vehicle reached the first stop
 * @param venues for each hand-over's stop, the request at whose site the two meet
 * @param givenAt when each stop joined this route; standing at its place before then was no visit
 * @param former the stops lately taken from the head of this route, which a driver out of coverage may yet report
 */
record Itinerary(
        int format,
        Route route,
        int fixed,
        @Nullable Instant arrivedAt,
        Map<String, String> venues,
        Map<String, Instant> givenAt,
        List<Stop> former)
        implements Stored {

    static Itinerary empty(String vehicle, long version, Instant now) {
        return new Itinerary(
                FORMAT, new Route(vehicle, version, now, List.of()), 0, null, Map.of(), Map.of(), List.of());
    }

    @Override
    public String key() {
        return "route/" + route.vehicle();
    }

    List<Stop> stops() {
        return route.stops();
    }

    @Nullable
    Stop first() {
        return stops().isEmpty() ? null : stops().get(0);
    }

    List<Stop> commitments() {
        return stops().subList(0, fixed);
    }

    List<Stop> open() {
        return stops().subList(fixed, stops().size());
    }

    int indexOf(String stop) {
        for (int i = 0; i < stops().size(); i++) {
            if (stops().get(i).id().equals(stop)) {
                return i;
            }
        }
        return -1;
    }

    /** The same itinerary with other stops, of which the first is marked critical if it is a commitment. */
    Itinerary with(List<Stop> others, int commitments) {
        List<Stop> marked = new ArrayList<>(others.size());
        for (Stop stop : others) {
            marked.add(Stops.critical(stop, marked.isEmpty() && commitments > 0));
        }
        Route changed = new Route(route.vehicle(), route.version(), route.departure(), List.copyOf(marked));
        return new Itinerary(FORMAT, changed, commitments, arrivedAt, venues, givenAt, former);
    }

    Itinerary leaving(Instant departure) {
        Route changed = new Route(route.vehicle(), route.version(), departure, stops());
        return new Itinerary(FORMAT, changed, fixed, arrivedAt, venues, givenAt, former);
    }

    Itinerary arrived(@Nullable Instant at) {
        return new Itinerary(FORMAT, route, fixed, at, venues, givenAt, former);
    }

    Itinerary meetingAt(Map<String, String> others) {
        return new Itinerary(FORMAT, route, fixed, arrivedAt, others, givenAt, former);
    }

    Itinerary published(Route revised, Map<String, Instant> given, List<Stop> taken) {
        return new Itinerary(FORMAT, revised, fixed, arrivedAt, venues, given, taken);
    }
}

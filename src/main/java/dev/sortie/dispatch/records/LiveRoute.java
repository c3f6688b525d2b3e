package dev.sortie.dispatch.records;

import dev.sortie.dispatch.Stored;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import dev.sortie.model.VehicleState;
import dev.sortie.model.schema.SinceFormat;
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
 * @param stuck why the vehicle was left out of the last re-plan; null if it was not
 */
public record LiveRoute(
        int format,
        Route route,
        int fixed,
        @Nullable Instant arrivedAt,
        Map<String, String> venues,
        Map<String, Instant> givenAt,
        List<Stop> former,
        @SinceFormat(2) VehicleState.@Nullable Stuck stuck)
        implements Stored {

    public static LiveRoute empty(String vehicle, long version, Instant now) {
        return new LiveRoute(
                FORMAT, new Route(vehicle, version, now, List.of()), 0, null, Map.of(), Map.of(), List.of(), null);
    }

    @Override
    public String key() {
        return "route/" + route.vehicle();
    }

    public List<Stop> stops() {
        return route.stops();
    }

    public @Nullable Stop first() {
        return stops().isEmpty() ? null : stops().get(0);
    }

    public List<Stop> commitments() {
        return stops().subList(0, fixed);
    }

    public List<Stop> open() {
        return stops().subList(fixed, stops().size());
    }

    public int indexOf(String stop) {
        for (int i = 0; i < stops().size(); i++) {
            if (stops().get(i).id().equals(stop)) {
                return i;
            }
        }
        return -1;
    }

    /** The same itinerary with other stops, of which the first is marked critical if it is a commitment. */
    public LiveRoute with(List<Stop> others, int commitments) {
        List<Stop> marked = new ArrayList<>(others.size());
        for (Stop stop : others) {
            marked.add(Stops.critical(stop, marked.isEmpty() && commitments > 0));
        }
        Route changed = new Route(route.vehicle(), route.version(), route.departure(), List.copyOf(marked));
        return new LiveRoute(FORMAT, changed, commitments, arrivedAt, venues, givenAt, former, stuck);
    }

    public LiveRoute leaving(Instant departure) {
        Route changed = new Route(route.vehicle(), route.version(), departure, stops());
        return new LiveRoute(FORMAT, changed, fixed, arrivedAt, venues, givenAt, former, stuck);
    }

    public LiveRoute arrived(@Nullable Instant at) {
        return new LiveRoute(FORMAT, route, fixed, at, venues, givenAt, former, stuck);
    }

    public LiveRoute meetingAt(Map<String, String> others) {
        return new LiveRoute(FORMAT, route, fixed, arrivedAt, others, givenAt, former, stuck);
    }

    public LiveRoute published(Route revised, Map<String, Instant> given, List<Stop> taken) {
        return new LiveRoute(FORMAT, revised, fixed, arrivedAt, venues, given, taken, stuck);
    }

    public LiveRoute withStuck(VehicleState.@Nullable Stuck why) {
        return new LiveRoute(FORMAT, route, fixed, arrivedAt, venues, givenAt, former, why);
    }

    /** The same route, on which a former stop can no longer be reported. */
    public LiveRoute withoutFormer(String stop) {
        return published(
                route,
                givenAt,
                former.stream().filter(old -> !old.id().equals(stop)).toList());
    }
}

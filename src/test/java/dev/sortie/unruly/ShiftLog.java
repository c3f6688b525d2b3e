package dev.sortie.unruly;

import dev.sortie.model.FinishedStop;
import dev.sortie.model.Location;
import dev.sortie.model.Report;
import dev.sortie.model.Seconds;
import dev.sortie.model.StopType;
import dev.sortie.model.Window;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** What each vehicle has used up of its shift, and where a stop has lately failed. It errs towards more used. */
final class ShiftLog {
    private static final double LEFT_ALONE_SECONDS = 900;

    private final Map<String, Window> shifts = new HashMap<>();
    private final Map<String, Location> places = new HashMap<>();
    private final Map<String, Double> meters = new HashMap<>();
    private final Map<String, Integer> trips = new HashMap<>();
    private final Map<Location, Double> failures = new HashMap<>();
    private final Map<String, Double> dueSince = new HashMap<>();
    private final Set<String> pickedUp = new HashSet<>();
    private final Set<String> setOut = new HashSet<>();

    void see(Overview overview, Predicate<String> keepsUp) {
        overview.vehicles().forEach((id, state) -> {
            Window before = shifts.put(id, state.vehicle().shift());
            if (before != null
                    && !Objects.equals(before.from(), state.vehicle().shift().from())) {
                meters.remove(id);
                trips.remove(id);
            }
            reach(id, state.location());
            if (keepsUp.test(id) || state.route().stops().isEmpty()) {
                dueSince.remove(id);
            } else {
                dueSince.putIfAbsent(id, Seconds.of(state.route().stops().get(0).departure()));
            }
            if (state.position() != null
                    || (!state.route().stops().isEmpty()
                            && !state.route().departure().isAfter(overview.now()))) {
                setOut.add(id);
            }
        });
    }

    void enter(FinishedStop line) {
        setOut.add(line.vehicle());
        reach(line.vehicle(), line.stop().location());
        if (line.stop().type() == StopType.LOAD) {
            trips.merge(line.vehicle(), 1, Integer::sum);
        }
        if (line.status() == Report.Status.FAILED) {
            failures.put(line.stop().location(), Seconds.of(line.stop().departure()));
        } else if (line.stop().type() == StopType.PICKUP) {
            pickedUp.add(line.stop().request());
        }
    }

    private void reach(String vehicle, Location place) {
        Location before = places.put(vehicle, place);
        meters.merge(vehicle, before == null ? 0 : distance(before, place), Double::sum);
    }

    static double distance(Location from, Location to) {
        Location.Planar one = (Location.Planar) from;
        Location.Planar other = (Location.Planar) to;
        return Math.hypot(one.x() - other.x(), one.y() - other.y());
    }

    double meters(String vehicle) {
        return meters.getOrDefault(vehicle, 0.0);
    }

    boolean wasPickedUp(String shipment) {
        return pickedUp.contains(shipment);
    }

    /** Whether a vehicle has ever been sent off or seen by GPS. */
    boolean hasSetOut(String vehicle) {
        return setOut.contains(vehicle);
    }

    /** For how long a late or silent driver has owed the end of a stop. */
    double overdueSeconds(String vehicle, Instant now) {
        return Seconds.of(now) - dueSince.getOrDefault(vehicle, Seconds.of(now));
    }

    int trips(String vehicle) {
        return trips.getOrDefault(vehicle, 0);
    }

    /** The earliest time at which a place is worth another try. */
    double notBefore(Location place) {
        return failures.getOrDefault(place, Double.NEGATIVE_INFINITY) + LEFT_ALONE_SECONDS;
    }
}

package dev.sortie.unruly;

import dev.sortie.model.Break;
import dev.sortie.model.Location;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;
import dev.sortie.model.Window;
import dev.sortie.travel.Travel;
import dev.sortie.travel.Ways;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One vehicle's way as a coordinator would work it out on paper, with a margin on every limit. */
final class Detour {
    private static final double MARGIN_SECONDS = 600;
    private static final double MARGIN_METERS = 10_000;

    private final Overview overview;
    private final Vehicle vehicle;
    private final Ways ways;
    private final ShiftLog log;
    private final List<Break> breaks = new ArrayList<>();
    private final Set<String> shipments;
    private Map<String, Long> load;
    private Location place;
    private double time;
    private double meters;
    private double secondsBeforeClosures;
    private int trips;
    private boolean possible = true;

    /** Begins where the vehicle is once it has made the given stops, at the times that the plan has for them. */
    Detour(Overview overview, VehicleState state, List<Stop> first, Ways ways, ShiftLog log) {
        this.overview = overview;
        this.ways = ways;
        this.log = log;
        vehicle = state.vehicle();
        shipments = new HashSet<>(state.shipments());
        load = state.load();
        place = state.location();
        time = Math.max(
                Seconds.of(overview.now()) + overview.operation().noticeSeconds(),
                vehicle.shift().opens());
        meters = log.meters(vehicle.id());
        trips = log.trips(vehicle.id());
        breaks.addAll(vehicle.breaks());
        for (Stop stop : first) {
            meters += ShiftLog.distance(place, stop.location());
            place = stop.location();
            time = Math.max(time, Seconds.of(stop.departure()));
            handle(stop);
            if (stop.type() == StopType.BREAK) {
                breaks.removeIf(rest -> !rest.from().isAfter(stop.start()));
            }
        }
        boolean owesBreak =
                state.route().stops().stream().anyMatch(stop -> stop.type() == StopType.BREAK && !first.contains(stop));
        breaks.removeIf(rest -> !owesBreak && Seconds.of(rest.to()) + rest.seconds() < time);
        possible = true;
    }

    /** The first time from {@code time} on that lies in a window with {@code margin} to spare; infinity if none does. */
    static double opening(List<Window> windows, double time, double margin) {
        double first = windows.isEmpty() ? time : Double.POSITIVE_INFINITY;
        for (Window window : windows) {
            if (time + margin <= window.closes()) {
                first = Math.min(first, Math.max(time, window.opens()));
            }
        }
        return first;
    }

    /** Drives to a site and serves it, after a break if one would otherwise be missed. Returns the start of service. */
    double visit(Site site) {
        while (!breaks.isEmpty()
                && startAt(site) + site.serviceSeconds() + MARGIN_SECONDS
                        > Seconds.of(breaks.get(0).to())) {
            Break rest = breaks.remove(0);
            possible &= time <= Seconds.of(rest.to());
            time = Math.max(time, Seconds.of(rest.from())) + rest.seconds();
        }
        double start = startAt(site);
        if (Double.isFinite(start) && !overview.changes().isEmpty()) {
            List<TravelChange> slowdowns = overview.changes().stream()
                    .filter(change -> change.speedFactor() > 0)
                    .toList();
            secondsBeforeClosures += ways.arrival(place, site.location(), time)
                    - Travel.of(overview.operation(), slowdowns)
                            .arrival(vehicle.profile(), place, site.location(), time);
        }
        meters += ShiftLog.distance(place, site.location());
        place = site.location();
        time = start + site.serviceSeconds();
        possible &= Double.isFinite(start);
        return start;
    }

    private double startAt(Site site) {
        if (!Double.isFinite(time)) {
            return time;
        }
        // A trip counts only if it also works when it is begun a little later, so none slips in just ahead of a
        // closure.
        double arrival = Math.max(
                ways.arrival(place, site.location(), time),
                ways.arrival(place, site.location(), time + MARGIN_SECONDS) - MARGIN_SECONDS);
        return opening(
                site.windows(),
                Math.max(arrival + site.parkingSeconds(), log.notBefore(site.location())),
                MARGIN_SECONDS);
    }

    /** Moves the goods and shipments of a planned stop. */
    void handle(Stop stop) {
        double before = weight();
        possible &= PlanChecks.carry(stop, shipments) && (weight() <= before || room() >= 0);
        exchange(stop.unloaded(), stop.loaded());
        trips += stop.type() == StopType.LOAD ? 1 : 0;
    }

    void exchange(Map<String, Long> unloaded, Map<String, Long> loaded) {
        possible &= Amounts.beyond(unloaded, load).isEmpty();
        load = Amounts.plus(Amounts.minus(load, unloaded), loaded);
        possible &= loaded.isEmpty() || room() >= 0;
    }

    void countTrip() {
        trips++;
    }

    void require(boolean condition) {
        possible &= condition;
    }

    /** Whether the vehicle could go to its end from here, and be there before its shift is over. */
    boolean endsInShift() {
        double home = vehicle.end() == null
                ? time
                : startAt(Site.at(overview.operation().locate(vehicle.end())));
        double rests = breaks.stream()
                .filter(rest -> Seconds.of(rest.to()) < home + MARGIN_SECONDS)
                .mapToDouble(Break::seconds)
                .sum();
        return Double.isFinite(home)
                && home + rests + MARGIN_SECONDS <= vehicle.shift().closes();
    }

    /** Goes to the vehicle's end, and says whether the whole way has kept every limit other than the shift. */
    boolean finish() {
        if (vehicle.end() != null) {
            visit(Site.at(overview.operation().locate(vehicle.end())));
        }
        return possible
                && (vehicle.maxTrips() == null || trips <= vehicle.maxTrips())
                && (vehicle.maxMeters() == null || meters + MARGIN_METERS <= vehicle.maxMeters());
    }

    private double weight() {
        return overview.weight(load, shipments);
    }

    /** In kilograms. */
    double room() {
        return Overview.capacity(vehicle) - weight();
    }

    boolean possible() {
        return possible;
    }

    Map<String, Long> load() {
        return load;
    }

    Set<String> shipments() {
        return shipments;
    }

    /** The contract bills the wait before a closure as travel time. */
    double hoursBeforeClosures() {
        return secondsBeforeClosures / 3600;
    }

    double meters() {
        return meters;
    }
}

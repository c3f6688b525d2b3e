package dev.sortie.dispatch.horizon;

import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.RecentPickups;
import dev.sortie.dispatch.records.Stops;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Location;
import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Ways;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sends an idle vehicle to stand by where shipments have recently arisen, if the detour to the likely next pickup is
 * under a quarter of the distance. Where demand is spread evenly there is no such place, and vehicles stay where they are.
 */
final class Standby {
    private static final int FEWEST_ORIGINS = 8;

    /** Origins that came within a shorter time than this were a batch, and say nothing of what comes next. */
    private static final double LEAST_SPAN_SECONDS = 900;

    /** The share of the way to the spot that may, on average, turn out to have been a detour. */
    private static final double MOST_DETOUR = 0.25;

    private static final double SHORTEST_MOVE_SECONDS = 180;

    private final DispatchState state;
    private final Problem problem;
    private final Solution solution;
    private final List<RecentPickups.Origin> origins;

    /** The spots that vehicles have been sent to in this re-plan. */
    private final Map<String, Location> sent = new HashMap<>();

    Standby(DispatchState state, Problem problem, Solution solution) {
        this.state = state;
        this.problem = problem;
        this.solution = solution;
        origins = state.recentPickups.since(state.now);
    }

    /** The stop at which an idle vehicle should stand by; null if it should stay. */
    @Nullable
    Stop choose(Start start) {
        if (!start.used()
                || !state.stops.atDepot(state.vehicle(start.id()).depotId()).isEmpty()
                || start.rules().limitDriving()
                || origins.size() < FEWEST_ORIGINS) {
            return null;
        }
        double span = Times.between(origins.get(0).at(), state.now);
        Location heading = heading(start.id());
        Location spot = heading != null ? heading : span < LEAST_SPAN_SECONDS ? null : spot(start.location());
        if (spot == null) {
            return null;
        }
        Ways ways = problem.travel().ways(start.vehicle().profile());
        double arrival = ways.arrival(start.location(), spot, Seconds.of(start.readyAt()));
        double drive = arrival - Seconds.of(start.readyAt());
        Location end = problem.endOf(start);
        if (Double.isInfinite(arrival)
                || (end == null ? arrival : ways.arrival(spot, end, arrival)) + drive
                        >= start.vehicle().shift().closes()) {
            return null;
        }
        // No more vehicles are wanted there than shipments arise while one drives to it.
        if (heading == null
                && (drive < SHORTEST_MOVE_SECONDS || idleNear(spot, start) >= drive * origins.size() / span)) {
            return null;
        }
        sent.put(start.id(), spot);
        return Stop.at("", StopType.WAIT, spot, Seconds.toInstant(arrival));
    }

    /** The middle of the nearer half of the origins, if little is lost by going there first. */
    private @Nullable Location spot(Location here) {
        List<Location> near = origins.stream()
                .map(RecentPickups.Origin::place)
                .sorted(Comparator.comparingDouble(place -> Geometry.meters(here, place)))
                .limit(origins.size() / 2)
                .toList();
        Location middle = Collections.min(near, Comparator.comparingDouble(place -> meanMeters(place, near)));
        double way = Geometry.meters(here, middle);
        return way + meanMeters(middle, near) - meanMeters(here, near) <= MOST_DETOUR * way ? middle : null;
    }

    private static double meanMeters(Location from, List<Location> places) {
        return places.stream()
                .mapToDouble(place -> Geometry.meters(from, place))
                .average()
                .orElse(0);
    }

    /** The other idle vehicles that stand, or will stand, less than half as far from a spot as this one. */
    private long idleNear(Location spot, Start start) {
        double reach = Geometry.meters(start.location(), spot) / 2;
        return state.vehicles.values().stream()
                .filter(other -> other.inService()
                        && other.duty().used()
                        && solution.tasksOf(other.id()).isEmpty())
                .map(FleetVehicle::id)
                .filter(other -> state.route(other).stops().stream().noneMatch(stop -> Stops.binds(stop.type())))
                .map(other -> sent.getOrDefault(
                        other,
                        Objects.requireNonNullElse(
                                heading(other), state.location(other).place())))
                .filter(place -> Geometry.meters(place, spot) < reach)
                .count();
    }

    private @Nullable Location heading(String vehicle) {
        Stop first = state.route(vehicle).first();
        return first != null && first.type() == StopType.WAIT ? first.location() : null;
    }
}

package dev.sortie.api;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sortie.formats.exports.GeoJsonExport;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Seconds;
import dev.sortie.model.TravelChange;
import dev.sortie.model.VehicleState;
import dev.sortie.stream.Maps;
import dev.sortie.stream.OperationView;
import dev.sortie.travel.Travel;
import dev.sortie.travel.Ways;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Draws legs. A leg on roads takes a search of the map, and consoles ask for the same ones again and again. */
@Singleton
final class LegLines {
    private static final long KEPT_POINTS = 1_000_000;

    private final Maps maps;
    private final Cache<Leg, List<Location>> onRoads = Caffeine.newBuilder()
            .maximumWeight(KEPT_POINTS)
            .weigher((Leg leg, List<Location> points) -> points.size() + 10)
            .build();

    /** {@code minute} is that of the departure, which matters only if some change begins or ends. */
    private record Leg(Profile profile, Location from, Location to, List<TravelChange> changes, long minute) {}

    LegLines(Maps maps) {
        this.maps = maps;
    }

    GeoJsonExport.LegShapes of(OperationView view, List<VehicleState> fleet) {
        Operation operation = view.operation();
        List<TravelChange> changes = view.travelChanges();
        Instant now = view.now();
        boolean timed = changes.stream()
                .anyMatch(change -> change.until() != null
                        || (change.from() != null && change.from().isAfter(now)));
        Travel travel = maps.exactAtlas().travel(operation, changes);
        Map<String, VehicleState> byId =
                fleet.stream().collect(Collectors.toMap(state -> state.vehicle().id(), state -> state));
        return (route, stop) -> {
            VehicleState state = byId.get(route.vehicle());
            if (state == null) {
                return List.of();
            }
            Location from =
                    stop == 0 ? state.location() : route.stops().get(stop - 1).location();
            Location to = route.stops().get(stop).location();
            double leaves = Math.max(
                    Seconds.of(now),
                    Seconds.of(
                            stop == 0
                                    ? route.departure()
                                    : route.stops().get(stop - 1).departure()));
            Ways ways = travel.ways(state.vehicle().profile());
            Profile profile = operation.profile(state.vehicle().profile());
            if (!(profile.basis() instanceof Profile.Roads)) {
                return ways.geometry(from, to, leaves);
            }
            return onRoads.get(
                    new Leg(profile, from, to, changes, timed ? (long) (leaves / 60) : 0),
                    leg -> ways.geometry(from, to, leaves));
        };
    }
}

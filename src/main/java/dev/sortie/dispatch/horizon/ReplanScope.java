package dev.sortie.dispatch.horizon;

import dev.sortie.dispatch.progress.Sites;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.PlannedStop;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Location;
import dev.sortie.model.Request;
import dev.sortie.model.Stop;
import dev.sortie.model.Work;
import dev.sortie.travel.Geometry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The vehicles and requests that one re-plan looks at. In a large operation an event is first answered by the routes
 * that it touches and their nearest neighbors. Finding those still takes a pass over all stops, but only they are planned.
 * The background search sees everything.
 */
record ReplanScope(List<FleetVehicle> vehicles, List<OpenRequest> requests) {
    /** Up to this many open stops, looking at everything is as quick. */
    private static final int SMALL = 200;

    private static final int NEIGHBORS = 12;

    static ReplanScope whole(DispatchState state) {
        return new ReplanScope(List.copyOf(state.vehicles.values()), List.copyOf(state.requests.values()));
    }

    /** The part of the operation that the pending re-plan concerns; null if the whole fleet must be planned. */
    static @Nullable ReplanScope around(DispatchState state) {
        int most = state.vehicles.size() / 2;
        if (state.stops.size() <= SMALL
                || state.pendingReplan.requests().size() > most
                || routesDependOnEachOther(state)) {
            return null;
        }
        Set<String> vehicles = new HashSet<>(state.pendingReplan.toRetime());
        Set<String> requests = new HashSet<>();
        for (String request : state.pendingReplan.requests()) {
            OpenRequest openRequest = state.requests.get(request);
            if (openRequest != null) {
                requests.add(request);
                vehicles.addAll(holders(state, openRequest));
                vehicles.addAll(
                        state.pendingReplan.hasNewFacts() ? neighbors(state, openRequest.request()) : List.of());
            }
        }
        Deque<String> unread = new ArrayDeque<>(vehicles);
        while (!unread.isEmpty() && vehicles.size() <= most) {
            String vehicle = unread.remove();
            List<String> held = new ArrayList<>(state.vehicle(vehicle).shipments());
            state.route(vehicle).stops().stream()
                    .map(Stop::request)
                    .filter(Objects::nonNull)
                    .forEach(held::add);
            for (String request : held) {
                OpenRequest openRequest = state.requests.get(request);
                if (openRequest != null && requests.add(request)) {
                    holders(state, openRequest).stream().filter(vehicles::add).forEach(unread::add);
                }
            }
        }
        return vehicles.size() > most
                ? null
                : new ReplanScope(
                        vehicles.stream()
                                .map(state::vehicle)
                                .sorted(Comparator.comparingLong(FleetVehicle::serial))
                                .toList(),
                        requests.stream()
                                .map(state.requests::get)
                                .sorted(Comparator.comparingLong(OpenRequest::serial))
                                .toList());
    }

    /** Whether stock, an even finish or hand-overs tie each route to the others, or the routes' costs are not known. */
    private static boolean routesDependOnEachOther(DispatchState state) {
        return !state.stocks.isEmpty()
                || state.operation().makespanPerHour() > 0
                || state.routeCosts.isEmpty()
                || !new Sites(state).stranded().isEmpty()
                || state.vehicles.values().stream()
                        .anyMatch(fleetVehicle -> fleetVehicle.vehicle().transfers() != null);
    }

    /** The vehicles that have a stop for a request, carry it, or alone may serve it. */
    private static List<String> holders(DispatchState state, OpenRequest openRequest) {
        return Stream.concat(
                        state.stops.of(openRequest.id()).stream().map(PlannedStop::vehicle),
                        Stream.of(
                                openRequest.served().carrier(),
                                openRequest.request().pinnedTo()))
                .filter(state.vehicles::containsKey)
                .toList();
    }

    /** The vehicles whose routes pass nearest; all of them where a matrix gives no coordinates. */
    private static List<String> neighbors(DispatchState state, Request request) {
        Location place = (request.work() instanceof Work.Need need
                        ? need.site()
                        : ((Work.Shipment) request.work()).pickup())
                .location();
        Map<String, Double> meters = new LinkedHashMap<>();
        for (FleetVehicle fleetVehicle : state.vehicles.values()) {
            if (fleetVehicle.inService() && fleetVehicle.vehicle().skills().containsAll(request.skills())) {
                double nearest =
                        Geometry.meters(state.location(fleetVehicle.id()).place(), place);
                for (Stop stop : state.route(fleetVehicle.id()).stops()) {
                    nearest = Math.min(nearest, Geometry.meters(stop.location(), place));
                }
                meters.put(fleetVehicle.id(), nearest);
            }
        }
        return meters.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(meters.containsValue(Double.NaN) ? meters.size() : NEIGHBORS)
                .map(Map.Entry::getKey)
                .toList();
    }
}

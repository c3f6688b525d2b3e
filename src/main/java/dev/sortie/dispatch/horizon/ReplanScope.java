package dev.sortie.dispatch.horizon;

import dev.sortie.dispatch.progress.Sites;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.PlannedStop;
import dev.sortie.dispatch.records.Stock;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Location;
import dev.sortie.model.Request;
import dev.sortie.model.Stop;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Work;
import dev.sortie.solver.evaluation.Goods;
import dev.sortie.travel.Geometry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The vehicles and requests that one re-plan looks at. In a large operation an event is first answered by the routes
 * that it touches and their nearest neighbors. Finding those still takes a pass over all stops, but only they are planned, on the stock that
 * the other routes leave.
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
                || routesDependOnEachOther(state)
                || stockMustBeDividedAgain(state)) {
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
        // A part of the fleet may not decide who goes short.
        return vehicles.size() > most
                        || requests.stream()
                                .map(state.requests::get)
                                .anyMatch(openRequest ->
                                        !lackingStock(openRequest).isEmpty())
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

    /** Whether an even finish, hand-overs or goods fetched from a vehicle tie routes to each other, or the routes' costs are not known. */
    private static boolean routesDependOnEachOther(DispatchState state) {
        return state.operation().makespanPerHour() > 0
                || state.routeCosts.isEmpty()
                || state.vehicles.values().stream()
                        .anyMatch(fleetVehicle -> fleetVehicle.vehicle().transfers() != null
                                || !state.stops.atDepot(fleetVehicle.depotId()).isEmpty());
    }

    /** Whether the routes load more than a depot holds, or leave goods that a request which is short of them could use. */
    private static boolean stockMustBeDividedAgain(DispatchState state) {
        Map<String, Long> free = new HashMap<>();
        for (Stock stock : state.stocks.values()) {
            Map<String, Long> left = lessLoads(state, stock.depot(), stock.available(), Set.of());
            if (left.values().stream().anyMatch(units -> units < 0)) {
                return true;
            }
            Goods.add(free, left, 1);
        }
        new Sites(state).stranded().forEach(depot -> Goods.add(free, Objects.requireNonNull(depot.stock()), 1));
        return !free.isEmpty() && state.requests.values().stream().anyMatch(openRequest -> couldUse(openRequest, free));
    }

    private static boolean couldUse(OpenRequest openRequest, Map<String, Long> goods) {
        Map<String, Long> lacking = lackingStock(openRequest);
        if (lacking.isEmpty()) {
            return false;
        }
        return (openRequest.request().work() instanceof Work.Need need && need.splittable())
                ? !Goods.only(goods, lacking.keySet()).isEmpty()
                : Goods.beyond(lacking, goods).isEmpty();
    }

    /** The goods that a request is left short of for want of stock. */
    private static Map<String, Long> lackingStock(OpenRequest openRequest) {
        Unassigned left = openRequest.verdict().unassigned();
        return left != null && left.reason() == Unassigned.Reason.NO_STOCK ? left.remaining() : Map.of();
    }

    /** What a depot holds for the vehicles of this scope: its stock, less what the other routes load there. */
    Map<String, Long> share(DispatchState state, Stock stock) {
        if (vehicles.size() == state.vehicles.size()) {
            return stock.available();
        }
        return lessLoads(
                state,
                stock.depot(),
                stock.available(),
                vehicles.stream().map(FleetVehicle::id).collect(Collectors.toSet()));
    }

    private static Map<String, Long> lessLoads(
            DispatchState state, String depot, Map<String, Long> goods, Set<String> exceptOf) {
        Map<String, Long> left = new HashMap<>(goods);
        for (PlannedStop planned : state.stops.atDepot(depot)) {
            if (!exceptOf.contains(planned.vehicle())) {
                Goods.add(left, planned.stop().loaded(), -1);
            }
        }
        return left;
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

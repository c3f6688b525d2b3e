package dev.sortie.dispatch;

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
 * The vehicles and requests that one re-plan looks at. In a large operation news is first answered by the routes that
 * it touches and their neighbors, at a cost that does not grow with the fleet; the background search sees everything.
 */
record Scope(List<Crew> crews, List<Order> orders) {
    /** Up to this many open stops, looking at everything is as quick. */
    private static final int SMALL = 200;

    private static final int NEIGHBORS = 12;

    static Scope whole(State state) {
        return new Scope(List.copyOf(state.crews.values()), List.copyOf(state.orders.values()));
    }

    /** The part of the operation that the agenda is about; null if that is most of it, or if its routes hang together. */
    static @Nullable Scope around(State state) {
        int most = state.crews.size() / 2;
        if (state.bookings.size() <= SMALL || state.agenda.requests().size() > most || intertwined(state)) {
            return null;
        }
        Set<String> vehicles = new HashSet<>(state.agenda.toRetime());
        Set<String> requests = new HashSet<>();
        for (String request : state.agenda.requests()) {
            Order order = state.orders.get(request);
            if (order != null) {
                requests.add(request);
                vehicles.addAll(holders(state, order));
                vehicles.addAll(state.agenda.hasNews() ? neighbors(state, order.request()) : List.of());
            }
        }
        Deque<String> unread = new ArrayDeque<>(vehicles);
        while (!unread.isEmpty() && vehicles.size() <= most) {
            String vehicle = unread.remove();
            List<String> held = new ArrayList<>(state.crew(vehicle).shipments());
            state.itinerary(vehicle).stops().stream()
                    .map(Stop::request)
                    .filter(Objects::nonNull)
                    .forEach(held::add);
            for (String request : held) {
                Order order = state.orders.get(request);
                if (order != null && requests.add(request)) {
                    holders(state, order).stream().filter(vehicles::add).forEach(unread::add);
                }
            }
        }
        return vehicles.size() > most
                ? null
                : new Scope(
                        vehicles.stream()
                                .map(state::crew)
                                .sorted(Comparator.comparingLong(Crew::serial))
                                .toList(),
                        requests.stream()
                                .map(state.orders::get)
                                .sorted(Comparator.comparingLong(Order::serial))
                                .toList());
    }

    /** Whether stock, an even finish or hand-overs tie each route to the others, or the routes' costs are not known. */
    private static boolean intertwined(State state) {
        return !state.stocks.isEmpty()
                || state.operation().makespanPerHour() > 0
                || state.routeCosts.isEmpty()
                || !new Sites(state).stranded().isEmpty()
                || state.crews.values().stream().anyMatch(crew -> crew.vehicle().transfers() != null);
    }

    /** The vehicles that have a stop for a request, carry it, or alone may serve it. */
    private static List<String> holders(State state, Order order) {
        return Stream.concat(
                        state.bookings.of(order.id()).stream().map(Booking::vehicle),
                        Stream.of(order.served().carrier(), order.request().pinnedTo()))
                .filter(state.crews::containsKey)
                .toList();
    }

    /** The vehicles whose routes pass nearest; all of them where a matrix gives no coordinates. */
    private static List<String> neighbors(State state, Request request) {
        Location place = (request.work() instanceof Work.Need need
                        ? need.site()
                        : ((Work.Shipment) request.work()).pickup())
                .location();
        Map<String, Double> meters = new LinkedHashMap<>();
        for (Crew crew : state.crews.values()) {
            if (crew.inService() && crew.vehicle().skills().containsAll(request.skills())) {
                double nearest = Geometry.meters(state.whereabouts(crew.id()).place(), place);
                for (Stop stop : state.itinerary(crew.id()).stops()) {
                    nearest = Math.min(nearest, Geometry.meters(stop.location(), place));
                }
                meters.put(crew.id(), nearest);
            }
        }
        return meters.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(meters.containsValue(Double.NaN) ? meters.size() : NEIGHBORS)
                .map(Map.Entry::getKey)
                .toList();
    }
}

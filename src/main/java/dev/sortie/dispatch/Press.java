package dev.sortie.dispatch;

import dev.sortie.model.Revision;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Publishes the routes that differ from what their drivers were last told, each under its next version. */
final class Press {
    /** How many stops at the head of a route a driver may still report after they were taken away. */
    private static final int REPORTABLE = 8;

    private final State state;

    Press(State state) {
        this.state = state;
    }

    void publish(String cause) {
        if (state.unpublished.isEmpty() && !state.planEdited) {
            return;
        }
        int known = state.journal.revisions.size();
        for (Route before : List.copyOf(state.unpublished.values())) {
            revise(before, state.itinerary(before.vehicle()), cause);
        }
        state.unpublished.clear();
        for (Crew crew : List.copyOf(state.crews.values())) {
            if (crew.retired() && crew.shipments().isEmpty()) {
                forget(crew);
            }
        }
        if (state.planEdited || state.journal.revisions.size() > known) {
            state.put(state.ledger.nextPlan());
            state.journal.planChanged = true;
        }
        state.planEdited = false;
    }

    private void revise(Route before, Itinerary itinerary, String cause) {
        Route draft = itinerary.route();
        if (Stops.alike(before, draft)) {
            state.put(itinerary.published(before, itinerary.givenAt(), itinerary.former()));
            return;
        }
        Map<String, Instant> givenAt = new TreeMap<>();
        draft.stops().forEach(stop -> givenAt.put(stop.id(), itinerary.givenAt().getOrDefault(stop.id(), state.now)));
        List<Stop> former = new ArrayList<>();
        Set<String> finished = new HashSet<>();
        state.journal.history.forEach(entry -> finished.add(entry.stop().id()));
        for (int i = 0; i < before.stops().size(); i++) {
            Stop stop = before.stops().get(i);
            if (!givenAt.containsKey(stop.id()) && !finished.contains(stop.id())) {
                keepId(stop);
                if (i < REPORTABLE && stop.type() != StopType.WAIT && stop.type() != StopType.BREAK) {
                    former.add(Stops.critical(stop, false));
                }
            }
        }
        itinerary.former().stream()
                .filter(stop ->
                        former.size() < REPORTABLE && !givenAt.containsKey(stop.id()) && !finished.contains(stop.id()))
                .forEachOrdered(former::add);
        Route route = new Route(draft.vehicle(), before.version() + 1, draft.departure(), draft.stops());
        state.put(itinerary.published(route, givenAt, List.copyOf(former)));
        state.journal.revisions.add(
                new Revision(state.id, route, cause, state.now, unchangedLegs(before, route, finished)));
        Stream.concat(before.stops().stream(), route.stops().stream())
                .map(Stop::request)
                .filter(Objects::nonNull)
                .forEach(state.journal.requests::add);
    }

    /** Keeps the id of a stop that has left the plan, for when it comes back. */
    private void keepId(Stop stop) {
        Order order = stop.request() == null ? null : state.orders.get(stop.request());
        if (order != null && state.bookings.stop(stop.id()) == null) {
            Map<StopType, String> ids = new TreeMap<>(order.verdict().stopIds());
            ids.put(stop.type(), stop.id());
            state.put(order.with(new Order.Verdict(
                    order.verdict().outsourced(), order.verdict().unassigned(), ids)));
        }
    }

    private static double unchangedLegs(Route before, Route after, Set<String> finished) {
        Map<String, String> predecessors = new HashMap<>();
        String previous = "";
        for (Stop stop : after.stops()) {
            predecessors.put(stop.id(), previous);
            previous = stop.id();
        }
        int legs = 0;
        int kept = 0;
        previous = "";
        for (Stop stop : before.stops()) {
            if (!finished.contains(stop.id())) {
                legs++;
                kept += previous.equals(predecessors.get(stop.id())) ? 1 : 0;
                previous = stop.id();
            }
        }
        return legs == 0 ? 1 : (double) kept / legs;
    }

    private void forget(Crew crew) {
        Itinerary itinerary = state.itinerary(crew.id());
        state.put(state.ledger.past(itinerary.route().version()));
        state.remove(state.whereabouts(crew.id()));
        state.remove(itinerary);
        state.remove(crew);
        state.remember(crew.key(), crew.updatedAt());
    }
}

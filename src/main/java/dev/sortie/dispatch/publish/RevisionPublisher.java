package dev.sortie.dispatch.publish;

import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.Stops;
import dev.sortie.dispatch.state.DispatchState;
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

/** Publishes each route that differs from its last published revision, under its next version. */
public final class RevisionPublisher {
    /** How many stops at the head of a route a driver may still report after they were taken away. */
    private static final int REPORTABLE = 8;

    private final DispatchState state;

    public RevisionPublisher(DispatchState state) {
        this.state = state;
    }

    public void publish(String cause) {
        if (state.unpublished.isEmpty() && !state.planEdited) {
            return;
        }
        int known = state.pendingEffects.revisions.size();
        for (Route before : List.copyOf(state.unpublished.values())) {
            revise(before, state.route(before.vehicle()), cause);
        }
        state.unpublished.clear();
        for (FleetVehicle fleetVehicle : List.copyOf(state.vehicles.values())) {
            if (fleetVehicle.retired() && fleetVehicle.holdsNothing()) {
                forget(fleetVehicle);
            }
        }
        if (state.planEdited || state.pendingEffects.revisions.size() > known) {
            state.put(state.counters.nextPlan());
            state.pendingEffects.planChanged = true;
        }
        state.planEdited = false;
    }

    private void revise(Route before, LiveRoute liveRoute, String cause) {
        Route draft = liveRoute.route();
        if (Stops.alike(before, draft)) {
            state.put(liveRoute.published(before, liveRoute.givenAt(), liveRoute.former()));
            return;
        }
        Map<String, Instant> givenAt = new TreeMap<>();
        draft.stops().forEach(stop -> givenAt.put(stop.id(), liveRoute.givenAt().getOrDefault(stop.id(), state.now)));
        List<Stop> former = new ArrayList<>();
        Set<String> finished = new HashSet<>();
        state.pendingEffects.history.stream()
                .filter(entry -> entry.vehicle().equals(draft.vehicle()))
                .forEach(entry -> finished.add(entry.stop().id()));
        for (int i = 0; i < before.stops().size(); i++) {
            Stop stop = before.stops().get(i);
            if (!givenAt.containsKey(stop.id()) && !finished.contains(stop.id())) {
                keepId(stop);
                if (i < REPORTABLE && stop.type() != StopType.WAIT && stop.type() != StopType.BREAK) {
                    former.add(Stops.critical(stop, false));
                }
            }
        }
        liveRoute.former().stream()
                .filter(stop ->
                        former.size() < REPORTABLE && !givenAt.containsKey(stop.id()) && !finished.contains(stop.id()))
                .forEachOrdered(former::add);
        Route route = new Route(draft.vehicle(), before.version() + 1, draft.departure(), draft.stops());
        state.put(liveRoute.published(route, givenAt, List.copyOf(former)));
        state.pendingEffects.revisions.add(
                new Revision(state.id, route, cause, state.now, unchangedLegs(before, route, finished)));
        Stream.concat(before.stops().stream(), route.stops().stream())
                .map(Stop::request)
                .filter(Objects::nonNull)
                .forEach(state.pendingEffects.requests::add);
    }

    /** Keeps the id of a stop that has left the plan, for when it comes back. */
    private void keepId(Stop stop) {
        OpenRequest openRequest = stop.request() == null ? null : state.requests.get(stop.request());
        if (openRequest != null && state.stops.stop(stop.id()) == null) {
            Map<StopType, String> ids = new TreeMap<>(openRequest.verdict().stopIds());
            ids.put(stop.type(), stop.id());
            state.put(openRequest.with(new OpenRequest.Verdict(
                    openRequest.verdict().outsourced(), openRequest.verdict().unassigned(), ids)));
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

    private void forget(FleetVehicle fleetVehicle) {
        LiveRoute liveRoute = state.route(fleetVehicle.id());
        state.put(state.counters.past(liveRoute.route().version()));
        state.remove(state.location(fleetVehicle.id()));
        state.remove(liveRoute);
        state.remove(fleetVehicle);
        state.remember(fleetVehicle.key(), fleetVehicle.updatedAt());
    }
}

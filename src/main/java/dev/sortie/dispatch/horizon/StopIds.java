package dev.sortie.dispatch.horizon;

import dev.sortie.dispatch.progress.Completions;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.PlannedStop;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Meeting;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives the stops of new routes their ids: a stop that was planned before keeps its own, whichever vehicle now has it. */
final class StopIds {
    private record Kind(
            StopType type,
            @Nullable String request,
            @Nullable String depot,
            @Nullable Meeting meeting) {
        static Kind of(Stop stop) {
            return new Kind(stop.type(), stop.request(), stop.depot(), stop.meeting());
        }
    }

    private final DispatchState state;
    private final Set<String> taken = new HashSet<>();

    private StopIds(DispatchState state) {
        this.state = state;
    }

    /** Names the open stops of the routes that are about to replace the present ones of these vehicles. */
    static void assign(DispatchState state, Map<String, List<Stop>> routes) {
        StopIds ids = new StopIds(state);
        Map<String, BitSet> named = new HashMap<>();
        routes.forEach((vehicle, stops) -> named.put(vehicle, ids.keepOwn(vehicle, stops)));
        routes.forEach((vehicle, stops) -> {
            BitSet done = Objects.requireNonNull(named.get(vehicle));
            for (int i = done.nextClearBit(0); i < stops.size(); i = done.nextClearBit(i + 1)) {
                stops.set(
                        i,
                        stops.get(i).toBuilder()
                                .id(ids.inherit(stops.get(i), routes.keySet()))
                                .build());
            }
        });
    }

    private BitSet keepOwn(String vehicle, List<Stop> stops) {
        Map<Kind, Deque<String>> own = new HashMap<>();
        // A load that was released in this re-plan and is wanted after all is still the same stop to its driver.
        Route published = state.unpublished.get(vehicle);
        Stop released = published == null || published.stops().isEmpty()
                ? null
                : published.stops().get(0);
        if (released != null
                && released.depot() != null
                && state.stops.stop(released.id()) == null
                && state.recall(Completions.keyOf(released.id())) == null) {
            own.computeIfAbsent(Kind.of(released), kind -> new ArrayDeque<>()).add(released.id());
        }
        for (Stop stop : state.route(vehicle).open()) {
            own.computeIfAbsent(Kind.of(stop), kind -> new ArrayDeque<>()).add(stop.id());
        }
        BitSet named = new BitSet();
        for (int i = 0; i < stops.size(); i++) {
            Deque<String> ids = own.get(Kind.of(stops.get(i)));
            if (ids != null && !ids.isEmpty()) {
                taken.add(ids.element());
                stops.set(i, stops.get(i).toBuilder().id(ids.remove()).build());
                named.set(i);
            }
        }
        return named;
    }

    private String inherit(Stop stop, Set<String> replaced) {
        OpenRequest openRequest = stop.request() == null ? null : state.requests.get(stop.request());
        if (openRequest != null) {
            for (PlannedStop plannedStop : state.stops.of(openRequest.id())) {
                Stop old = plannedStop.stop();
                if (!plannedStop.fixed()
                        && old.type() == stop.type()
                        && replaced.contains(plannedStop.vehicle())
                        && taken.add(old.id())) {
                    return old.id();
                }
            }
            // A stop that has just been withdrawn is still in the route as it was last published.
            List<String> resting = new ArrayList<>();
            for (Route route : state.unpublished.values()) {
                route.stops().stream()
                        .filter(old -> Kind.of(old).equals(Kind.of(stop)))
                        .forEach(old -> resting.add(old.id()));
            }
            Optional.ofNullable(openRequest.verdict().stopIds().get(stop.type()))
                    .ifPresent(resting::add);
            for (String id : resting) {
                if (state.stops.stop(id) == null && state.recall(Completions.keyOf(id)) == null && taken.add(id)) {
                    return id;
                }
            }
        }
        return "s" + state.nextSerial();
    }
}

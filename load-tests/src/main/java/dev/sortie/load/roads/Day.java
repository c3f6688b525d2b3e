package dev.sortie.load.roads;

import dev.sortie.dispatch.Archive;
import dev.sortie.dispatch.Dispatcher;
import dev.sortie.dispatch.Effects;
import dev.sortie.dispatch.Intent;
import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.Snapshot;
import dev.sortie.formats.Json;
import dev.sortie.model.Anchor;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Seconds;
import dev.sortie.model.Vehicle;
import dev.sortie.solver.Budget;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Ways;
import dev.sortie.travel.roads.RoadMap;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;

/** A dispatcher on a virtual clock, with ten trucks and a planned day of 200 collections at random places on a map. */
final class Day {
    static final double START = Seconds.of(Instant.parse("2026-01-05T07:00:00Z"));

    private static final Operation OPERATION = Json.OPERATION.read("""
            {"id": "trial", "profiles": {"truck": {"roads": "truck"}}, "commodities": {"crate": {"size": {"crates": 1}}}}""");

    final Dispatcher dispatcher;
    final Ways roads;
    final Location base;

    private double now = START;

    Day(RoadMap map, Random random) {
        dispatcher = new Dispatcher("trial", map::exactAtlas, Archive.inMemory());
        roads = map.exactAtlas().travel(OPERATION, List.of()).ways("truck");
        List<Location> places = map.randomPlaces("truck", 201, random);
        base = places.stream()
                .min(Comparator.comparingDouble(a ->
                        places.stream().mapToDouble(b -> Geometry.meters(a, b)).sum()))
                .orElseThrow();
        List<Change> changes = new ArrayList<>(List.of(new Change.PutOperation(OPERATION)));
        for (int i = 0; i < 10; i++) {
            changes.add(new Change.PutVehicle(Vehicle.of("t" + i, "truck", new Anchor.At(base)).toBuilder()
                    .capacity(Map.of("crates", 22.0))
                    .build()));
        }
        for (Location place : places) {
            if (!place.equals(base)) {
                changes.add(new Change.PutRequest(Json.REQUEST.read("""
                        {"id": "r%d", "location": {"lat": %s, "lon": %s}, "collect": {"crate": 1}, "serviceSeconds": %d}""".formatted(
                                changes.size(), Geometry.y(place), Geometry.x(place), 120 + random.nextInt(480)))));
            }
        }
        send(changes);
        Snapshot snapshot = Objects.requireNonNull(dispatcher.snapshot(Seconds.toInstant(now)));
        dispatcher.offer(snapshot.search(Budget.steps(3000, 1)), Seconds.toInstant(now));
    }

    /** Holds each request on the truck that has it, for drivers who keep to the morning's list. */
    void pin() {
        List<Change> changes = new ArrayList<>();
        for (RequestState state : dispatcher.requests()) {
            Request r = state.request();
            changes.add(new Change.PutRequest(
                    new Request(r.id(), r.work(), r.priority(), r.skills(), null, state.vehicle(), r.details())));
        }
        send(changes);
    }

    void send(List<Change> changes) {
        List<Event> events = changes.stream()
                .map(change -> new Event("trial", null, null, null, change))
                .toList();
        Outcome.Refusal refusal =
                dispatcher.apply(events, Intent.PUT, Seconds.toInstant(now)).refusal();
        if (refusal != null) {
            throw refusal.toInvalidInput();
        }
    }

    /** Moves the clock on, and returns all that has changed since it last moved. */
    Effects tick(double time) {
        now = time;
        dispatcher.tick(Seconds.toInstant(now));
        Effects effects = dispatcher.drain();
        if (!effects.faults().isEmpty()) {
            throw effects.faults().get(0);
        }
        return effects;
    }
}

package dev.sortie.dispatch.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Archive;
import dev.sortie.dispatch.Dispatcher;
import dev.sortie.dispatch.Effects;
import dev.sortie.dispatch.Intent;
import dev.sortie.dispatch.Outcome;
import dev.sortie.formats.Json;
import dev.sortie.model.Anchor;
import dev.sortie.model.Area;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Location;
import dev.sortie.model.Position;
import dev.sortie.model.RequestState;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;
import dev.sortie.travel.roads.TinyMap;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A dispatcher with cars on the tiny map, on a clock that the test moves. Road times come when it ticks. */
final class Fleet {
    static final Instant START = Instant.parse("2026-01-05T08:00:00Z");

    final List<FinishedStop> history = new ArrayList<>();
    final List<String> dropped = new ArrayList<>();
    final Dispatcher dispatcher;

    private final List<Runnable> roadWork = new ArrayList<>();
    private Instant now = START;

    Fleet() {
        dispatcher = new Dispatcher("op", () -> TinyMap.shared().liveAtlas(roadWork::add), Archive.inMemory());
        send(new Change.PutOperation(Json.OPERATION.read("""
                {"id": "op", "profiles": {"car": {"roads": "car"}}, "commodities": {"mail": {"size": {"kg": 1}}}}""")));
    }

    Fleet car(String id, Location start) {
        send(new Change.PutVehicle(Vehicle.of(id, "car", new Anchor.At(start))));
        return this;
    }

    Fleet collect(String id, Location.Geo place) {
        return collect(id, place, null);
    }

    Fleet collect(String id, Location.Geo place, @Nullable String pinnedTo) {
        send(new Change.PutRequest(Json.REQUEST.read(
                """
                {"id": "%s", "location": {"lat": %s, "lon": %s}, "collect": {"mail": 1}, "serviceSeconds": 120,
                 "pinnedTo": %s}""".formatted(id, place.lat(), place.lon(), pinnedTo == null ? "null" : '"' + pinnedTo + '"'))));
        return this;
    }

    void close(Location center) {
        send(new Change.PutTravelChange(new TravelChange("slide", null, null, 0, new Area.Circle(center, 100), false)));
        settle();
    }

    /** A fix from {@code seconds} after the start, which moves the clock on if it is the latest. */
    void fix(String vehicle, int seconds, Location place) {
        at(seconds);
        send(new Change.Fix(new Position(vehicle, START.plusSeconds(seconds), place, null, null)));
        settle();
    }

    void at(int seconds) {
        now = Collections.max(List.of(now, START.plusSeconds(seconds)));
        settle();
    }

    void send(Change change) {
        Outcome outcome = dispatcher.apply(List.of(new Event("op", null, null, null, change)), Intent.PUT, now);
        assertThat(outcome.refusal()).isNull();
    }

    /** Ticks until no road work is left. */
    void settle() {
        for (int round = 0; round < 10; round++) {
            dispatcher.tick(now);
            Effects effects = dispatcher.drain();
            assertThat(effects.faults()).isEmpty();
            history.addAll(effects.history());
            dropped.addAll(effects.droppedFixes());
            if (roadWork.isEmpty()) {
                return;
            }
            roadWork.remove(0).run();
        }
        throw new AssertionError("Road times keep being asked for");
    }

    RequestState request(String id) {
        return Objects.requireNonNull(dispatcher.request(id));
    }

    VehicleState vehicle(String id) {
        return Objects.requireNonNull(dispatcher.vehicle(id));
    }

    /** Seconds from the start. */
    long eta(String request) {
        return Duration.between(START, Objects.requireNonNull(request(request).eta()))
                .toSeconds();
    }
}

package dev.sortie.stream.state;

import static java.util.Objects.requireNonNull;

import dev.sortie.dispatch.Archive;
import dev.sortie.dispatch.Dispatcher;
import dev.sortie.dispatch.Effects;
import dev.sortie.dispatch.Memo;
import dev.sortie.dispatch.OperationState;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.RequestState;
import dev.sortie.model.Revision;
import dev.sortie.model.Route;
import dev.sortie.model.VehicleState;
import dev.sortie.travel.Atlas;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps one operation's records: the dispatcher's own, its archive, and those that every instance's view reads. */
public final class Recorder implements Archive {
    private static final Duration FINISHED_RETENTION = Duration.ofDays(7);
    private static final List<Section<?>> GONE_WHEN_CLOSED = List.of(
            Section.VEHICLE,
            Section.SIGHTING,
            Section.ROUTE,
            Section.OPEN,
            Section.PLAN,
            Section.STOCK,
            Section.TRAVEL_CHANGE,
            Section.OPERATION);

    private final String operation;
    private final StateWriter writer;
    private final StateReader reader;
    private final Duration historyRetention;
    /** The open requests as they were last written. A new route changes only some of the requests on it. */
    private final Map<String, RequestState> written = new HashMap<>();

    public Recorder(String operation, StateWriter writer, Duration historyRetention) {
        this.operation = operation;
        this.writer = writer;
        this.reader = writer.reader();
        this.historyRetention = historyRetention;
    }

    /** Whether a request has left the hot state. */
    public static boolean isFinished(RequestState state) {
        return state.status() == RequestState.Status.DONE
                || state.status() == RequestState.Status.CANCELLED
                || state.handedOff();
    }

    /** The id of the history's line with this number, which sorts as the numbers do. */
    public static String historyId(long number) {
        return String.format(Locale.ROOT, "%012d", number);
    }

    /** Returns the dispatcher as it was last stored. Call it again after discarding anything that was recorded. */
    public Dispatcher restore(Supplier<Atlas> atlases) {
        written.clear();
        return Dispatcher.restore(operation, atlases, this, reader.all(Section.HOT, operation));
    }

    @Override
    public @Nullable Memo get(String key) {
        return reader.get(Section.MEMO, operation, key);
    }

    @Override
    public void put(String key, Memo memo) {
        writer.put(Section.MEMO, operation, key, memo, memo.expires());
    }

    public void record(Effects effects, Instant wall) {
        effects.deleted().forEach(key -> writer.delete(Section.HOT, operation, key));
        effects.stored().forEach(stored -> writer.put(Section.HOT, operation, stored.key(), stored));
        if (effects.closed()) {
            close();
        }
        if (effects.operation() != null) {
            open(effects.operation(), wall);
        }
        boolean numbered = !effects.revisions().isEmpty() || !effects.history().isEmpty();
        if ((numbered || !effects.requests().isEmpty()) && (!effects.closed() || effects.operation() != null)) {
            Ledger ledger = requireNonNull(reader.get(Section.LEDGER, operation, ""), "ledger");
            effects.requests().forEach(request -> recordRequest(request, ledger, wall));
            if (numbered) {
                recordNumbered(effects, ledger, wall);
            }
        }
        recordFleet(effects);
        effects.lifted().forEach(id -> writer.delete(Section.TRAVEL_CHANGE, operation, id));
        effects.travelChanges().forEach(change -> writer.put(Section.TRAVEL_CHANGE, operation, change.id(), change));
        if (effects.plan() != null) {
            writer.put(Section.PLAN, operation, "", effects.plan());
        }
        if (effects.stock() != null) {
            writer.put(Section.STOCK, operation, "", new Section.Stock(effects.stock()));
        }
    }

    private void open(OperationState state, Instant wall) {
        if (reader.get(Section.LEDGER, operation, "") == null) {
            writer.put(Section.LEDGER, operation, "", new Ledger(wall.toEpochMilli(), 0, 0));
        }
        writer.put(Section.OPERATION, operation, "", state);
    }

    private void close() {
        written.clear();
        for (Section<?> section : GONE_WHEN_CLOSED) {
            reader.ids(section, operation).forEach(id -> writer.delete(section, operation, id));
        }
        writer.delete(Section.LEDGER, operation, "");
    }

    private void recordRequest(RequestState state, Ledger ledger, Instant wall) {
        String id = state.request().id();
        if (isFinished(state)) {
            written.remove(id);
            writer.delete(Section.OPEN, operation, id);
            writer.put(Section.FINISHED, operation, ledger.scoped(id), state, wall.plus(FINISHED_RETENTION));
            return;
        }
        RequestState before = written.put(id, state);
        if (state.equals(before)) {
            return;
        }
        if (before == null && reader.get(Section.FINISHED, operation, ledger.scoped(id)) != null) {
            writer.delete(Section.FINISHED, operation, ledger.scoped(id));
        }
        writer.put(Section.OPEN, operation, id, state);
    }

    private void recordNumbered(Effects effects, Ledger ledger, Instant wall) {
        long revisions = ledger.revisions();
        for (Revision revision : effects.revisions()) {
            // A retired vehicle's empty route stays, for the subscriber that resumes from before it.
            writer.put(
                    Section.ROUTE, operation, revision.route().vehicle(), new Section.Published(++revisions, revision));
        }
        long stops = ledger.finishedStops();
        for (FinishedStop stop : effects.history()) {
            writer.put(
                    Section.HISTORY, operation, ledger.scoped(historyId(++stops)), stop, wall.plus(historyRetention));
        }
        writer.put(Section.LEDGER, operation, "", new Ledger(ledger.generation(), revisions, stops));
    }

    private void recordFleet(Effects effects) {
        for (String retired : effects.retired()) {
            writer.delete(Section.VEHICLE, operation, retired);
            writer.delete(Section.SIGHTING, operation, retired);
        }
        for (VehicleState state : effects.vehicles()) {
            String id = state.vehicle().id();
            Route route = state.route();
            writer.put(
                    Section.VEHICLE,
                    operation,
                    id,
                    withRoute(state, new Route(id, route.version(), route.departure(), List.of())));
            writer.delete(Section.SIGHTING, operation, id);
        }
        effects.sightings().forEach(sighting -> writer.put(Section.SIGHTING, operation, sighting.vehicle(), sighting));
    }

    public static VehicleState withRoute(VehicleState state, Route route) {
        return new VehicleState(
                state.vehicle(),
                state.position(),
                state.location(),
                state.load(),
                state.shipments(),
                state.arrived(),
                state.stale(),
                route,
                state.updatedBy(),
                state.stuck());
    }
}

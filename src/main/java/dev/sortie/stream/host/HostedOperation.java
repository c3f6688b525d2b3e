package dev.sortie.stream.host;

import dev.sortie.dispatch.Counts;
import dev.sortie.dispatch.Dispatcher;
import dev.sortie.dispatch.Effects;
import dev.sortie.dispatch.OperationState;
import dev.sortie.dispatch.Proposal;
import dev.sortie.dispatch.Snapshot;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.VehicleState;
import dev.sortie.stream.log.RawEvent;
import dev.sortie.stream.state.Keys;
import dev.sortie.stream.state.Recorder;
import io.micrometer.core.instrument.Meter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One dispatcher on the instance that owns it, with its background search. Only the stream thread calls it. */
final class HostedOperation {
    private static final Logger LOG = Logger.getLogger(HostedOperation.class);
    private static final Duration REST_AFTER_FAULT = Duration.ofSeconds(5);

    private static final int MOST_LOGGED_WARNINGS = 10;

    private final String id;
    private final Recorder recorder;
    private final HostResources resources;
    private final List<Meter> gauges = new ArrayList<>();

    /** One gauge for each stuck route, by its vehicle and cause. */
    private final Map<List<String>, Meter> stuckGauges = new HashMap<>();

    private @Nullable Dispatcher dispatcher;
    /** The running search. A solver thread completes it, and {@link #advance} takes its proposal. */
    private @Nullable CompletableFuture<Proposal> search;

    private Instant restUntil = Instant.MIN;
    private Instant searchAfter = Instant.MIN;
    private volatile Counts counts = new Counts(0, 0, 0, 0, 0, 0, 0);

    /** An event of an entry whose events are applied separately, with the record that it came in. */
    record Received(Event event, RawEvent rawEvent) {}

    HostedOperation(String id, Recorder recorder, HostResources resources) {
        this.id = id;
        this.recorder = recorder;
        this.resources = resources;
    }

    String id() {
        return id;
    }

    /** Restores the dispatcher from the store on first use, and after a fault. */
    Dispatcher dispatcher() {
        if (dispatcher == null) {
            dispatcher = recorder.restore(resources.atlases());
        }
        return dispatcher;
    }

    boolean restorable() {
        try {
            dispatcher();
            return true;
        } catch (RuntimeException | Error reportedAtEachUse) {
            return false;
        }
    }

    /** Applies each event separately, and returns the new requests that the operation has no room for. */
    List<RawEvent> receive(List<Received> received, Instant wall) {
        List<RawEvent> taken =
                received.stream().map(Received::rawEvent).collect(Collectors.toCollection(ArrayList::new));
        List<Event> events = received.stream().map(Received::event).collect(Collectors.toCollection(ArrayList::new));
        List<RawEvent> excess = new ArrayList<>();
        for (int index = firstBeyondLimit(events); index >= 0; index = firstBeyondLimit(events)) {
            events.remove(index);
            excess.add(taken.remove(index));
        }
        dispatcher().receiveAll(events, index -> taken.get(index).toText(), wall);
        return excess;
    }

    /** The index of the first event that would take the operation past its limit of open requests; -1 if none would. */
    int firstBeyondLimit(List<Event> events) {
        if (events.stream().noneMatch(event -> event.change() instanceof Change.PutRequest)) {
            return -1;
        }
        int room = resources.maxOpenRequests() - dispatcher().counts().openRequests();
        for (int index = 0; events.size() > room && index < events.size(); index++) {
            if (events.get(index).change() instanceof Change.PutRequest put
                    && dispatcher().request(put.request().id()) == null
                    && --room < 0) {
                return index;
            }
        }
        return -1;
    }

    InvalidInput beyondLimit() {
        return new InvalidInput(
                "",
                null,
                "the operation would have more than " + resources.maxOpenRequests() + " open requests",
                "Finish or cancel some, use a second operation, or raise sortie.max-open-requests.");
    }

    /** Does what has fallen due, takes a finished search's proposal, and starts the next search. */
    void advance(Instant wall) {
        dispatcher().tick(wall);
        if (search != null && search.isDone()) {
            CompletableFuture<Proposal> finished = search;
            search = null;
            offer(finished, wall);
        }
        if (search == null && wall.isAfter(searchAfter) && dispatcher().wantsSearch()) {
            Snapshot snapshot = dispatcher().snapshot(wall);
            search = snapshot == null ? null : resources.solvers().submit(snapshot::search);
        }
    }

    private void offer(CompletableFuture<Proposal> finished, Instant wall) {
        try {
            dispatcher().offer(finished.join(), wall);
        } catch (CompletionException failure) {
            LOG.errorf(failure.getCause(), "A search in %s failed; the present plan stands", Keys.encode(id));
            searchAfter = wall.plus(REST_AFTER_FAULT);
        }
    }

    /** Hands all that has changed to the state writer, uncommitted, and returns it. */
    Effects record(Instant wall) {
        Effects effects = dispatcher().drain();
        recorder.record(effects, wall);
        effects.faults()
                .forEach(fault ->
                        LOG.errorf(fault, "Planning failed in %s; the last good plan stands", Keys.encode(id)));
        effects.warnings().stream()
                .limit(MOST_LOGGED_WARNINGS)
                .forEach(warning -> LOG.warnf("In %s: %s", Keys.encode(id), warning.replaceAll("\\p{Cntrl}", " ")));
        effects.droppedFixes().forEach(resources.meters()::fixDropped);
        return effects;
    }

    /** Forgets a dispatcher that threw, since it may have changed in part. The store has its last whole state. */
    void recover(Throwable fault, Instant wall) {
        LOG.errorf(fault, "The dispatcher of %s failed, and goes back to its stored state", Keys.encode(id));
        dispatcher = null;
        restUntil = wall.plus(REST_AFTER_FAULT);
        stopSearch();
    }

    boolean resting(Instant wall) {
        return wall.isBefore(restUntil);
    }

    /** Whether it needs frequent ticks even without events, because a search is running or it has a clock of its own. */
    boolean busy() {
        OperationState state = dispatcher == null ? null : dispatcher.operation();
        return search != null || (state != null && state.operation().clock() != null);
    }

    /** Whether it is closed or was never put, and holds no event, so that it need not stay in memory. */
    boolean vacant() {
        return dispatcher != null
                && dispatcher.operation() == null
                && dispatcher.counts().held() == 0;
    }

    void measure() {
        if (dispatcher == null || dispatcher.operation() == null) {
            return;
        }
        counts = dispatcher.counts();
        measureStuck(dispatcher.stuckRoutes());
        if (gauges.isEmpty()) {
            gauge("sortie.requests.open", "Requests not yet finished", Counts::openRequests);
            gauge("sortie.requests.late", "Stops planned past their deadline", Counts::lateStops);
            gauge("sortie.requests.unassigned", "Requests without a route for all or part", Counts::unassigned);
            gauge("sortie.vehicles.stale", "Vehicles that have fallen silent", Counts::staleVehicles);
            gauge("sortie.events.held", "Events that wait for something they name", Counts::held);
        }
    }

    private void measureStuck(Map<String, VehicleState.Stuck> stuck) {
        Set<List<String>> now = new HashSet<>();
        stuck.forEach(
                (vehicle, why) -> now.add(List.of(vehicle, why.cause().name().toLowerCase(Locale.ROOT))));
        for (List<String> gone : List.copyOf(stuckGauges.keySet())) {
            if (!now.contains(gone)) {
                resources.meters().remove(Objects.requireNonNull(stuckGauges.remove(gone)));
            }
        }
        now.forEach(route ->
                stuckGauges.computeIfAbsent(route, key -> resources.meters().stuckRoute(id, key.get(0), key.get(1))));
    }

    private void gauge(String name, String description, ToIntFunction<Counts> figure) {
        gauges.add(resources.meters().gauge(name, description, id, () -> figure.applyAsInt(counts)));
    }

    void close() {
        stopSearch();
        gauges.forEach(resources.meters()::remove);
        measureStuck(Map.of());
    }

    private void stopSearch() {
        if (search != null) {
            search.cancel(false);
            search = null;
        }
    }
}

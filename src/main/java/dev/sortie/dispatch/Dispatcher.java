package dev.sortie.dispatch;

import dev.sortie.dispatch.events.EventRouter;
import dev.sortie.dispatch.events.HeldEvents;
import dev.sortie.dispatch.events.TravelChangeHandler;
import dev.sortie.dispatch.horizon.Replanner;
import dev.sortie.dispatch.progress.Timers;
import dev.sortie.dispatch.publish.RevisionPublisher;
import dev.sortie.dispatch.publish.StateViews;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.dispatch.state.PendingEffects;
import dev.sortie.dispatch.state.Rejection;
import dev.sortie.dispatch.state.ScratchArchive;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Plan;
import dev.sortie.model.RequestState;
import dev.sortie.model.TravelChange;
import dev.sortie.model.VehicleState;
import dev.sortie.travel.Atlas;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of an operation: a state machine with no threads, clock or storage of its own. Every call takes the
 * wall time, from which the operation's own clock follows. After any call, {@link #drain} gives what it changed. Not
 * thread-safe.
 */
public final class Dispatcher {
    /** The most warnings in one answer, which keeps the answer to a large batch small. */
    private static final int MOST_WARNINGS = 100;

    private final DispatchState state;
    private final EventRouter router;
    private final HeldEvents heldEvents;
    private final Timers timers;
    private final Replanner replanner;
    private final StateViews views;

    /** A dispatcher that knows nothing yet, not even its operation's settings. */
    public Dispatcher(String operation, Supplier<Atlas> atlases, Archive archive) {
        this(new DispatchState(operation, atlases.get(), archive, List.of()));
    }

    private Dispatcher(DispatchState state) {
        this.state = state;
        router = new EventRouter(state);
        heldEvents = new HeldEvents(state, router);
        timers = new Timers(state);
        replanner = new Replanner(state);
        views = new StateViews(state);
    }

    /** Picks up where the dispatcher that wrote these records left off. */
    public static Dispatcher restore(
            String operation, Supplier<Atlas> atlases, Archive archive, Iterable<? extends Stored> records) {
        return new Dispatcher(new DispatchState(operation, atlases.get(), archive, records));
    }

    /** An independent copy with an empty archive, which may be handed to another thread. */
    public Dispatcher copy() {
        return new Dispatcher(state.copy(Archive.inMemory()));
    }

    /** Applies all of the events or none, and re-plans once. */
    public Outcome apply(List<Event> events, Intent intent, Instant wall) {
        boolean onlyFixes = onlyFixes(events);
        begin(wall, onlyFixes);
        int earlierWarnings = state.pendingEffects.warnings.size();
        List<Outcome.Kind> kinds = new ArrayList<>();
        try {
            if (events.size() > 1) {
                tryOnCopy(events, intent, onlyFixes, kinds);
            }
            for (Event event : events) {
                kinds.add(router.take(event, intent));
            }
        } catch (Rejection rejection) {
            return refused(rejection.kind, kinds.size(), rejection);
        }
        return accepted(events, kinds, onlyFixes, earlierWarnings);
    }

    /**
     * Applies an event from a topic. One that names something not yet known is held for 60 s of wall time. One that is
     * refused, now or after its hold, comes out as a {@link DeadLetter}.
     *
     * @param receipt anything that the host needs to write that dead letter; stored while the event is held
     */
    public Outcome receive(Event event, Supplier<String> receipt, Instant wall) {
        boolean fix = event.change() instanceof Change.Fix;
        begin(wall, fix);
        int earlierWarnings = state.pendingEffects.warnings.size();
        try {
            return accepted(List.of(event), List.of(router.take(event, Intent.PUT)), fix, earlierWarnings);
        } catch (Rejection rejection) {
            return refused(
                    heldEvents.hold(event, receipt.get(), rejection) ? Outcome.Kind.HELD : rejection.kind,
                    0,
                    rejection);
        }
    }

    /**
     * Takes each event for itself, as {@link #receive} does, but re-plans once for them all.
     *
     * @param receipts by the event's place in the list
     */
    public List<Outcome.Kind> receiveAll(List<Event> events, IntFunction<String> receipts, Instant wall) {
        boolean onlyFixes = onlyFixes(events);
        begin(wall, onlyFixes);
        List<Outcome.Kind> kinds = new ArrayList<>();
        for (Event event : events) {
            try {
                kinds.add(router.take(event, Intent.PUT));
                heldEvents.release(event.change());
            } catch (Rejection rejection) {
                kinds.add(
                        heldEvents.hold(event, receipts.apply(kinds.size()), rejection)
                                ? Outcome.Kind.HELD
                                : rejection.kind);
            }
        }
        settle(onlyFixes);
        return kinds;
    }

    /** Does what has fallen due: departures, drift, silence, expiry, and the one re-plan that a burst of fixes needs. */
    public void tick(Instant wall) {
        begin(wall, false);
        heldEvents.expire();
        if (state.settings == null) {
            return;
        }
        if (state.conditions.refreshed()) {
            state.retimeAll("travelTimes");
        }
        new TravelChangeHandler(state).expire();
        timers.watch();
        replanner.settle();
        timers.departures(true);
        replanner.settle();
    }

    /** Whether there are new facts to search, or the last searches did well enough to try again. */
    public boolean wantsSearch() {
        return state.pendingReplan.wantsSearch() && !state.requests.isEmpty();
    }

    /** Begins a search. Null if there is nothing to plan. */
    public @Nullable Snapshot snapshot(Instant wall) {
        begin(wall, false);
        if (state.settings == null) {
            return null;
        }
        replanner.settle();
        return replanner.snapshot();
    }

    /** Brings a proposal up to date, and publishes it if it still wins after {@code changeCost}. */
    public boolean offer(Proposal proposal, Instant wall) {
        begin(wall, false);
        if (state.settings == null) {
            return false;
        }
        replanner.settle();
        return replanner.offer(proposal);
    }

    /** Says that no more events will come, so that vehicles go to their end once they have nothing to do. Not stored. */
    public void windDown(Instant wall) {
        begin(wall, false);
        state.windingDown = true;
        state.vehicles.keySet().forEach(vehicle -> state.pendingReplan.retime(vehicle, "windDown"));
        replanner.settle();
    }

    /** Returns all that has changed since the last call. */
    public Effects drain() {
        PendingEffects pendingEffects = state.pendingEffects;
        state.pendingEffects = new PendingEffects();
        return views.effects(pendingEffects);
    }

    /** Null before the operation is put and after it is closed. */
    public @Nullable OperationState operation() {
        return state.settings == null ? null : state.settings.state();
    }

    public Plan plan() {
        return views.summary()
                .toPlan(vehicles().stream().map(VehicleState::route).toList(), requests());
    }

    public List<VehicleState> vehicles() {
        return views.vehicles(state.vehicles.keySet());
    }

    public @Nullable VehicleState vehicle(String id) {
        return views.vehicle(id);
    }

    /** The unfinished requests, oldest first. */
    public List<RequestState> requests() {
        return views.requests(state.requests.keySet());
    }

    /** A request's state, also for 7 days after it is finished. */
    public @Nullable RequestState request(String id) {
        return views.request(id);
    }

    /** Those in force or announced. */
    public List<TravelChange> travelChanges() {
        return state.conditions.changes();
    }

    /** By depot and commodity, for the depots whose stock is finite and for what retired vehicles have left. */
    public Map<String, Map<String, Long>> stock() {
        return views.stock();
    }

    /** The vehicles that cannot be planned, and why. */
    public Map<String, VehicleState.Stuck> stuckRoutes() {
        return views.stuckRoutes();
    }

    public Counts counts() {
        return views.counts(heldEvents.size());
    }

    /** Moves the clock on and sends off the vehicles that are due. Fixes skip the second part, so that they stay cheap. */
    private void begin(Instant wall, boolean onlyFixes) {
        state.setClock(wall);
        if (!onlyFixes && state.pendingReplan.cause() == null) {
            timers.departures(false);
            new RevisionPublisher(state).publish("departure");
        }
    }

    /** Tries a batch on a copy. If that throws, {@code kinds} has one entry for each event before the one at fault. */
    private void tryOnCopy(List<Event> events, Intent intent, boolean onlyFixes, List<Outcome.Kind> kinds) {
        EventRouter trial = onlyFixes ? router : new EventRouter(state.copy(new ScratchArchive(state.archive::get)));
        for (Event event : events) {
            if (onlyFixes && event.change() instanceof Change.Fix fix) {
                trial.check(fix.position());
                kinds.add(Outcome.Kind.UNCHANGED);
            } else {
                kinds.add(trial.take(event, intent));
            }
        }
        kinds.clear();
    }

    private Outcome accepted(List<Event> events, List<Outcome.Kind> kinds, boolean onlyFixes, int earlierWarnings) {
        List<String> warnings = state.pendingEffects.warnings.stream()
                .skip(earlierWarnings)
                .distinct()
                .limit(MOST_WARNINGS)
                .toList();
        List<String> named = new ArrayList<>();
        if (!onlyFixes) {
            for (Event event : events) {
                heldEvents.release(event.change());
                requestIn(event.change()).ifPresent(named::add);
            }
        }
        settle(onlyFixes);
        Outcome.Kind kind = kinds.isEmpty() ? Outcome.Kind.UNCHANGED : Collections.min(kinds);
        return new Outcome(kind, kinds, null, named.isEmpty() ? List.of() : views.requests(named), warnings);
    }

    /** The re-plan for fixes waits for the next tick, unless one has changed a route. */
    private void settle(boolean onlyFixes) {
        if (!onlyFixes || !state.unpublished.isEmpty()) {
            replanner.settle();
        }
    }

    private static boolean onlyFixes(List<Event> events) {
        return events.stream().allMatch(event -> event.change() instanceof Change.Fix);
    }

    private static Outcome refused(Outcome.Kind kind, int index, Rejection rejection) {
        return new Outcome(kind, List.of(), Outcome.Refusal.of(index, rejection.reason), List.of());
    }

    private static Optional<String> requestIn(Change change) {
        if (change instanceof Change.PutRequest put) {
            return Optional.of(put.request().id());
        }
        if (change instanceof Change.Cancel cancel) {
            return Optional.of(cancel.request());
        }
        return change instanceof Change.HandOff handOff ? Optional.of(handOff.request()) : Optional.empty();
    }
}

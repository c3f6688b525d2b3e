package dev.sortie.dispatch.events;

import dev.sortie.dispatch.Memo;
import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.Stored;
import dev.sortie.dispatch.progress.Movements;
import dev.sortie.dispatch.records.ActiveTravelChange;
import dev.sortie.dispatch.records.HeldEvent;
import dev.sortie.dispatch.records.Observations;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.dispatch.state.Rejection;
import dev.sortie.dispatch.tracking.Slowdowns;
import dev.sortie.dispatch.tracking.Stretch;
import dev.sortie.model.Event;
import dev.sortie.model.TravelChange;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets and lifts travel changes. */
public final class TravelChangeHandler {
    private static final String CAUSE = "travelChange";

    private final DispatchState state;

    public TravelChangeHandler(DispatchState state) {
        this.state = state;
    }

    Outcome.Kind put(TravelChange given, Event event) {
        ActiveTravelChange known = state.travelChanges.get(given.id());
        Instant at = state.stamp(event, lastChanged(given.id()));
        if (at == null) {
            return Outcome.Kind.UNCHANGED;
        }
        Instant since = known == null ? at : Times.earlier(at, known.change().from());
        TravelChange change = new TravelChange(
                given.id(),
                given.from() == null ? since : given.from(),
                given.until(),
                given.speedFactor(),
                given.area(),
                given.observed());
        if (known != null && known.change().equals(change)) {
            state.put(new ActiveTravelChange(Stored.FORMAT, change, at));
            return Outcome.Kind.UNCHANGED;
        }
        set(change, at);
        return known == null ? Outcome.Kind.CREATED : Outcome.Kind.UPDATED;
    }

    Outcome.Kind lift(String id, Event event) {
        Instant last = lastChanged(id);
        if (last == null) {
            throw Rejection.unknown("travelChange", id, "travel change", HeldEvent.Awaited.TRAVEL_CHANGE);
        }
        Instant at = state.stamp(event, last);
        ActiveTravelChange known = state.travelChanges.get(id);
        if (at == null || known == null) {
            return Outcome.Kind.UNCHANGED;
        }
        drop(known, at);
        state.retimeAll(CAUSE);
        return Outcome.Kind.UPDATED;
    }

    /** Forgets the changes that have run out. The plan already allows for their end, but a vehicle that a closure has kept from its end may now go there. */
    public void expire() {
        for (ActiveTravelChange known : List.copyOf(state.travelChanges.values())) {
            Instant until = known.change().until();
            if (until != null && !until.isAfter(state.now)) {
                drop(known, known.updatedAt());
                if (known.change().speedFactor() == 0) {
                    state.retimeAll(CAUSE);
                }
            }
        }
    }

    /** Adds a stretch of one vehicle's driving to what the fleet has seen. */
    void observe(Stretch stretch) {
        Slowdowns before = state.observations.slowdowns();
        Slowdowns.Step step = before.with(
                stretch, state.conditions.changes(), state.operation().tracking());
        if (!step.slowdowns().equals(before)) {
            state.put(new Observations(Stored.FORMAT, step.slowdowns()));
        }
        TravelChange change = step.change();
        if (change != null) {
            set(change, state.now);
        }
    }

    /** Lifts the changes that were derived from GPS. */
    void forgetObserved() {
        for (ActiveTravelChange known : List.copyOf(state.travelChanges.values())) {
            if (known.change().observed()) {
                drop(known, state.now);
            }
        }
    }

    private void set(TravelChange change, Instant at) {
        new Movements(state).advanceAll();
        state.put(new ActiveTravelChange(Stored.FORMAT, change, at));
        state.retimeAll(CAUSE);
    }

    private void drop(ActiveTravelChange known, Instant at) {
        new Movements(state).advanceAll();
        state.remove(known);
        state.remember(known.key(), at);
    }

    private @Nullable Instant lastChanged(String id) {
        ActiveTravelChange known = state.travelChanges.get(id);
        Memo memo = known == null ? state.recall("change/" + id) : null;
        return known != null ? known.updatedAt() : memo == null ? null : memo.at();
    }
}

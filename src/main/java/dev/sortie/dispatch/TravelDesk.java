package dev.sortie.dispatch;

import dev.sortie.dispatch.tracking.Slowdowns;
import dev.sortie.dispatch.tracking.Stretch;
import dev.sortie.model.Event;
import dev.sortie.model.TravelChange;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets and lifts travel changes. */
final class TravelDesk {
    private static final String CAUSE = "travelChange";

    private final State state;

    TravelDesk(State state) {
        this.state = state;
    }

    Outcome.Kind put(TravelChange given, Event event) {
        Hindrance known = state.hindrances.get(given.id());
        Instant at = Intake.stamp(state, event, lastWord(given.id()));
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
            state.put(new Hindrance(Stored.FORMAT, change, at));
            return Outcome.Kind.UNCHANGED;
        }
        set(change, at);
        return known == null ? Outcome.Kind.CREATED : Outcome.Kind.UPDATED;
    }

    Outcome.Kind lift(String id, Event event) {
        Instant last = lastWord(id);
        if (last == null) {
            throw Rejection.unknown("travelChange", id, "travel change", Held.Awaited.TRAVEL_CHANGE);
        }
        Instant at = Intake.stamp(state, event, last);
        Hindrance known = state.hindrances.get(id);
        if (at == null || known == null) {
            return Outcome.Kind.UNCHANGED;
        }
        drop(known, at);
        retimeAll(CAUSE);
        return Outcome.Kind.UPDATED;
    }

    /** Forgets the changes that have run out. The plan has reckoned with their end all along. */
    void expire() {
        for (Hindrance known : List.copyOf(state.hindrances.values())) {
            Instant until = known.change().until();
            if (until != null && !until.isAfter(state.now)) {
                drop(known, known.updatedAt());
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
        for (Hindrance known : List.copyOf(state.hindrances.values())) {
            if (known.change().observed()) {
                drop(known, state.now);
            }
        }
    }

    void retimeAll(String cause) {
        state.agenda.replan(cause);
        state.crews.keySet().forEach(vehicle -> state.agenda.retime(vehicle, cause));
        state.agenda.searchAgain();
    }

    private void set(TravelChange change, Instant at) {
        new Movements(state).reckonAll();
        state.put(new Hindrance(Stored.FORMAT, change, at));
        retimeAll(CAUSE);
    }

    private void drop(Hindrance known, Instant at) {
        new Movements(state).reckonAll();
        state.remove(known);
        state.remember(known.key(), at);
    }

    private @Nullable Instant lastWord(String id) {
        Hindrance known = state.hindrances.get(id);
        Memo memo = known == null ? state.recall("change/" + id) : null;
        return known != null ? known.updatedAt() : memo == null ? null : memo.at();
    }
}

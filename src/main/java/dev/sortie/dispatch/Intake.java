package dev.sortie.dispatch;

import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.model.Position;
import dev.sortie.model.Work;
import dev.sortie.model.checks.Checks;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets events in: checks them, passes over repeats, and hands each to the desk for its kind. Plans nothing. */
final class Intake {
    private final State state;
    private final GpsDesk gps;

    Intake(State state) {
        this.state = state;
        gps = new GpsDesk(state);
    }

    /**
     * The time to record for an event about a thing that last changed at {@code last}; null if the event is older and
     * so has lost. An event without a time is from now, and always wins.
     */
    static @Nullable Instant stamp(State state, Event event, @Nullable Instant last) {
        Instant at = event.at();
        if (at == null) {
            return Times.later(state.now, last);
        }
        return last != null && at.isBefore(last) ? null : at;
    }

    /**
     * Applies one event.
     *
     * @throws Rejection before anything has changed
     */
    Outcome.Kind take(Event event, Intent intent) {
        try {
            if (event.change() instanceof Change.Fix fix) {
                state.operation();
                return gps.take(fix.position(), event);
            }
            String seen = identity(event, intent);
            if (seen != null && state.recall(seen) != null) {
                return Outcome.Kind.UNCHANGED;
            }
            Outcome.Kind kind = route(event, intent);
            if (seen != null) {
                state.remember(seen, state.now);
            }
            return kind;
        } catch (InvalidInput refusal) {
            throw Rejection.of(refusal);
        }
    }

    /** Refuses a fix that {@link #take} would refuse, without applying it. */
    void screen(Position position) {
        state.operation();
        state.namedCrew(state.ownerOf(position.vehicle()));
    }

    /** What tells a repeat: the event's id, or else its time and content. Without either, it is always a new event. */
    private static @Nullable String identity(Event event, Intent intent) {
        if (event.id() != null) {
            return "event/" + event.id();
        }
        return event.at() == null || intent == Intent.CREATE
                ? null
                : "seen/" + Fingerprint.of(List.of(event.at(), event.change()));
    }

    private Outcome.Kind route(Event event, Intent intent) {
        Change change = event.change();
        if (change instanceof Change.PutOperation put) {
            return new OperationDesk(state).put(put.operation(), event);
        }
        Checks.of(state.operation(), anyPlace()).change(change);
        if (change instanceof Change.PutRequest put) {
            return new RequestDesk(state).put(state.operation().resolve(put.request()), event, intent);
        } else if (change instanceof Change.Reported reported) {
            return new ReportDesk(state).take(reported.report(), event);
        } else if (change instanceof Change.Cancel cancel) {
            return new RequestDesk(state).cancel(cancel.request(), event);
        } else if (change instanceof Change.HandOff handOff) {
            return new RequestDesk(state).handOff(handOff.request(), event);
        } else if (change instanceof Change.PutVehicle put) {
            return new FleetDesk(state).put(put.vehicle(), event);
        } else if (change instanceof Change.Retire retire) {
            return new FleetDesk(state).retire(retire.vehicle(), event);
        } else if (change instanceof Change.Adjust adjust) {
            return new FleetDesk(state).adjust(adjust.adjustment());
        } else if (change instanceof Change.PutTravelChange put) {
            return new TravelDesk(state).put(put.travelChange(), event);
        } else if (change instanceof Change.Lift lift) {
            return new TravelDesk(state).lift(lift.travelChange(), event);
        } else if (change instanceof Change.Close) {
            return new OperationDesk(state).close();
        }
        throw new IllegalArgumentException("No desk takes " + change);
    }

    /** A location already accepted, which tells plane from globe. */
    private @Nullable Location anyPlace() {
        if (!state.crews.isEmpty()) {
            return state.whereabouts(state.crews.keySet().iterator().next()).place();
        }
        return state.orders.values().stream()
                .findFirst()
                .map(order -> order.request().work())
                .map(work ->
                        (work instanceof Work.Need need ? need.site() : ((Work.Shipment) work).pickup()).location())
                .orElse(null);
    }
}

package dev.sortie.dispatch.events;

import dev.sortie.dispatch.Intent;
import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.dispatch.state.Rejection;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.model.Position;
import dev.sortie.model.Work;
import dev.sortie.model.checks.Checks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks each event, passes over repeats, and gives the rest to the handler for their type. */
public final class EventRouter {
    private final DispatchState state;
    private final GpsHandler gps;

    public EventRouter(DispatchState state) {
        this.state = state;
        gps = new GpsHandler(state);
    }

    /**
     * Applies one event.
     *
     * @throws Rejection before anything has changed
     */
    public Outcome.Kind take(Event event, Intent intent) {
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
    public void check(Position position) {
        state.operation();
        state.namedVehicle(state.ownerOf(position.vehicle()));
    }

    /** The key by which a repeat is recognized: the event's id, or else its time and content. Null if it has neither. */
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
            return new OperationHandler(state).put(put.operation(), event);
        }
        Checks.of(state.operation(), anyPlace()).change(change);
        if (change instanceof Change.PutRequest put) {
            return new RequestHandler(state).put(state.operation().resolve(put.request()), event, intent);
        } else if (change instanceof Change.Reported reported) {
            return new ReportHandler(state).take(reported.report(), event);
        } else if (change instanceof Change.Cancel cancel) {
            return new RequestHandler(state).cancel(cancel.request(), event);
        } else if (change instanceof Change.HandOff handOff) {
            return new RequestHandler(state).handOff(handOff.request(), event);
        } else if (change instanceof Change.PutVehicle put) {
            return new FleetHandler(state).put(put.vehicle(), event);
        } else if (change instanceof Change.Retire retire) {
            return new FleetHandler(state).retire(retire.vehicle(), event);
        } else if (change instanceof Change.Adjust adjust) {
            return new AdjustmentHandler(state).take(adjust.adjustment());
        } else if (change instanceof Change.PutTravelChange put) {
            return new TravelChangeHandler(state).put(put.travelChange(), event);
        } else if (change instanceof Change.Lift lift) {
            return new TravelChangeHandler(state).lift(lift.travelChange(), event);
        } else if (change instanceof Change.Close) {
            return new OperationHandler(state).close();
        }
        throw new IllegalArgumentException("No handler takes " + change);
    }

    /** Any location already accepted, which shows whether the operation lies on a plane or on the globe. */
    private @Nullable Location anyPlace() {
        if (!state.vehicles.isEmpty()) {
            return state.location(state.vehicles.keySet().iterator().next()).place();
        }
        return state.requests.values().stream()
                .findFirst()
                .map(openRequest -> openRequest.request().work())
                .map(work ->
                        (work instanceof Work.Need need ? need.site() : ((Work.Shipment) work).pickup()).location())
                .orElse(null);
    }
}

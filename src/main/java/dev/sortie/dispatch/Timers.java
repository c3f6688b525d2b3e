package dev.sortie.dispatch;

import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Tracking;
import dev.sortie.travel.Underway;
import java.time.Instant;
import java.util.List;

/** Does what the passing of time alone brings about. */
final class Timers {
    private final State state;
    private final Movements movements;

    Timers(State state) {
        this.state = state;
        movements = new Movements(state);
    }

    /**
     * Sends off the vehicles whose departure is due. One that is due at this very instant waits for {@code orNow}, so
     * that all the events of an instant are planned before anything turns critical.
     */
    void departures(boolean orNow) {
        for (String vehicle : List.copyOf(state.crews.keySet())) {
            Instant departure = state.itinerary(vehicle).route().departure();
            if (movements.waiting(vehicle) && (orNow ? !departure.isAfter(state.now) : departure.isBefore(state.now))) {
                movements.depart(vehicle, departure);
            }
        }
    }

    /** Notices silence and overdue stops, and ends the stops that need nobody's word. */
    void watch() {
        Tracking settings = state.operation().tracking();
        for (String vehicle : List.copyOf(state.crews.keySet())) {
            Whereabouts whereabouts = state.whereabouts(vehicle);
            boolean stale = Seconds.of(state.now) >= whereabouts.track().staleAt(settings);
            if (stale != whereabouts.stale()) {
                state.put(whereabouts.tracked(whereabouts.track(), stale));
            }
            Stop first = state.itinerary(vehicle).first();
            Underway leg = whereabouts.leg();
            if (first != null && leg != null && !first.departure().isAfter(state.now)) {
                pastItsTime(vehicle, first, leg, settings);
            }
        }
    }

    private void pastItsTime(String vehicle, Stop first, Underway leg, Tracking settings) {
        if (first.type() == StopType.BREAK || first.type() == StopType.WAIT) {
            new Completions(state).done(vehicle, first, new Completions.Word(first.departure(), "clock", null));
            return;
        }
        // The longer a stop has been overdue, the less often its route is published again.
        double patience = Math.max(settings.driftSeconds(), (Seconds.of(first.departure()) - leg.at()) / 8);
        if (first.type() != StopType.END && Times.between(first.departure(), state.now) > patience) {
            state.agenda.retime(vehicle, "drift");
            state.agenda.searchAgain();
        }
    }
}

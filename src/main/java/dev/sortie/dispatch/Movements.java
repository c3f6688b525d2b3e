package dev.sortie.dispatch;

import dev.sortie.model.Location;
import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** Sets vehicles going, stops them, and takes stops from their routes. */
final class Movements {
    /** Where and when a vehicle under way can come to a halt, and how far it will have driven. */
    record Halt(Location place, Instant at, double meters) {}

    private final State state;

    Movements(State state) {
        this.state = state;
    }

    /** Whether a vehicle is waiting to leave for its first stop. */
    boolean waiting(String vehicle) {
        Itinerary itinerary = state.itinerary(vehicle);
        Whereabouts whereabouts = state.whereabouts(vehicle);
        return !itinerary.stops().isEmpty()
                && itinerary.arrivedAt() == null
                && whereabouts.leg() == null
                && whereabouts.ridingIn() == null;
    }

    /** Sends a standing vehicle to its first stop, which turns critical if it is of a kind that binds. */
    void depart(String vehicle, Instant at) {
        Itinerary itinerary = state.itinerary(vehicle);
        Stop first = itinerary.stops().get(0);
        Crew crew = state.crew(vehicle);
        Duty duty = first.type() == StopType.BREAK ? crew.duty() : crew.duty().idledUntil(crew.vehicle(), at);
        Whereabouts whereabouts = state.whereabouts(vehicle);
        state.put(crew.with(duty.working()));
        state.put(whereabouts.driving(Underway.leaving(whereabouts.place(), first.location(), Seconds.of(at))));
        int fixed = Math.max(itinerary.fixed(), Stops.binds(first.type()) ? 1 : 0);
        state.put(itinerary.with(itinerary.stops(), fixed).leaving(at));
    }

    void arrive(String vehicle, Instant at) {
        if (waiting(vehicle)) {
            depart(vehicle, Times.earlier(at, state.itinerary(vehicle).route().departure()));
        }
        Whereabouts whereabouts = state.whereabouts(vehicle);
        Underway leg = whereabouts.leg();
        if (leg != null) {
            state.put(whereabouts.driving(leg.moved(leg.to(), 1, Seconds.of(at))));
        }
        state.put(state.itinerary(vehicle).arrived(at));
    }

    /** A matrix knows no places between its own, so there a vehicle finishes its leg if it can. */
    Halt haltOf(String vehicle, Underway leg) {
        Ways ways = state.conditions.ways(vehicle);
        Underway reached = ways.advance(leg, Seconds.of(state.now));
        double whole = ways.meters(leg.from(), leg.to());
        whole = Double.isFinite(whole) ? whole : 0;
        if (leg.to() instanceof Location.Indexed
                && reached.share() > 0
                && state.crew(vehicle).inService()) {
            double arrival = ways.arrival(reached);
            if (Double.isFinite(arrival)) {
                return new Halt(leg.to(), Times.later(state.now, Seconds.toInstant(arrival)), whole);
            }
        }
        return new Halt(reached.here(), state.now, whole * reached.share());
    }

    /** Ends a vehicle's leg short of its stop. */
    void halt(String vehicle) {
        Whereabouts whereabouts = state.whereabouts(vehicle);
        Underway leg = whereabouts.leg();
        if (leg == null) {
            return;
        }
        Halt halt = haltOf(vehicle, leg);
        Crew crew = state.crew(vehicle);
        state.put(crew.with(crew.duty().drove(halt.meters(), halt.at())));
        state.put(whereabouts.standing(
                halt.place(), whereabouts.parked() && halt.place().equals(whereabouts.place())));
        state.put(state.itinerary(vehicle).arrived(null).leaving(halt.at()));
    }

    /** Takes stops out of a route. If the vehicle was heading for one of them, it halts. */
    void withdraw(String vehicle, Predicate<Stop> unwanted, String cause) {
        Stop first = state.itinerary(vehicle).first();
        if (first != null && unwanted.test(first)) {
            halt(vehicle);
        }
        strike(vehicle, unwanted, cause);
        resume(vehicle, state.now);
    }

    /** Takes stops out of a route, and leaves the vehicle as it is. */
    void strike(String vehicle, Predicate<Stop> unwanted, String cause) {
        Itinerary itinerary = state.itinerary(vehicle);
        int fixed =
                (int) itinerary.commitments().stream().filter(unwanted.negate()).count();
        itinerary.stops().stream()
                .filter(unwanted)
                .map(Stop::request)
                .filter(Objects::nonNull)
                .forEach(state.agenda::place);
        state.put(itinerary.with(
                itinerary.stops().stream().filter(unwanted.negate()).toList(), fixed));
        state.agenda.retime(vehicle, cause);
    }

    /** Sends a standing vehicle on to a commitment that it still has. */
    void resume(String vehicle, Instant at) {
        if (state.itinerary(vehicle).fixed() > 0 && waiting(vehicle)) {
            depart(vehicle, Times.later(at, state.crew(vehicle).duty().freeAt()));
        }
    }

    /** Makes a stop the first, because the driver has chosen it. The stop that was critical stays next. */
    void divert(String vehicle, Stop stop, Instant at) {
        halt(vehicle);
        Itinerary itinerary = state.itinerary(vehicle);
        int index = itinerary.indexOf(stop.id());
        List<Stop> stops = new ArrayList<>(itinerary.stops());
        stops.removeIf(other -> other.id().equals(stop.id()));
        stops.add(0, stop);
        state.put(itinerary.with(stops, itinerary.fixed() + (index >= 0 && index < itinerary.fixed() ? 0 : 1)));
        depart(vehicle, at);
    }

    /** Brings every leg up to now, so that what has been driven is not driven again under new travel changes. */
    void reckonAll() {
        double now = Seconds.of(state.now);
        for (String vehicle : state.crews.keySet()) {
            Whereabouts whereabouts = state.whereabouts(vehicle);
            Underway leg = whereabouts.leg();
            if (leg != null && leg.share() < 1) {
                Ways ways = state.conditions.ways(vehicle);
                double arrival = ways.arrival(leg);
                state.put(
                        whereabouts.driving(arrival <= now ? leg.moved(leg.to(), 1, arrival) : ways.advance(leg, now)));
            }
        }
    }
}

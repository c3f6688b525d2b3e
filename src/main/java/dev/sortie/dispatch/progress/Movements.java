package dev.sortie.dispatch.progress;

import dev.sortie.dispatch.records.Duty;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.Stops;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Location;
import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Unassigned;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** Sets vehicles going, stops them, and takes stops from their routes. */
public final class Movements {
    /** Where and when a vehicle under way can come to a halt, and how far it will have driven. */
    public record Halt(Location place, Instant at, double meters) {}

    private final DispatchState state;

    public Movements(DispatchState state) {
        this.state = state;
    }

    /** Whether a vehicle is waiting to leave for its first stop. */
    public boolean waiting(String vehicle) {
        LiveRoute liveRoute = state.route(vehicle);
        VehicleLocation location = state.location(vehicle);
        return !liveRoute.stops().isEmpty()
                && liveRoute.arrivedAt() == null
                && location.leg() == null
                && location.ridingIn() == null;
    }

    /** Sends a standing vehicle to its first stop, which turns critical if it is of a kind that binds. */
    public void depart(String vehicle, Instant at) {
        LiveRoute liveRoute = state.route(vehicle);
        Stop first = liveRoute.stops().get(0);
        FleetVehicle fleetVehicle = state.vehicle(vehicle);
        Duty duty = first.type() == StopType.BREAK
                ? fleetVehicle.duty()
                : fleetVehicle.duty().idledUntil(fleetVehicle.vehicle(), at);
        VehicleLocation location = state.location(vehicle);
        state.put(fleetVehicle.with(duty.working()));
        state.put(location.driving(Underway.leaving(location.place(), first.location(), Seconds.of(at))));
        int fixed = Math.max(liveRoute.fixed(), Stops.binds(first.type()) ? 1 : 0);
        state.put(liveRoute.with(liveRoute.stops(), fixed).leaving(at));
        if (!state.travelChanges.isEmpty()
                && state.requests.values().stream()
                        .map(open -> open.verdict().unassigned())
                        .anyMatch(left -> left != null && left.reason() == Unassigned.Reason.UNREACHABLE)) {
            // A way may be open from the stop that it now heads for.
            state.pendingReplan.retime(vehicle, "departure");
            state.pendingReplan.searchAgain();
        }
        if (!fleetVehicle.load().isEmpty()
                && !state.stops.atDepot(fleetVehicle.depotId()).isEmpty()) {
            // It leaves with goods that others were to fetch.
            state.retimeAll("departure");
        }
    }

    public void arrive(String vehicle, Instant at) {
        if (waiting(vehicle)) {
            depart(vehicle, Times.earlier(at, state.route(vehicle).route().departure()));
        }
        VehicleLocation location = state.location(vehicle);
        Underway leg = location.leg();
        if (leg != null) {
            state.put(location.driving(leg.moved(leg.to(), 1, Seconds.of(at))));
        }
        state.put(state.route(vehicle).arrived(at));
    }

    /** A matrix knows no places between its own, so there a vehicle finishes its leg if it can. */
    public Halt haltOf(String vehicle, Underway leg) {
        Ways ways = state.conditions.ways(vehicle);
        Underway reached = ways.advance(leg, Seconds.of(state.now));
        double whole = ways.meters(leg.from(), leg.to());
        whole = Double.isFinite(whole) ? whole : 0;
        if (leg.to() instanceof Location.Indexed
                && reached.share() > 0
                && state.vehicle(vehicle).inService()) {
            double arrival = ways.arrival(reached);
            if (Double.isFinite(arrival)) {
                return new Halt(leg.to(), Times.later(state.now, Seconds.toInstant(arrival)), whole);
            }
        }
        return new Halt(reached.here(), state.now, whole * reached.share());
    }

    /** Ends a vehicle's leg short of its stop. */
    public void halt(String vehicle) {
        VehicleLocation location = state.location(vehicle);
        Underway leg = location.leg();
        if (leg == null) {
            return;
        }
        Halt halt = haltOf(vehicle, leg);
        FleetVehicle fleetVehicle = state.vehicle(vehicle);
        state.put(fleetVehicle.with(fleetVehicle.duty().drove(halt.meters(), halt.at())));
        state.put(location.standing(
                halt.place(), location.parked() && halt.place().equals(location.place())));
        state.put(state.route(vehicle).arrived(null).leaving(halt.at()));
    }

    /** Takes stops out of a route. If the vehicle was heading for one of them, it halts. */
    public void withdraw(String vehicle, Predicate<Stop> unwanted, String cause) {
        Stop first = state.route(vehicle).first();
        if (first != null && unwanted.test(first)) {
            halt(vehicle);
        }
        removeStops(vehicle, unwanted, cause);
        resume(vehicle, state.now);
    }

    /** Takes stops out of a route, and leaves the vehicle as it is. */
    void removeStops(String vehicle, Predicate<Stop> unwanted, String cause) {
        LiveRoute liveRoute = state.route(vehicle);
        int fixed =
                (int) liveRoute.commitments().stream().filter(unwanted.negate()).count();
        liveRoute.stops().stream()
                .filter(unwanted)
                .map(Stop::request)
                .filter(Objects::nonNull)
                .forEach(state.pendingReplan::place);
        state.put(liveRoute.with(
                liveRoute.stops().stream().filter(unwanted.negate()).toList(), fixed));
        state.pendingReplan.retime(vehicle, cause);
    }

    /** Sends a standing vehicle on to a commitment that it still has. */
    void resume(String vehicle, Instant at) {
        if (state.route(vehicle).fixed() > 0 && waiting(vehicle)) {
            depart(vehicle, Times.later(at, state.vehicle(vehicle).duty().freeAt()));
        }
    }

    /** Makes a stop the first, because the driver has chosen it. The stop that was critical stays next. */
    public void divert(String vehicle, Stop stop, Instant at) {
        halt(vehicle);
        LiveRoute liveRoute = state.route(vehicle);
        int index = liveRoute.indexOf(stop.id());
        List<Stop> stops = new ArrayList<>(liveRoute.stops());
        stops.removeIf(other -> other.id().equals(stop.id()));
        stops.add(0, stop);
        state.put(liveRoute.with(stops, liveRoute.fixed() + (index >= 0 && index < liveRoute.fixed() ? 0 : 1)));
        depart(vehicle, at);
    }

    /** Whether a vehicle has left the place where it was first put. */
    public boolean hasTravelled(FleetVehicle known) {
        VehicleLocation location = state.location(known.id());
        Underway leg = location.leg();
        Location here = leg == null ? location.place() : haltOf(known.id(), leg).place();
        return known.duty().meters() > 0
                || !here.equals(state.operation().locate(known.vehicle().start()))
                || state.recall(travelledKey(known)) != null;
    }

    /** Remembers that a vehicle has travelled, which a new shift or a new {@code start} would otherwise hide. */
    public void noteTravelled(FleetVehicle known) {
        state.remember(travelledKey(known), state.now);
    }

    private static String travelledKey(FleetVehicle known) {
        return "travelled/" + known.serial();
    }

    /** Puts a vehicle that has not travelled at another place, and frees the stop that it was about to serve. */
    public void relocate(String vehicle, Location place, String cause) {
        List<Stop> committed = state.route(vehicle).commitments();
        removeStops(vehicle, committed::contains, cause);
        state.put(state.location(vehicle).standing(place, false));
        state.put(state.route(vehicle).arrived(null));
        state.pendingReplan.searchAgain();
    }

    /** Brings every leg up to now, so that what has been driven is not driven again under new travel changes. */
    public void advanceAll() {
        double now = Seconds.of(state.now);
        for (String vehicle : state.vehicles.keySet()) {
            VehicleLocation location = state.location(vehicle);
            Underway leg = location.leg();
            if (leg != null && leg.share() < 1) {
                Ways ways = state.conditions.ways(vehicle);
                double arrival = ways.arrival(leg);
                state.put(location.driving(arrival <= now ? leg.moved(leg.to(), 1, arrival) : ways.advance(leg, now)));
            }
        }
    }
}

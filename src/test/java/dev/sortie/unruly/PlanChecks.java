package dev.sortie.unruly;

import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;
import dev.sortie.model.Work;
import dev.sortie.travel.Travel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Checks that the published routes can be driven, and that they tie no vehicle to a long wait. */
final class PlanChecks {
    /** By how much a wait may pass {@code holdSeconds}, since where a vehicle is on its leg is known only roughly. */
    private static final double TOLERANCE_SECONDS = 120;

    private record Call(VehicleState state, Stop stop) {}

    private final Overview overview;
    private final Consumer<Finding> complaints;

    PlanChecks(Overview overview, Consumer<Finding> complaints) {
        this.overview = overview;
        this.complaints = complaints;
    }

    void run() {
        List<Call> calls = new ArrayList<>();
        overview.vehicles().forEach((id, state) -> {
            state.route().stops().forEach(stop -> calls.add(new Call(state, stop)));
            route(id, state);
            firstWait(id, state);
            if (state.stuck() != null) {
                complain(
                        "stuck:" + Printout.word(state.stuck().cause()),
                        id + ": " + state.stuck().message());
            }
        });
        calls.sort(Comparator.comparing(call -> call.stop().start()));
        goods(calls);
        calls.stream().filter(call -> call.stop().request() != null).forEach(this::allowed);
        overview.requests().values().stream().filter(Overview::isOpen).forEach(this::accountedFor);
    }

    /** Plays all stops in order of time against what the depots and vehicles hold. */
    private void goods(List<Call> calls) {
        Map<String, Map<String, Long>> held = overview.holdings();
        for (Call call : calls) {
            Stop stop = call.stop();
            String vehicle = Overview.ON_VEHICLE + call.state().vehicle().id();
            take(held, vehicle, stop.unloaded(), stop.loaded(), stop);
            if (stop.depot() != null && held.containsKey(stop.depot())) {
                take(held, stop.depot(), stop.loaded(), stop.unloaded(), stop);
            }
        }
    }

    private void take(
            Map<String, Map<String, Long>> held,
            String account,
            Map<String, Long> out,
            Map<String, Long> in,
            Stop stop) {
        if (!Amounts.beyond(out, held.get(account)).isEmpty()) {
            complain("promisesMissingGoods", account + " will hold " + held.get(account) + " at " + Printout.of(stop));
        }
        held.put(account, Amounts.plus(Amounts.minus(held.get(account), out), in));
    }

    private void route(String id, VehicleState state) {
        Map<String, Long> load = state.load();
        Set<String> shipments = new HashSet<>(state.shipments());
        Stop previous = null;
        for (Stop stop : state.route().stops()) {
            if (previous != null && stop.depot() != null && stop.depot().equals(previous.depot())) {
                complain("twoLoadsInARow", id + " has " + previous.id() + " and " + stop.id() + " at " + stop.depot());
            }
            double before = overview.weight(load, shipments);
            load = Amounts.plus(Amounts.minus(load, stop.unloaded()), stop.loaded());
            if (!carry(stop, shipments)) {
                complain(
                        "promisesMissingShipment",
                        id + " will not have on board what it gives at " + Printout.of(stop));
            }
            if (overview.weight(load, shipments) > Math.max(before, Overview.capacity(state.vehicle())) + 1e-6) {
                complain(
                        "overCapacity",
                        id + " will carry " + overview.weight(load, shipments) + " kg after " + Printout.of(stop));
            }
            previous = stop;
        }
    }

    /** Moves a stop's shipments on or off. False if one that comes off is not there. */
    static boolean carry(Stop stop, Set<String> shipments) {
        List<String> items = stop.meeting() != null
                ? stop.meeting().items()
                : Stream.ofNullable(stop.request()).toList();
        if (stop.type() == StopType.PICKUP || stop.type() == StopType.TAKE_OVER) {
            shipments.addAll(items);
        } else if (stop.type() == StopType.DROPOFF || stop.type() == StopType.HAND_OVER) {
            boolean there = shipments.containsAll(items);
            items.forEach(shipments::remove);
            return there;
        }
        return true;
    }

    /** The wait is that at the stop itself, and that before closures on the way to it. */
    private void firstWait(String id, VehicleState state) {
        Stop first =
                state.route().stops().isEmpty() ? null : state.route().stops().get(0);
        if (first == null || first.type() == StopType.WAIT || first.type() == StopType.END || first.meeting() != null) {
            return;
        }
        double leaves =
                Math.max(Seconds.of(overview.now()), Seconds.of(state.route().departure()));
        double arrival = Math.max(leaves, Seconds.of(first.arrival()));
        double wait = Seconds.of(first.start()) - arrival;
        List<TravelChange> slowdowns = overview.changes().stream()
                .filter(change -> change.speedFactor() > 0)
                .toList();
        if (slowdowns.size() < overview.changes().size() && !state.arrived()) {
            String profile = state.vehicle().profile();
            double open = Travel.of(overview.operation(), slowdowns)
                    .arrival(profile, state.location(), first.location(), leaves);
            double closed = Travel.of(overview.operation(), overview.changes())
                    .arrival(profile, state.location(), first.location(), leaves);
            wait += Math.max(0, Math.min(arrival, closed) - open);
        }
        boolean staysPut = !first.critical() && first.location().equals(state.location());
        if (wait > overview.operation().longestWait() + TOLERANCE_SECONDS
                && !staysPut
                && !mustPassNow(state, first, leaves, wait)) {
            complain(
                    first.critical() ? "criticalLongWait" : "setsOutEarly",
                    id + " would wait " + Math.round(wait / 60) + " minutes for " + Printout.of(first));
        }
    }

    /** Whether a vehicle that waited where it is would miss its start, because the way is about to close. */
    private boolean mustPassNow(VehicleState state, Stop first, double leaves, double wait) {
        double later = leaves + wait - overview.operation().longestWait();
        return !state.arrived()
                && Travel.of(overview.operation(), overview.changes())
                                .arrival(state.vehicle().profile(), state.location(), first.location(), later)
                        > Seconds.of(first.start()) + 1;
    }

    private void allowed(Call call) {
        Stop stop = call.stop();
        Vehicle vehicle = call.state().vehicle();
        RequestState state = overview.requests().get(stop.request());
        if (state == null || !Overview.isOpen(state)) {
            complain("stopWithoutPurpose", vehicle.id() + " still has " + Printout.of(stop));
        } else if (!mayServe(vehicle, state)
                && !call.state().shipments().contains(stop.request())
                && !isRescue(state)) {
            complain("barredVehicle", vehicle.id() + " may not serve " + Printout.of(stop));
        } else if (state.request().work() instanceof Work.Need need
                && !stop.violates()
                && !call.state().arrived()
                && Detour.opening(need.site().windows(), Seconds.of(stop.start()) - 1, 0)
                        > Seconds.of(stop.start()) + 1) {
            complain("outsideWindow", vehicle.id() + " has " + Printout.of(stop));
        }
    }

    /** Whether a shipment is fetched from the vehicle that it is pinned to, which can go no further. */
    private boolean isRescue(RequestState state) {
        String pin = state.request().pinnedTo();
        return pin != null
                && state.request().work() instanceof Work.Shipment
                && state.status() == RequestState.Status.IN_PROGRESS
                && (!overview.vehicles().containsKey(pin)
                        || overview.vehicles()
                                .get(pin)
                                .shipments()
                                .contains(state.request().id()));
    }

    static boolean mayServe(Vehicle vehicle, RequestState state) {
        Request request = state.request();
        return vehicle.status() == Vehicle.Status.AVAILABLE
                && vehicle.skills().containsAll(request.skills())
                && (request.pinnedTo() == null || request.pinnedTo().equals(vehicle.id()))
                && !state.declinedBy().contains(vehicle.id());
    }

    /** All of an open request is on a route, with a carrier, or listed as unassigned. */
    private void accountedFor(RequestState state) {
        String id = state.request().id();
        List<Stop> stops = overview.stopsOf(id);
        boolean planned = stops.stream().anyMatch(stop -> stop.type() != StopType.PICKUP);
        if (state.request().work() instanceof Work.Need need) {
            Map<String, Long> toDeliver = Amounts.beyond(need.deliver(), state.delivered());
            Map<String, Long> toCollect = Amounts.beyond(need.collect(), state.collected());
            for (Stop stop : stops) {
                toDeliver = Amounts.minus(toDeliver, stop.unloaded());
                toCollect = Amounts.minus(toCollect, stop.loaded());
            }
            if (Stream.concat(toDeliver.values().stream(), toCollect.values().stream())
                    .anyMatch(units -> units < 0)) {
                complain(
                        "plansTooMuch",
                        id + " would be left with " + toDeliver + " to deliver and " + toCollect + " to collect");
            }
            planned &= Amounts.positive(toDeliver).isEmpty()
                    && Amounts.positive(toCollect).isEmpty();
        }
        if (!planned && state.unassigned() == null && state.status() != RequestState.Status.OUTSOURCED) {
            complain("leftOutInSilence", id + " is " + state.status() + ", not planned in full, and has no reason");
        }
    }

    private void complain(String kind, String detail) {
        complaints.accept(new Finding(kind, detail));
    }
}

package dev.sortie.dispatch.events;

import dev.sortie.dispatch.Memo;
import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.Stored;
import dev.sortie.dispatch.progress.Completions;
import dev.sortie.dispatch.progress.Inventory;
import dev.sortie.dispatch.progress.Movements;
import dev.sortie.dispatch.progress.OnBoard;
import dev.sortie.dispatch.records.Duty;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.HeldEvent;
import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.Quantities;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.dispatch.state.Rejection;
import dev.sortie.model.Event;
import dev.sortie.model.Location;
import dev.sortie.model.Request;
import dev.sortie.model.Vehicle;
import dev.sortie.model.checks.CapacityUnits;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts and retires vehicles. */
final class FleetHandler {
    private static final String CAUSE = "vehicle";

    private final DispatchState state;
    private final Movements movements;

    FleetHandler(DispatchState state) {
        this.state = state;
        movements = new Movements(state);
    }

    Outcome.Kind put(Vehicle vehicle, Event event) {
        FleetVehicle known = state.vehicles.get(vehicle.id());
        Instant at = state.stamp(event, lastChanged(vehicle.id()));
        if (at == null) {
            return Outcome.Kind.UNCHANGED;
        }
        for (String device : vehicle.devices()) {
            String owner = state.ownerOf(device);
            if (!owner.equals(vehicle.id()) && state.vehicles.containsKey(owner)) {
                throw Rejection.conflict(
                        "devices", device, "already stands for vehicle " + owner, "Take it from that vehicle first.");
            }
        }
        warnOfUnlimitedLoad(vehicle);
        if (known == null) {
            state.put(new FleetVehicle(
                    Stored.FORMAT,
                    state.nextSerial(),
                    vehicle,
                    false,
                    Quantities.plus(vehicle.load(), Map.of()),
                    List.of(),
                    Duty.begin(vehicle, state.now),
                    at,
                    event.actor()));
            state.put(VehicleLocation.at(vehicle.id(), state.operation().locate(vehicle.start())));
            state.put(LiveRoute.empty(vehicle.id(), state.counters.routeVersion(), state.now));
            state.planEdited = true;
            state.pendingReplan.retime(vehicle.id(), CAUSE);
            state.pendingReplan.searchAgain();
            return Outcome.Kind.CREATED;
        }
        if (known.vehicle().equals(vehicle) && !known.retired()) {
            state.put(known.amended(vehicle, false, at, known.updatedBy()));
            return Outcome.Kind.UNCHANGED;
        }
        boolean travelled = movements.hasTravelled(known);
        if (travelled) {
            movements.noteTravelled(known);
        }
        FleetVehicle fleetVehicle =
                withCorrectedLoad(known, known.amended(vehicle, false, at, event.actor()), travelled);
        if (!Objects.equals(known.vehicle().shift().from(), vehicle.shift().from())) {
            Duty day = Duty.begin(vehicle, state.now);
            boolean busy = state.location(vehicle.id()).leg() != null;
            fleetVehicle = fleetVehicle.with(busy ? day.working() : day);
        }
        change(known, fleetVehicle);
        correctStart(known, vehicle, travelled);
        if (known.retired()) {
            state.pendingEffects.retired.remove(vehicle.id());
            state.pendingEffects.stockChanged = true;
        }
        return known.retired() ? Outcome.Kind.CREATED : Outcome.Kind.UPDATED;
    }

    private void warnOfUnlimitedLoad(Vehicle vehicle) {
        List<Request> open = state.requests.values().stream()
                .limit(CapacityUnits.SAMPLED_REQUESTS)
                .map(OpenRequest::request)
                .toList();
        String warning = CapacityUnits.warning(vehicle, CapacityUnits.ofGoods(state.operation(), open));
        if (warning != null) {
            state.warn(warning);
        }
    }

    Outcome.Kind retire(String vehicle, Event event) {
        FleetVehicle known = state.vehicles.get(vehicle);
        Instant last = lastChanged(vehicle);
        if (last == null) {
            throw Rejection.unknown("vehicle", vehicle, "vehicle", HeldEvent.Awaited.VEHICLE);
        }
        Instant at = state.stamp(event, last);
        if (at == null || known == null || known.retired()) {
            return Outcome.Kind.UNCHANGED;
        }
        FleetVehicle retired = known.amended(known.vehicle(), true, at, event.actor());
        if (!movements.hasTravelled(known)
                && state.location(vehicle).track().newest() == null
                && !new Inventory(state).hasMovedGoods(known)) {
            // It never took part, so the load that it was put with leaves with it.
            retired = retired.holding(Map.of(), retired.shipments());
        }
        change(known, retired);
        state.pendingEffects.retired.add(vehicle);
        state.planEdited = true;
        return Outcome.Kind.UPDATED;
    }

    /** Applies a changed {@code load} to the goods that have not moved, if the vehicle then has room for them all. */
    private FleetVehicle withCorrectedLoad(FleetVehicle known, FleetVehicle amended, boolean travelled) {
        Vehicle vehicle = amended.vehicle();
        if (known.vehicle().load().equals(vehicle.load())) {
            return amended;
        }
        OnBoard after = new OnBoard(new Inventory(state).restated(known, vehicle.load(), travelled), known.shipments());
        String unit = after.excess(state, vehicle, OnBoard.of(known));
        if (unit != null) {
            state.warn("The load of " + known.id()
                    + " was kept as it was, because with what it has taken on since, the new load would be over its capacity in "
                    + unit + ". Send an adjustment for what is really on board.");
            return amended;
        }
        return amended.holding(after.goods(), after.shipments());
    }

    /** Puts a vehicle that has not moved at its changed {@code start}. */
    private void correctStart(FleetVehicle known, Vehicle vehicle, boolean travelled) {
        if (known.vehicle().start().equals(vehicle.start())) {
            return;
        }
        Location start = state.operation().locate(vehicle.start());
        if (!travelled) {
            movements.relocate(vehicle.id(), start, CAUSE);
        } else if (!start.equals(state.location(vehicle.id()).sighting().location())) {
            state.warn(
                    "Vehicle " + vehicle.id()
                            + " was kept where it now is, because it has moved since it was first put. To move it, send a position.");
        }
    }

    private void change(FleetVehicle before, FleetVehicle after) {
        String vehicle = after.id();
        if (!before.vehicle().profile().equals(after.vehicle().profile())) {
            movements.advanceAll();
        }
        state.put(after);
        if (before.inService() && !after.inService()) {
            movements.withdraw(vehicle, stop -> true, CAUSE);
            VehicleLocation location = state.location(vehicle);
            state.put(location.standing(location.place(), location.parked()));
            new Completions(state)
                    .alight(
                            vehicle,
                            location.place(),
                            new Completions.Confirmation(state.now, CAUSE, after.updatedBy()),
                            true);
        }
        if (!before.inService() || !before.holdsNothing()) {
            // Others may be on their way to fetch what it holds.
            state.retimeAll(CAUSE);
        }
        state.pendingReplan.retime(vehicle, CAUSE);
        state.pendingReplan.searchAgain();
    }

    private @Nullable Instant lastChanged(String vehicle) {
        FleetVehicle known = state.vehicles.get(vehicle);
        Memo memo = known == null ? state.recall("vehicle/" + vehicle) : null;
        return known != null ? known.updatedAt() : memo == null ? null : memo.at();
    }
}

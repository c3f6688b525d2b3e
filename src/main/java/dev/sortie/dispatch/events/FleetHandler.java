package dev.sortie.dispatch.events;

import dev.sortie.dispatch.Memo;
import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.Stored;
import dev.sortie.dispatch.progress.Completions;
import dev.sortie.dispatch.progress.Movements;
import dev.sortie.dispatch.progress.OnBoard;
import dev.sortie.dispatch.records.Duty;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.HeldEvent;
import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.Quantities;
import dev.sortie.dispatch.records.Stock;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.dispatch.state.Rejection;
import dev.sortie.model.Adjustment;
import dev.sortie.model.Event;
import dev.sortie.model.Vehicle;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts and retires vehicles, and adjusts what they and the depots hold. */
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
        FleetVehicle fleetVehicle = known.amended(vehicle, false, at, event.actor());
        if (!Objects.equals(known.vehicle().shift().from(), vehicle.shift().from())) {
            Duty day = Duty.begin(vehicle, state.now);
            boolean busy = state.location(vehicle.id()).leg() != null;
            fleetVehicle = fleetVehicle.with(busy ? day.working() : day);
        }
        change(known, fleetVehicle);
        return known.retired() ? Outcome.Kind.CREATED : Outcome.Kind.UPDATED;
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
        change(known, known.amended(known.vehicle(), true, at, event.actor()));
        state.pendingEffects.retired.add(vehicle);
        state.planEdited = true;
        return Outcome.Kind.UPDATED;
    }

    Outcome.Kind adjust(Adjustment adjustment) {
        Map<String, Long> change = adjustment.change();
        if (adjustment.vehicle() != null) {
            FleetVehicle fleetVehicle = state.namedVehicle(adjustment.vehicle());
            OnBoard after = new OnBoard(sum(fleetVehicle.load(), change), fleetVehicle.shipments());
            String unit = after.excess(state, fleetVehicle.vehicle(), OnBoard.of(fleetVehicle));
            if (unit != null) {
                throw Rejection.premature(
                        "change",
                        change.toString(),
                        "would put " + fleetVehicle.id() + " over its capacity in " + unit,
                        "Check the count, or raise the vehicle's capacity first.");
            }
            state.put(fleetVehicle.holding(after.goods(), fleetVehicle.shipments()));
        } else {
            Stock stock = state.stocks.get(Objects.requireNonNull(adjustment.depot()));
            if (stock == null) {
                return Outcome.Kind.UNCHANGED;
            }
            sum(stock.goods(), change);
            state.put(stock.plus(change));
        }
        state.retimeAll("adjustment");
        return Outcome.Kind.UPDATED;
    }

    private static Map<String, Long> sum(Map<String, Long> held, Map<String, Long> change) {
        Map<String, Long> sum = Quantities.plus(held, change);
        sum.forEach((commodity, quantity) -> {
            if (quantity < 0) {
                throw Rejection.premature(
                        "change." + commodity,
                        String.valueOf(change.get(commodity)),
                        "takes away more than the " + held.getOrDefault(commodity, 0L) + " there are",
                        "Give the difference from the present count.");
            }
        });
        return sum;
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
        if (!before.inService()) {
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

package dev.sortie.dispatch.events;

import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.progress.Inventory;
import dev.sortie.dispatch.progress.OnBoard;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.Quantities;
import dev.sortie.dispatch.records.Stock;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.dispatch.state.Rejection;
import dev.sortie.model.Adjustment;
import java.util.Map;
import java.util.Objects;

/** Applies restocks and recounts of depots and vehicles. */
final class AdjustmentHandler {
    private final DispatchState state;

    AdjustmentHandler(DispatchState state) {
        this.state = state;
    }

    Outcome.Kind take(Adjustment adjustment) {
        Map<String, Long> change = adjustment.change();
        if (adjustment.vehicle() != null) {
            adjustVehicle(adjustment.vehicle(), change);
        } else {
            String depot = Objects.requireNonNull(adjustment.depot());
            Stock stock = state.stocks.get(depot);
            if (stock == null) {
                state.warn(
                        "The stock of " + depot
                                + " is unlimited, so the adjustment changed nothing. To count its goods, give the depot a stock.");
                return Outcome.Kind.UNCHANGED;
            }
            requireEnough(stock.goods(), change);
            new Inventory(state).moveInDepot(depot, change);
        }
        state.retimeAll("adjustment");
        return Outcome.Kind.UPDATED;
    }

    /** A retired vehicle can be adjusted for as long as it holds goods, so that they can be written off. */
    private void adjustVehicle(String vehicle, Map<String, Long> change) {
        FleetVehicle known = state.vehicles.get(vehicle);
        FleetVehicle fleetVehicle = known != null && !known.load().isEmpty() ? known : state.namedVehicle(vehicle);
        requireEnough(fleetVehicle.load(), change);
        OnBoard after = new OnBoard(Quantities.plus(fleetVehicle.load(), change), fleetVehicle.shipments());
        String unit = after.excess(state, fleetVehicle.vehicle(), OnBoard.of(fleetVehicle));
        if (unit != null) {
            throw Rejection.premature(
                    "change",
                    change.toString(),
                    "would put " + vehicle + " over its capacity in " + unit,
                    "Check the count, or raise the vehicle's capacity first.");
        }
        new Inventory(state).moveOnVehicle(vehicle, change);
        state.planEdited |= fleetVehicle.retired();
    }

    private static void requireEnough(Map<String, Long> held, Map<String, Long> change) {
        change.forEach((commodity, amount) -> {
            long count = held.getOrDefault(commodity, 0L);
            if (amount < 0 && count + amount < 0) {
                throw Rejection.premature(
                        "change." + commodity,
                        String.valueOf(amount),
                        "takes away more than the " + count + " there are",
                        "Give the difference from the present count.");
            }
        });
    }
}

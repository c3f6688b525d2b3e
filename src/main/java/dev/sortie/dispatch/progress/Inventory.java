package dev.sortie.dispatch.progress;

import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.Quantities;
import dev.sortie.dispatch.records.Stock;
import dev.sortie.dispatch.state.DispatchState;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Books every change to the goods in depots and on vehicles, and knows which goods have moved since they were put.
 *
 * <p>A count that differs from the figure that was put has plainly moved. Only a count that has come back to that figure
 * needs a note, which the archive keeps for 7 days.
 */
public final class Inventory {
    private final DispatchState state;

    public Inventory(DispatchState state) {
        this.state = state;
    }

    /** Adds goods to a vehicle, or takes them off where the change is negative. */
    public void moveOnVehicle(String vehicle, Map<String, Long> change) {
        if (change.isEmpty()) {
            return;
        }
        FleetVehicle before = state.vehicle(vehicle);
        Map<String, Long> load = Quantities.plus(before.load(), change);
        state.put(before.holding(load, before.shipments()));
        noteMoved(holder(before), change.keySet(), load, before.vehicle().load());
        // Others may have been counting on these goods.
        state.stops.atDepot(before.depotId()).forEach(fetch -> state.pendingReplan.retime(fetch.vehicle(), "report"));
    }

    /** Adds goods to a depot or takes them out. The depot may stand for a vehicle; one with unlimited stock keeps no count. */
    public void moveInDepot(String depot, Map<String, Long> change) {
        Stock stock = state.stocks.get(depot);
        FleetVehicle source = new VehicleDepots(state).behind(depot);
        if (stock != null) {
            Stock after = stock.plus(change);
            state.put(after);
            noteMoved(
                    holder(depot),
                    change.keySet(),
                    after.goods(),
                    Objects.requireNonNull(state.operation().depot(depot).stock()));
            change.forEach((commodity, amount) -> {
                long count = after.goods().getOrDefault(commodity, 0L);
                if (amount < 0 && count < 0) {
                    state.warn(-count + " more " + commodity + " has now been loaded at " + depot
                            + " than it held, so its stock shows " + count
                            + ". Count the depot and the vehicles, and send an adjustment for the one that is wrong.");
                }
            });
        } else if (source != null) {
            moveOnVehicle(source.id(), change);
        }
    }

    /** The stock of a depot whose {@code stock} is put again. A changed figure applies to goods that have not moved. */
    public Map<String, Long> restated(Stock stock, Map<String, Long> before, Map<String, Long> after) {
        return restated(holder(stock.depot()), stock.goods(), before, after, "stock of " + stock.depot(), "depot");
    }

    /** The goods on a vehicle whose {@code load} is put again. A changed figure applies to goods that have not gone on or off. Once the vehicle has travelled, leaving {@code load} out does not empty it. */
    public Map<String, Long> restated(FleetVehicle known, Map<String, Long> after, boolean travelled) {
        if (travelled && after.isEmpty()) {
            known.vehicle()
                    .load()
                    .keySet()
                    .forEach(commodity -> state.remember(key(holder(known), commodity), state.now));
        }
        return Quantities.plus(
                restated(
                        holder(known), known.load(), known.vehicle().load(), after, "load of " + known.id(), "vehicle"),
                Map.of());
    }

    /** Whether any goods have gone on or off a vehicle since it was put. */
    public boolean hasMovedGoods(FleetVehicle known) {
        return state.operation().commodities().keySet().stream()
                .anyMatch(commodity -> hasMoved(
                        holder(known), commodity, known.load(), known.vehicle().load()));
    }

    private Map<String, Long> restated(
            String holder,
            Map<String, Long> counts,
            Map<String, Long> before,
            Map<String, Long> after,
            String what,
            String kind) {
        Map<String, Long> result = new TreeMap<>(counts);
        after.keySet().forEach(commodity -> result.putIfAbsent(commodity, 0L));
        for (String commodity : Quantities.minus(after, before).keySet()) {
            long count = counts.getOrDefault(commodity, 0L);
            long given = after.getOrDefault(commodity, 0L);
            if (!hasMoved(holder, commodity, counts, before)) {
                result.put(commodity, given);
            } else if (count == given) {
                state.remember(key(holder, commodity), state.now);
            } else {
                state.warn("The " + what + " was kept at " + count + " " + commodity
                        + ", because those goods have moved since they were first put. To make it " + given
                        + ", send an adjustment of " + (given - count) + " for the " + kind + ".");
            }
        }
        return result;
    }

    private boolean hasMoved(String holder, String commodity, Map<String, Long> counts, Map<String, Long> put) {
        return !same(commodity, counts, put) || state.recall(key(holder, commodity)) != null;
    }

    private void noteMoved(String holder, Set<String> commodities, Map<String, Long> counts, Map<String, Long> put) {
        for (String commodity : commodities) {
            if (same(commodity, counts, put)) {
                state.remember(key(holder, commodity), state.now);
            }
        }
    }

    private static boolean same(String commodity, Map<String, Long> one, Map<String, Long> other) {
        return one.getOrDefault(commodity, 0L).equals(other.getOrDefault(commodity, 0L));
    }

    private static String holder(FleetVehicle fleetVehicle) {
        return "vehicle/" + fleetVehicle.serial();
    }

    private static String holder(String depot) {
        return "depot/" + depot.length() + "/" + depot;
    }

    private static String key(String holder, String commodity) {
        return "moved/" + holder + "/" + commodity;
    }
}

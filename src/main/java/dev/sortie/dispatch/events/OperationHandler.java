package dev.sortie.dispatch.events;

import dev.sortie.dispatch.OperationState;
import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.Stored;
import dev.sortie.dispatch.progress.Inventory;
import dev.sortie.dispatch.progress.Movements;
import dev.sortie.dispatch.publish.RevisionPublisher;
import dev.sortie.dispatch.records.Counters;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.HeldEvent;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.Quantities;
import dev.sortie.dispatch.records.Settings;
import dev.sortie.dispatch.records.Stock;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.dispatch.state.Rejection;
import dev.sortie.model.Depot;
import dev.sortie.model.Event;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.checks.CapacityUnits;
import dev.sortie.model.checks.Checks;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Opens, amends and closes the operation. */
final class OperationHandler {
    private static final int MOST_WARNINGS = 5;

    private final DispatchState state;

    OperationHandler(DispatchState state) {
        this.state = state;
    }

    Outcome.Kind put(Operation operation, Event event) {
        Checks.operation(operation);
        OperationState known = state.settings == null ? null : state.settings.state();
        boolean sameClock = known != null && Objects.equals(known.operation().clock(), operation.clock());
        if (known != null
                && (state.stamp(event, known.updatedAt()) == null
                        || known.operation().equals(operation))) {
            return Outcome.Kind.UNCHANGED;
        }
        Checks.of(operation)
                .keeps(
                        state.vehicles.values().stream()
                                .map(FleetVehicle::vehicle)
                                .toList(),
                        state.requests.values().stream()
                                .map(OpenRequest::request)
                                .toList(),
                        state.conditions.changes());
        state.vehicles
                .values()
                .forEach(fleetVehicle ->
                        Checks.of(operation).goods("the load of " + fleetVehicle.id(), fleetVehicle.load()));
        // Refuses a profile on roads when no map is loaded.
        state.conditions.atlas().travel(operation, state.conditions.changes());
        Instant clockSetAt = known != null && sameClock ? known.clockSetAt() : state.wall;
        Instant now =
                sameClock ? state.now : new OperationState(operation, clockSetAt, state.wall, null).timeAt(state.wall);
        if (known != null && now.isBefore(state.now) && !state.vehicles.isEmpty()) {
            throw Rejection.conflict(
                    "clock",
                    String.valueOf(now),
                    "would go back from " + state.now,
                    "To change its rate, start it at or after that time; to begin afresh, close the operation first.");
        }
        if (known != null) {
            new Movements(state).advanceAll();
        }
        state.now = now;
        List<FleetVehicle> unmoved = known == null
                ? List.of()
                : state.vehicles.values().stream()
                        .filter(fleetVehicle -> !new Movements(state).hasTravelled(fleetVehicle))
                        .toList();
        Instant at = event.at() != null
                ? event.at()
                : known != null && sameClock ? Times.later(now, known.updatedAt()) : now;
        state.put(new Settings(Stored.FORMAT, new OperationState(operation, clockSetAt, at, event.actor())));
        restock(known == null ? List.of() : known.operation().depots(), operation);
        for (FleetVehicle fleetVehicle : unmoved) {
            // A vehicle that still stands at its depot follows a correction of the depot's location.
            Location start = operation.locate(fleetVehicle.vehicle().start());
            if (!start.equals(state.location(fleetVehicle.id()).place())) {
                new Movements(state).relocate(fleetVehicle.id(), start, "operation");
            }
        }
        if (known != null && !known.operation().commodities().equals(operation.commodities())) {
            Set<String> units = CapacityUnits.ofGoods(operation, List.of());
            state.vehicles.values().stream()
                    .filter(fleetVehicle -> !fleetVehicle.retired())
                    .map(fleetVehicle -> CapacityUnits.warning(fleetVehicle.vehicle(), units))
                    .filter(Objects::nonNull)
                    .limit(MOST_WARNINGS)
                    .forEach(state::warn);
        }
        TravelChangeHandler travel = new TravelChangeHandler(state);
        if (!operation.tracking().observeSlowdowns()) {
            travel.forgetObserved();
        }
        state.planEdited = true;
        state.retimeAll("operation");
        return known == null ? Outcome.Kind.CREATED : Outcome.Kind.UPDATED;
    }

    /** Publishes an empty route for every vehicle, and forgets all but the counters. */
    Outcome.Kind close() {
        for (String vehicle : state.vehicles.keySet()) {
            state.put(state.route(vehicle).with(List.of(), 0));
        }
        new RevisionPublisher(state).publish("close");
        state.vehicles
                .keySet()
                .forEach(vehicle -> state.put(
                        state.counters.past(state.route(vehicle).route().version())));
        for (Stored record : state.records()) {
            if (!(record instanceof Counters || record instanceof HeldEvent)) {
                state.remove(record);
            }
        }
        state.put(state.counters.closed());
        state.pendingReplan.replanned();
        state.planEdited = false;
        state.pendingEffects.requests.clear();
        state.pendingEffects.closed = true;
        return Outcome.Kind.UPDATED;
    }

    /** A depot's stock is an initial value, so a changed figure applies only to goods that have not moved. */
    private void restock(List<Depot> before, Operation operation) {
        Map<String, Map<String, Long>> given = new HashMap<>();
        before.forEach(depot -> given.put(depot.id(), Objects.requireNonNullElse(depot.stock(), Map.of())));
        Set<String> finite = new HashSet<>();
        for (Depot depot : operation.depots()) {
            if (depot.stock() != null) {
                Stock known = state.stocks.get(depot.id());
                Map<String, Long> goods = known == null
                        ? new TreeMap<>(depot.stock())
                        : new Inventory(state).restated(known, given.getOrDefault(depot.id(), Map.of()), depot.stock());
                Map<String, Long> dropped = new TreeMap<>(goods);
                goods.keySet().retainAll(operation.commodities().keySet());
                warnUncounted(
                        depot.id(), Quantities.minus(dropped, goods), "the operation no longer has that commodity");
                state.put(new Stock(Stored.FORMAT, depot.id(), goods));
                finite.add(depot.id());
            }
        }
        for (Stock stock : List.copyOf(state.stocks.values())) {
            if (!finite.contains(stock.depot())) {
                warnUncounted(
                        stock.depot(),
                        Quantities.plus(stock.goods(), Map.of()),
                        "the depot is gone or now has unlimited stock");
                state.remove(stock);
            }
        }
    }

    private void warnUncounted(String depot, Map<String, Long> goods, String why) {
        goods.forEach((commodity, count) -> state.warn("The " + count + " " + commodity + " at " + depot
                + " is no longer counted, because " + why + ". To count it again, put the depot with that stock."));
    }
}

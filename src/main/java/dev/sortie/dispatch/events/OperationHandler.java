package dev.sortie.dispatch.events;

import dev.sortie.dispatch.OperationState;
import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.Stored;
import dev.sortie.dispatch.progress.Movements;
import dev.sortie.dispatch.publish.RevisionPublisher;
import dev.sortie.dispatch.records.Counters;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.HeldEvent;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.Settings;
import dev.sortie.dispatch.records.Stock;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.dispatch.state.Rejection;
import dev.sortie.model.Depot;
import dev.sortie.model.Event;
import dev.sortie.model.Operation;
import dev.sortie.model.checks.Checks;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Opens, amends and closes the operation. */
final class OperationHandler {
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
        Instant at = event.at() != null
                ? event.at()
                : known != null && sameClock ? Times.later(now, known.updatedAt()) : now;
        state.put(new Settings(Stored.FORMAT, new OperationState(operation, clockSetAt, at, event.actor())));
        restock(operation);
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

    /** A depot's stock is an initial value, so only what has not been counted before is taken from the operation. */
    private void restock(Operation operation) {
        Set<String> finite = new HashSet<>();
        for (Depot depot : operation.depots()) {
            if (depot.stock() != null) {
                Map<String, Long> goods = new TreeMap<>(depot.stock());
                Stock known = state.stocks.get(depot.id());
                goods.putAll(known == null ? Map.of() : known.goods());
                goods.keySet().retainAll(operation.commodities().keySet());
                state.put(new Stock(Stored.FORMAT, depot.id(), goods));
                finite.add(depot.id());
            }
        }
        List.copyOf(state.stocks.values()).stream()
                .filter(stock -> !finite.contains(stock.depot()))
                .forEach(state::remove);
    }
}

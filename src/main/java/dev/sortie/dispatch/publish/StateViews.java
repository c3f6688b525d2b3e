package dev.sortie.dispatch.publish;

import dev.sortie.dispatch.Counts;
import dev.sortie.dispatch.Effects;
import dev.sortie.dispatch.OperationState;
import dev.sortie.dispatch.PlanSummary;
import dev.sortie.dispatch.Sighting;
import dev.sortie.dispatch.Stored;
import dev.sortie.dispatch.records.ActiveTravelChange;
import dev.sortie.dispatch.records.Counters;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.Settings;
import dev.sortie.dispatch.records.Stock;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.dispatch.state.PendingEffects;
import dev.sortie.model.RequestState;
import dev.sortie.model.TravelChange;
import dev.sortie.model.VehicleState;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Shows the state as the contract's records. */
public final class StateViews {
    private final DispatchState state;

    public StateViews(DispatchState state) {
        this.state = state;
    }

    public PlanSummary summary() {
        return new PlanSummary(state.id, state.counters.planVersion(), state.counters.cost());
    }

    public List<VehicleState> vehicles(Collection<String> ids) {
        return ids.stream().map(this::vehicle).filter(Objects::nonNull).toList();
    }

    public @Nullable VehicleState vehicle(String id) {
        FleetVehicle fleetVehicle = state.vehicles.get(id);
        if (fleetVehicle == null || fleetVehicle.retired()) {
            return null;
        }
        Sighting sighting = state.location(id).sighting();
        LiveRoute liveRoute = state.route(id);
        return new VehicleState(
                fleetVehicle.vehicle(),
                sighting.position(),
                sighting.location(),
                fleetVehicle.load(),
                fleetVehicle.shipments(),
                liveRoute.arrivedAt() != null,
                sighting.stale(),
                liveRoute.route(),
                fleetVehicle.updatedBy(),
                liveRoute.stuck());
    }

    public List<RequestState> requests(Collection<String> ids) {
        return ids.stream().map(this::request).filter(Objects::nonNull).toList();
    }

    public @Nullable RequestState request(String id) {
        OpenRequest openRequest = state.request(id);
        return openRequest == null ? null : openRequest.state(state.stops.of(id));
    }

    public Map<String, Map<String, Long>> stock() {
        Map<String, Map<String, Long>> stock = new TreeMap<>();
        state.stocks.forEach((depot, held) -> stock.put(depot, held.goods()));
        for (FleetVehicle fleetVehicle : state.vehicles.values()) {
            if (fleetVehicle.retired() && !fleetVehicle.load().isEmpty()) {
                stock.put(fleetVehicle.depotId(), fleetVehicle.load());
            }
        }
        return stock;
    }

    public Map<String, VehicleState.Stuck> stuckRoutes() {
        Map<String, VehicleState.Stuck> all = new TreeMap<>();
        for (String vehicle : state.vehicles.keySet()) {
            VehicleState.Stuck stuck = state.route(vehicle).stuck();
            if (stuck != null) {
                all.put(vehicle, stuck);
            }
        }
        return all;
    }

    public Counts counts(int held) {
        List<String> fleet = state.vehicles.values().stream()
                .filter(fleetVehicle -> !fleetVehicle.retired())
                .map(FleetVehicle::id)
                .toList();
        int stale = (int) fleet.stream()
                .filter(vehicle -> state.location(vehicle).stale())
                .count();
        int unassigned = (int) state.requests.values().stream()
                .filter(openRequest -> openRequest.verdict().unassigned() != null)
                .count();
        return new Counts(
                fleet.size(), stale, state.requests.size(), state.stops.size(), state.stops.late(), unassigned, held);
    }

    /** States the changes since the last drain as the host needs them. */
    public Effects effects(PendingEffects pendingEffects) {
        Set<String> vehicles = new LinkedHashSet<>();
        List<Sighting> sightings = new ArrayList<>();
        List<TravelChange> changes = new ArrayList<>();
        List<String> lifted = new ArrayList<>();
        OperationState operation = null;
        boolean stock = pendingEffects.stockChanged;
        boolean plan = pendingEffects.planChanged;
        for (Stored record : pendingEffects.written.values()) {
            if (record instanceof VehicleLocation location
                    && !state.vehicle(location.vehicle()).retired()) {
                sightings.add(location.sighting());
            } else if (record instanceof FleetVehicle fleetVehicle) {
                vehicles.add(fleetVehicle.id());
            } else if (record instanceof LiveRoute liveRoute) {
                vehicles.add(liveRoute.route().vehicle());
            } else if (record instanceof ActiveTravelChange active) {
                changes.add(active.change());
            } else if (record instanceof Settings settings) {
                operation = settings.state();
            }
            stock |= record instanceof Stock
                    || record instanceof Settings
                    || (record instanceof FleetVehicle changed && changed.retired());
            plan |= record instanceof Counters;
        }
        for (Stored record : pendingEffects.deleted.values()) {
            stock |= record instanceof FleetVehicle && !pendingEffects.closed;
            if (record instanceof ActiveTravelChange active && !pendingEffects.closed) {
                lifted.add(active.change().id());
            }
        }
        sightings.removeIf(sighting -> vehicles.contains(sighting.vehicle()));
        return new Effects(
                List.copyOf(pendingEffects.written.values()),
                List.copyOf(pendingEffects.deleted.keySet()),
                pendingEffects.revisions,
                pendingEffects.closed,
                operation,
                List.copyOf(pendingEffects.retired),
                vehicles.isEmpty() ? List.of() : vehicles(vehicles),
                sightings,
                pendingEffects.requests.isEmpty() ? List.of() : requests(pendingEffects.requests),
                lifted,
                changes,
                plan && state.settings != null ? summary() : null,
                stock ? stock() : null,
                pendingEffects.history,
                pendingEffects.deadLetters,
                pendingEffects.droppedFixes,
                pendingEffects.faults,
                pendingEffects.warnings);
    }
}

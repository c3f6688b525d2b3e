package dev.sortie.dispatch.horizon;

import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.VehicleState;
import dev.sortie.travel.Underway;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Keeps one vehicle's trouble with that vehicle: it is left out of planning, keeps its commitments, and is marked as stuck. */
final class StuckRoutes {
    private final DispatchState state;

    StuckRoutes(DispatchState state) {
        this.state = state;
    }

    /** Runs a step that concerns one vehicle. Returns false if it throws, or if an earlier step for that vehicle has thrown. */
    boolean attempt(String vehicle, Runnable step) {
        Map<String, RuntimeException> faults = state.pendingReplan.faults();
        if (faults.containsKey(vehicle)) {
            return false;
        }
        try {
            step.run();
            return true;
        } catch (RuntimeException fault) {
            faults.put(vehicle, fault);
            state.pendingReplan.searchAgain();
            return false;
        }
    }

    /** Throws the first vehicle's fault again. If no vehicle is left to plan, the fault is not that of one vehicle. */
    void rethrow() {
        state.pendingReplan.faults().values().stream().findFirst().ifPresent(fault -> {
            throw fault;
        });
    }

    /** The vehicles for which a step has thrown, together with those that the solver could not plan. */
    Map<String, VehicleState.Stuck> all(Map<String, VehicleState.Stuck> inSolver) {
        Map<String, VehicleState.Stuck> all = new HashMap<>(inSolver);
        state.pendingReplan
                .faults()
                .keySet()
                .forEach(
                        vehicle -> all.put(
                                vehicle,
                                new VehicleState.Stuck(
                                        VehicleState.Stuck.Cause.FAULT,
                                        "Planning " + vehicle
                                                + " failed, so it keeps only its commitments. The service's log has the cause.")));
        return all;
    }

    /** Takes from a route that cannot be timed the open stops that it does not keep, and leaves the times of the rest. */
    void strip(String vehicle, Predicate<Stop> keeps) {
        LiveRoute liveRoute = state.route(vehicle);
        List<Stop> stops = new ArrayList<>(liveRoute.commitments());
        Set<String> carried = new HashSet<>(state.vehicle(vehicle).shipments());
        stops.stream().filter(stop -> stop.type() == StopType.PICKUP).forEach(stop -> carried.add(stop.request()));
        liveRoute.open().stream()
                .filter(stop -> keeps.test(stop) || stop.type() == StopType.END || carried.contains(stop.request()))
                .forEach(stops::add);
        VehicleLocation location = state.location(vehicle);
        Underway leg = location.leg();
        if (leg != null && (stops.isEmpty() || !stops.get(0).equals(liveRoute.first()))) {
            state.put(location.standing(leg.here(), false));
        }
        state.put(liveRoute.with(stops, liveRoute.fixed()));
    }
}

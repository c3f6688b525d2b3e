package dev.sortie.dispatch.horizon;

import dev.sortie.dispatch.progress.VehicleDepots;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.PlannedStop;
import dev.sortie.dispatch.records.Quantities;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Stop;
import dev.sortie.solver.Evaluation;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The goods that others are to fetch from vehicles that stand idle or wait for their shift. Such a vehicle is planned
 * without those goods, and stays where it is until they have been fetched.
 *
 * @param byVehicle by the vehicle that holds the goods
 * @param offered whether this only offers goods, to find out which are wanted. The holder is then free to leave at once,
 *     and may load its own goods
 */
record Fetches(Map<String, Reserved> byVehicle, boolean offered) {
    /** The goods set aside on one vehicle, and when the last of them will have been fetched. */
    record Reserved(Map<String, Long> goods, Instant until) {}

    /** The fetches of the present routes, or only those that are critical stops. */
    static Fetches planned(DispatchState state, boolean onlyCritical) {
        return of(
                state,
                depot -> state.stops.atDepot(depot).stream()
                        .filter(stop -> stop.fixed() || !onlyCritical)
                        .map(PlannedStop::stop));
    }

    /** The critical fetches, and those that other vehicles make in an evaluated solution. */
    static Fetches chosenIn(DispatchState state, Evaluation evaluation) {
        return of(
                state,
                depot -> Stream.concat(
                        state.stops.atDepot(depot).stream()
                                .filter(PlannedStop::fixed)
                                .map(PlannedStop::stop),
                        evaluation.routes().entrySet().stream()
                                .filter(route -> !depot.equals(
                                        state.vehicle(route.getKey()).depotId()))
                                .flatMap(route -> route.getValue().stops().stream())
                                .filter(stop -> depot.equals(stop.depot()))));
    }

    /** The present fetches, with all the goods of these vehicles on offer. */
    static Fetches offering(DispatchState state, List<FleetVehicle> holders) {
        Map<String, Reserved> all = new LinkedHashMap<>(planned(state, false).byVehicle());
        holders.forEach(holder -> all.put(holder.id(), new Reserved(holder.load(), state.now)));
        return new Fetches(all, true);
    }

    /** The vehicles in service that stand still with goods on board. */
    static List<FleetVehicle> holders(DispatchState state) {
        VehicleDepots depots = new VehicleDepots(state);
        return state.vehicles.values().stream()
                .filter(holder -> !holder.load().isEmpty() && depots.standing(holder) && !depots.stopped(holder))
                .toList();
    }

    private static Fetches of(DispatchState state, Function<String, Stream<Stop>> stopsAt) {
        Map<String, Reserved> all = new LinkedHashMap<>();
        // The holder allows for a driver who is a little late, since a later one causes a re-plan.
        double allowance = 2 * state.operation().tracking().driftSeconds();
        for (FleetVehicle holder : holders(state)) {
            Map<String, Long> goods = Map.of();
            Instant until = state.now;
            for (Stop stop : stopsAt.apply(holder.depotId()).toList()) {
                goods = Quantities.plus(goods, stop.loaded());
                until = Times.later(until, Times.plus(stop.departure(), allowance));
            }
            goods = Quantities.within(goods, holder.load());
            if (!goods.isEmpty()) {
                all.put(holder.id(), new Reserved(goods, until));
            }
        }
        return new Fetches(all, false);
    }
}

package dev.sortie.dispatch.progress;

import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.PlannedStop;
import dev.sortie.dispatch.records.Quantities;
import dev.sortie.dispatch.records.Stops;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Depot;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each critical load stop in step with the rest of its route. The stop takes on what the route needs, in one go,
 * and is released when the route needs nothing from it.
 */
public final class CriticalLoads {
    private final DispatchState state;

    public CriticalLoads(DispatchState state) {
        this.state = state;
    }

    /** A vehicle's only commitment, if that is a load stop; otherwise null. */
    public @Nullable Stop of(String vehicle) {
        LiveRoute liveRoute = state.route(vehicle);
        Stop first = liveRoute.first();
        return first != null && liveRoute.fixed() == 1 && first.type() == StopType.LOAD ? first : null;
    }

    /** Merges a planned load into the critical load just before it at the same depot. Returns the solution without the merged loads. */
    public Solution merge(Solution solution, String cause) {
        Map<String, List<Task>> routes = new LinkedHashMap<>(solution.routes());
        solution.routes().forEach((vehicle, tasks) -> {
            Stop critical = of(vehicle);
            Task task = tasks.isEmpty() ? null : tasks.get(0);
            if (critical != null
                    && task != null
                    && task.type() == StopType.LOAD
                    && task.subject().equals(critical.depot())
                    && inStock(task)) {
                set(
                        vehicle,
                        critical,
                        Quantities.plus(net(critical), Quantities.minus(task.loaded(), task.unloaded())),
                        cause);
                routes.put(vehicle, tasks.subList(1, tasks.size()));
            }
        });
        return new Solution(routes, solution.outsourced());
    }

    /** Takes from each critical load the goods that no later visit of its route needs, and asks for a re-plan if there were any. */
    public void trim(String cause) {
        for (String vehicle : List.copyOf(state.vehicles.keySet())) {
            Stop critical = of(vehicle);
            if (critical != null) {
                Map<String, Long> kept = Quantities.within(critical.loaded(), needed(vehicle));
                if (!kept.equals(critical.loaded())
                        || (kept.isEmpty() && critical.unloaded().isEmpty())) {
                    set(vehicle, critical, Quantities.minus(kept, critical.unloaded()), cause);
                    state.pendingReplan.searchAgain();
                }
            }
        }
    }

    /** Makes a critical load move these goods on board, or off where negative. With none, the stop is released. */
    public void set(String vehicle, Stop critical, Map<String, Long> change, String cause) {
        if (change.isEmpty()) {
            new Movements(state).withdraw(vehicle, stop -> stop.id().equals(critical.id()), cause);
            return;
        }
        LiveRoute liveRoute = state.route(vehicle);
        List<Stop> stops = new ArrayList<>(liveRoute.stops());
        stops.set(0, Stops.moving(critical, Quantities.beyond(Map.of(), change), Quantities.beyond(change, Map.of())));
        state.put(liveRoute.with(stops, 1));
        state.pendingReplan.retime(vehicle, cause);
    }

    private static Map<String, Long> net(Stop stop) {
        return Quantities.minus(stop.loaded(), stop.unloaded());
    }

    /** Whether the depot holds a load's goods now, besides those of the critical loads, and need not wait for them to be brought. */
    private boolean inStock(Task load) {
        Depot depot = new Sites(state).depot(load.subject());
        Map<String, Long> stock = depot == null ? Map.of() : depot.stock();
        if (stock == null) {
            return true;
        }
        for (PlannedStop other : state.stops.atDepot(load.subject())) {
            stock = other.fixed() ? Quantities.beyond(stock, other.stop().loaded()) : stock;
        }
        return Quantities.beyond(load.loaded(), stock).isEmpty();
    }

    /** The most that the open stops would ever lack without the critical load. Goods that only go back to the same depot are not needed. */
    private Map<String, Long> needed(String vehicle) {
        LiveRoute liveRoute = state.route(vehicle);
        String depot = liveRoute.stops().get(0).depot();
        // This runs for every vehicle after each re-plan, so it keeps running totals and copies no map for a stop.
        Map<String, Long> onBoard = new HashMap<>(state.vehicle(vehicle).load());
        Map<String, Long> lacking = new HashMap<>();
        for (Stop stop : liveRoute.open()) {
            boolean returned =
                    stop.depot() != null && (stop.depot().equals(depot) || !state.stocks.containsKey(stop.depot()));
            if (!returned) {
                stop.unloaded().forEach((commodity, units) -> {
                    long left = onBoard.merge(commodity, -units, Long::sum);
                    if (left < 0) {
                        lacking.merge(commodity, -left, Math::max);
                    }
                });
            }
            stop.loaded().forEach((commodity, units) -> onBoard.merge(commodity, units, Long::sum));
        }
        return lacking;
    }
}

package dev.sortie.solver;

import dev.sortie.model.Anchor;
import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Seconds;
import dev.sortie.model.Vehicle;
import dev.sortie.solver.evaluation.Goods;
import dev.sortie.travel.Travel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is left to plan at one instant. It is immutable, so a search may read it on any thread.
 *
 * @param now no vehicle leaves earlier, and makespan counts from here
 * @param starts the vehicles that may be given work
 * @param stock by depot and commodity, for the depots whose stock is finite
 * @param published the routes that {@code changeCost} protects; empty if there are none
 */
public record Problem(
        Operation operation,
        Instant now,
        List<Start> starts,
        List<Demand> demands,
        Map<String, Map<String, Long>> stock,
        Travel travel,
        Solution published) {

    /** What a scenario knows at its start. */
    public static Problem of(Scenario scenario, Travel travel) {
        Operation operation = scenario.operation();
        List<Start> starts = new ArrayList<>();
        for (Vehicle vehicle : scenario.vehicles()) {
            if (vehicle.status() == Vehicle.Status.AVAILABLE) {
                starts.add(Start.fresh(vehicle, operation, scenario.start()));
            }
        }
        List<Demand> demands = new ArrayList<>();
        for (Request request : scenario.requests()) {
            demands.add(Demand.of(request));
        }
        Map<String, Map<String, Long>> stock = new LinkedHashMap<>();
        for (Depot depot : operation.depots()) {
            if (depot.stock() != null) {
                stock.put(depot.id(), depot.stock());
            }
        }
        return new Problem(operation, scenario.start(), starts, demands, stock, travel, Solution.EMPTY);
    }

    public Problem withOperation(Operation other) {
        return new Problem(other, now, starts, demands, stock, travel, published);
    }

    public Problem withStock(Map<String, Map<String, Long>> other) {
        return new Problem(operation, now, starts, demands, other, travel, published);
    }

    public Problem withDemands(List<Demand> others) {
        return new Problem(operation, now, starts, others, stock, travel, published);
    }

    public Problem withStarts(List<Start> others) {
        return new Problem(operation, now, others, demands, stock, travel, published);
    }

    public Problem withPublished(Solution routes) {
        return new Problem(operation, now, starts, demands, stock, travel, routes);
    }

    /**
     * Where a vehicle's route must end. Null if it has no {@code end}, or if closures with no end time cut it off from
     * there.
     */
    public @Nullable Location endOf(Start start) {
        Anchor anchor = start.vehicle().end();
        if (anchor == null) {
            return null;
        }
        Location end = operation.locate(anchor);
        double arrival = travel.arrival(start.vehicle().profile(), start.location(), end, Seconds.of(start.readyAt()));
        return Double.isInfinite(arrival) ? null : end;
    }

    /** A vehicle's capacity by unit, raised to what it already carries where a recount has put it over. */
    public Map<String, Double> capacityOf(Start start) {
        if (start.load().isEmpty() && start.shipments().isEmpty()) {
            return start.vehicle().capacity();
        }
        Map<String, Double> carried = Goods.size(operation, start.load());
        for (Map<String, Double> size : start.shipments().values()) {
            Goods.addSize(carried, size, 1);
        }
        Map<String, Double> capacity = new HashMap<>(start.vehicle().capacity());
        capacity.replaceAll((unit, limit) -> Math.max(limit, carried.getOrDefault(unit, 0.0)));
        return capacity;
    }
}

package dev.sortie.solver.transfers;

import dev.sortie.model.Meeting;
import dev.sortie.model.StopType;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Writes a {@link TransferPlan} out as a solution. Shipments that change hands together become one meeting. */
final class TransferPlanWriter {
    private TransferPlanWriter() {}

    /**
     * Requests other than shipments stay outsourced or not as in {@code original}, the solution that the plan was read
     * from.
     */
    static Solution write(TransferPlan plan, Solution original) {
        Map<String, List<Task>> routes = new LinkedHashMap<>();
        Map<TransferStop, List<Task>> takeOvers = new HashMap<>();
        for (TransferRoute route : plan.routes) {
            if (!route.van) {
                routes.put(route.start.id(), tasks(route, takeOvers));
            }
        }
        for (TransferRoute route : plan.routes) {
            if (route.van) {
                routes.put(route.start.id(), tasks(route, takeOvers));
            }
        }
        routes.values().removeIf(List::isEmpty);
        Set<String> outsourced = new LinkedHashSet<>(original.outsourced());
        for (TransferShipment shipment : plan.shipments) {
            if (shipment.route == null && shipment.outsourcedIfAbsent) {
                outsourced.add(shipment.demand.id());
            } else {
                outsourced.remove(shipment.demand.id());
            }
        }
        return new Solution(routes, outsourced);
    }

    private static List<Task> tasks(TransferRoute route, Map<TransferStop, List<Task>> takeOvers) {
        List<Task> tasks = new ArrayList<>(takeOvers.getOrDefault(route.origin, List.of()));
        List<String> items = new ArrayList<>();
        for (int i = 0; i < route.made; i++) {
            TransferStop stop = route.stops[i];
            HandOver handOver = stop.handOver;
            if (handOver == null) {
                tasks.add(stop.task);
                tasks.addAll(takeOvers.getOrDefault(stop, List.of()));
                continue;
            }
            items.add(Objects.requireNonNull(stop.shipment).demand.id());
            boolean last = i + 1 == route.made;
            HandOver next = last ? null : route.stops[i + 1].handOver;
            if (next == null || next.host() != handOver.host()) {
                List<String> handed = items.stream().sorted().toList();
                boolean rides = last && route.rides;
                tasks.add(side(
                        StopType.HAND_OVER,
                        stop,
                        new Meeting(handOver.van().start.id(), handed, rides)));
                takeOvers
                        .computeIfAbsent(handOver.host(), host -> new ArrayList<>())
                        .add(side(StopType.TAKE_OVER, stop, new Meeting(route.start.id(), handed, rides)));
                items.clear();
            }
        }
        return tasks;
    }

    private static Task side(StopType type, TransferStop stop, Meeting meeting) {
        return new Task(type, stop.task.subject(), Map.of(), Map.of(), meeting);
    }
}

package dev.sortie.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Measures how far routes depart from the published ones. Only visits, pickups and drop-offs count. */
public final class Stability {
    private record Slot(String vehicle, Task task, @Nullable Task predecessor) {}

    private final double changeCost;
    private final Map<String, List<Slot>> published = new HashMap<>();

    public Stability(Solution routes, double changeCost) {
        this.changeCost = changeCost;
        for (Map.Entry<String, List<Task>> route : routes.routes().entrySet()) {
            for (Slot slot : slots(route.getKey(), route.getValue())) {
                published
                        .computeIfAbsent(slot.task().subject(), request -> new ArrayList<>(2))
                        .add(slot);
            }
        }
    }

    /**
     * The costs that steer the search but are not billed: {@code changeCost} for each published stop that this route
     * moves, and the vehicle's reluctance for each stop that is new to it.
     */
    public double steering(Start start, List<Task> tasks) {
        if (published.isEmpty() && start.reluctance() == 0) {
            return 0;
        }
        double cost = 0;
        for (Slot slot : slots(start.id(), tasks)) {
            boolean known = false;
            boolean onThisVehicle = false;
            for (Slot before : published.getOrDefault(slot.task().subject(), List.of())) {
                if (same(before.task(), slot.task())) {
                    known = true;
                    onThisVehicle |= before.vehicle().equals(start.id());
                }
            }
            cost += (known && !kept(slot) ? changeCost : 0) + (onThisVehicle ? 0 : start.reluctance());
        }
        return cost;
    }

    /** The share of a solution's legs that were published with the same vehicle and ends; 1 if it has none. */
    public double unchangedShare(Solution solution) {
        int legs = 0;
        int kept = 0;
        for (Map.Entry<String, List<Task>> route : solution.routes().entrySet()) {
            for (Slot slot : slots(route.getKey(), route.getValue())) {
                legs++;
                kept += kept(slot) ? 1 : 0;
            }
        }
        return legs == 0 ? 1 : (double) kept / legs;
    }

    private boolean kept(Slot slot) {
        for (Slot before : published.getOrDefault(slot.task().subject(), List.of())) {
            if (before.vehicle().equals(slot.vehicle())
                    && same(before.task(), slot.task())
                    && same(before.predecessor(), slot.predecessor())) {
                return true;
            }
        }
        return false;
    }

    private static List<Slot> slots(String vehicle, List<Task> tasks) {
        List<Slot> slots = new ArrayList<>(tasks.size());
        Task predecessor = null;
        for (Task task : tasks) {
            if (task.servesRequest()) {
                slots.add(new Slot(vehicle, task, predecessor));
                predecessor = task;
            }
        }
        return slots;
    }

    private static boolean same(@Nullable Task one, @Nullable Task other) {
        if (one == null || other == null) {
            return one == null && other == null;
        }
        return one.type() == other.type() && one.subject().equals(other.subject());
    }
}

package dev.sortie.solver;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The decisions of a plan, without times.
 *
 * @param routes by vehicle; one with nothing to do may be left out
 * @param outsourced the requests that go to an outside carrier
 */
public record Solution(Map<String, List<Task>> routes, Set<String> outsourced) {
    public static final Solution EMPTY = new Solution(Map.of(), Set.of());

    public List<Task> tasksOf(String vehicle) {
        return routes.getOrDefault(vehicle, List.of());
    }
}

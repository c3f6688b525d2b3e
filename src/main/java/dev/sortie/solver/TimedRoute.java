package dev.sortie.solver;

import dev.sortie.model.Cost;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import java.util.List;

/**
 * One vehicle's tasks with their times.
 *
 * @param route one stop for each task, in order, then the {@code end} if the vehicle goes there
 * @param cost without the terms that belong to the whole plan: carrier, unserved and makespan
 * @param meters driven from the vehicle's {@link Start}
 * @param endsAt when its last stop is done, in epoch seconds; negative infinity if the vehicle is not used
 * @param violations a sentence for each broken rule
 */
public record TimedRoute(Route route, Cost cost, double meters, double endsAt, List<String> violations) {
    public boolean feasible() {
        return violations.isEmpty();
    }

    public List<Stop> stops() {
        return route.stops();
    }
}

package dev.sortie.solver;

import dev.sortie.model.Cost;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The evaluator's verdict on a solution.
 *
 * @param routes by vehicle, one for each of the problem's starts and in their order
 * @param steering {@code changeCost}, reluctance and urgency, which are no part of {@code cost}
 * @param shortfalls the requests that are neither served in full nor outsourced, in the problem's order
 * @param violations a sentence for each broken rule, those of single routes included
 */
public record Evaluation(
        Map<String, TimedRoute> routes,
        Cost cost,
        double steering,
        List<Shortfall> shortfalls,
        List<String> violations) {

    public boolean feasible() {
        return violations.isEmpty();
    }

    /** Whether the only rules that are broken are those of these vehicles' own routes. */
    public boolean feasibleApartFrom(Set<String> vehicles) {
        int excused = 0;
        for (String vehicle : vehicles) {
            TimedRoute route = routes.get(vehicle);
            excused += route == null ? 0 : route.violations().size();
        }
        return violations.size() == excused;
    }

    /** What a search minimizes among plans that serve the same; {@link Evaluator#isBetter} compares any two. */
    public double objective() {
        return cost.total() + steering;
    }

    public TimedRoute routeOf(String vehicle) {
        return Objects.requireNonNull(routes.get(vehicle), vehicle);
    }
}

package dev.sortie.model.rules;

import dev.sortie.model.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules that one vehicle sets, with how much of each limit its shift has left. Immutable. */
public final class VehicleRules {
    public static final VehicleRules NONE = new VehicleRules(new RouteRule[0], new double[0]);

    private final RouteRule[] rules;
    private final double[] left;

    private VehicleRules(RouteRule[] rules, double[] left) {
        this.rules = rules;
        this.left = left;
    }

    /** The rules of a vehicle that has these counts, by rule name, and has driven this far in its shift. */
    public static VehicleRules of(Vehicle vehicle, Map<String, Double> counts, double metersDriven) {
        VehicleRules set = NONE;
        for (RouteRule rule : Rules.ALL) {
            String name = rule.field().name();
            Double limit = vehicle.limit(name);
            if (limit != null) {
                set = set.and(rule, limit - rule.usedBefore(counts.getOrDefault(name, 0.0), metersDriven));
            }
        }
        return set;
    }

    private VehicleRules and(RouteRule rule, double amountLeft) {
        VehicleRules more = new VehicleRules(Arrays.copyOf(rules, size() + 1), Arrays.copyOf(left, size() + 1));
        more.rules[size()] = rule;
        more.left[size()] = amountLeft;
        return more;
    }

    public boolean isEmpty() {
        return rules.length == 0;
    }

    public int size() {
        return rules.length;
    }

    /** The rules that a route passes by more than a tolerance. */
    public List<RouteRule> brokenBy(RouteTrace route, double tolerance) {
        List<RouteRule> broken = new ArrayList<>();
        for (int i = 0; i < rules.length; i++) {
            if (rules[i].measure(route) > left[i] + tolerance) {
                broken.add(rules[i]);
            }
        }
        return broken;
    }

    /**
     * Measures a route by every rule.
     *
     * @param slack receives what the route leaves of each limit; it needs {@link #size} entries
     * @return the sum of the amounts by which it passes limits, or 0 if it keeps them all
     */
    public double measure(RouteTrace route, double[] slack) {
        double excess = 0;
        for (int i = 0; i < rules.length; i++) {
            slack[i] = left[i] - rules[i].measure(route);
            excess += Math.max(0, -slack[i]);
        }
        return excess;
    }

    /**
     * The first rule that is sure to be broken if a route with this slack gains so many meters and stops.
     *
     * @return null if {@link RouteRule#leastAdded} rules nothing out
     */
    public @Nullable RouteRule forbidding(double[] slack, double meters, int stops, double tolerance) {
        for (int i = 0; i < rules.length; i++) {
            if (rules[i].leastAdded(meters, stops) > slack[i] + tolerance) {
                return rules[i];
            }
        }
        return null;
    }

    /** Whether driving uses up a limit even where it serves no request. */
    public boolean limitDriving() {
        return Arrays.stream(rules).anyMatch(rule -> rule.leastAdded(1, 0) > 0);
    }
}

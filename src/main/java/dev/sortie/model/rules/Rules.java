package dev.sortie.model.rules;

import dev.sortie.model.StopType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The registry of route rules. */
public final class Rules {
    /** Of several rules that a route breaks, the first in this list explains it. */
    public static final List<RouteRule> ALL = List.of(new MaxMeters(), new MaxStops());

    private Rules() {}

    /** Whether a rule has a field of this name. */
    public static boolean has(String name) {
        return ALL.stream().anyMatch(rule -> rule.field().name().equals(name));
    }

    /**
     * The rules' counts for a shift, by name, after one more finished stop. Every rule counts for every vehicle, so that a
     * limit that is set in the middle of a shift includes the work done before.
     */
    public static Map<String, Double> countsAfter(Map<String, Double> counts, StopType type, double departure) {
        Map<String, Double> after = new TreeMap<>(counts);
        for (RouteRule rule : ALL) {
            String name = rule.field().name();
            after.put(name, rule.countAfter(counts.getOrDefault(name, 0.0), type, departure));
        }
        after.values().removeIf(count -> count == 0);
        return Collections.unmodifiableMap(after);
    }
}

package dev.sortie.solver;

import dev.sortie.solver.evaluation.Goods;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a solution leaves undone of one demand.
 *
 * @param deliver the units not delivered, by commodity
 * @param collect the units not collected, by commodity
 * @param share of the request as first made, 0 to 1
 */
public record Shortfall(Demand demand, Map<String, Long> deliver, Map<String, Long> collect, double share) {
    /** The units not served, by commodity, delivered and collected alike. */
    public Map<String, Long> remaining() {
        Map<String, Long> remaining = new LinkedHashMap<>(deliver);
        Goods.add(remaining, collect, 1);
        return remaining;
    }
}

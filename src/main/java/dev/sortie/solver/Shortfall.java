package dev.sortie.solver;

import dev.sortie.Internal;
import dev.sortie.model.Work;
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

    /** Whether these goods would let more of the request be delivered: any of them if it may be split, and otherwise all that it needs. */
    @Internal
    public boolean couldUse(Map<String, Long> goods) {
        return (demand.request().work() instanceof Work.Need need && need.splittable())
                ? deliver.keySet().stream().anyMatch(commodity -> goods.getOrDefault(commodity, 0L) > 0)
                : !deliver.isEmpty() && Goods.beyond(deliver, goods).isEmpty();
    }
}

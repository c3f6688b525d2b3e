package dev.sortie.solver.reasons;

import dev.sortie.model.Work;
import dev.sortie.model.rules.RouteRule;
import dev.sortie.solver.Shortfall;
import dev.sortie.solver.evaluation.Goods;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The vehicles that may serve a request, with the goods that they can still carry or load after their planned routes.
 */
public final class EligibleVehicles {
    private final List<Workload> workloads;
    private final Map<String, Long> goodsLeft = new HashMap<>();
    private boolean unlimited;
    private int highestRank = Integer.MAX_VALUE;

    /** {@code stockLeft} is by depot and commodity, and lists only the depots whose stock is finite. */
    public EligibleVehicles(List<Workload> workloads, Map<String, Map<String, Long>> stockLeft) {
        this.workloads = workloads;
        Set<String> depots = new HashSet<>();
        for (Workload workload : workloads) {
            Goods.add(goodsLeft, workload.leftOnBoard(), 1);
            depots.addAll(workload.start().vehicle().loadingDepots());
            highestRank = Math.min(highestRank, workload.highestRank());
        }
        for (String depot : depots) {
            unlimited |= !stockLeft.containsKey(depot);
            Goods.add(goodsLeft, stockLeft.getOrDefault(depot, Map.of()), 1);
        }
    }

    /** The rank of the highest priority that any of them serves. */
    public int highestRank() {
        return highestRank;
    }

    /**
     * The units that a request would still lack if it got all the goods that are left. Empty if stock is not what holds
     * it back.
     */
    public Map<String, Long> lacking(Shortfall shortfall) {
        boolean splittable = shortfall.demand().request().work() instanceof Work.Need need && need.splittable();
        Map<String, Long> lacking = new HashMap<>();
        for (Map.Entry<String, Long> wanted : shortfall.deliver().entrySet()) {
            long left = goodsLeft.getOrDefault(wanted.getKey(), 0L);
            if (!unlimited && left < (splittable ? 1 : wanted.getValue())) {
                lacking.put(wanted.getKey(), wanted.getValue() - left);
            }
        }
        return lacking;
    }

    /** A route rule's explanation, if a rule leaves each of them no room for the request's stops; otherwise null. */
    public @Nullable String explainByRule(Work work) {
        int stops = work instanceof Work.Shipment ? 2 : 1;
        String first = null;
        for (Workload workload : workloads) {
            RouteRule rule = workload.forbidding(stops);
            if (rule == null) {
                return null;
            }
            first = first != null ? first : rule.explain(workload.start().vehicle());
        }
        return first;
    }

    public boolean areFullFor(Shortfall shortfall) {
        for (Workload workload : workloads) {
            if (!workload.isFullFor(shortfall)) {
                return false;
            }
        }
        return true;
    }
}

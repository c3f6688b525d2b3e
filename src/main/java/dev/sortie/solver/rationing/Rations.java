package dev.sortie.solver.rationing;

import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.evaluation.Goods;
import dev.sortie.solver.triage.Ranking;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What each request may have of the goods that are short.
 *
 * @param granted by request and commodity, for the requests that took part in the division
 */
public record Rations(Map<String, Map<String, Long>> granted) {
    public static final Rations NONE = new Rations(Map.of());

    /** Whether the request gets less than it asks for. */
    boolean cuts(Demand demand) {
        Map<String, Long> ration = granted.get(demand.id());
        return ration != null
                && demand.request().work() instanceof Work.Need need
                && Goods.units(ration) < Goods.units(need.deliver());
    }

    /**
     * The problem for the search: each request asks only for its ration, and is left out if that leaves nothing to do.
     * A ration is worth the whole of its priority's {@code unserved}, so that a small one is still worth the trip.
     */
    public Problem applyTo(Problem problem) {
        if (granted.isEmpty()) {
            return problem;
        }
        List<Demand> demands = new ArrayList<>();
        for (Demand demand : problem.demands()) {
            if (!cuts(demand)) {
                demands.add(demand);
                continue;
            }
            Work.Need need = (Work.Need) demand.request().work();
            Work.Need ration =
                    new Work.Need(need.site(), granted.getOrDefault(demand.id(), Map.of()), need.collect(), true);
            if (need.splittable() && ration.units() > 0 && !goesToCarrier(demand, problem)) {
                Request part = demand.request().withWork(ration).withCarrierPrice(null);
                demands.add(new Demand(part, ration.units(), demand.declinedBy(), demand.delivered()));
            }
        }
        Operation given = problem.operation();
        return problem.withOperation(given.withPriorities(new Ranking(given).inOrderOfCost()))
                .withDemands(demands);
    }

    /** Adds to the search's solution the requests that go to an outside carrier because stock is short. */
    public Solution complete(Problem problem, Solution found) {
        if (granted.isEmpty()) {
            return found;
        }
        Set<String> outsourced = new LinkedHashSet<>(found.outsourced());
        for (Demand demand : problem.demands()) {
            if (cuts(demand) && goesToCarrier(demand, problem)) {
                outsourced.add(demand.id());
            }
        }
        return new Solution(found.routes(), outsourced);
    }

    private boolean goesToCarrier(Demand demand, Problem problem) {
        Request request = demand.request();
        Double price = request.carrierPrice();
        if (price == null || request.pinnedTo() != null) {
            return false;
        }
        long missing = Goods.units(((Work.Need) request.work()).deliver())
                - Goods.units(granted.getOrDefault(demand.id(), Map.of()));
        double share =
                ((Work.Need) request.work()).splittable() ? (double) missing / Math.max(1, demand.wholeUnits()) : 1;
        Ranking ranking = new Ranking(problem.operation());
        return !ranking.isPriced(demand) || price < share * ranking.unserved(demand);
    }
}

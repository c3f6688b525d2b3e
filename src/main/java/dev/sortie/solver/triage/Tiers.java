package dev.sortie.solver.triage;

import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Shortfall;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Sorts the requests that must be served, if they can be, into tiers. Tier 0 is the highest. Plans are compared by what
 * they leave unserved in each tier, highest first, and only then by cost. A request whose {@code unserved} is a price
 * has no tier, and is weighed against the other costs.
 *
 * <p>There is one exception, so that giving a high priority a high price does not put it behind the low ones. A priced
 * request has a tier if it is above a request with a tier in both rank and figure, and its trips cost less than its price.
 */
public final class Tiers {
    public static final int NONE = -1;

    private final Ranking ranking;
    private final Map<Integer, Integer> byRank = new TreeMap<>();
    private final Set<String> promoted = new HashSet<>();

    public Tiers(Problem problem) {
        ranking = new Ranking(problem.operation());
        List<Demand> priced = new ArrayList<>();
        Demand lowest = null;
        for (Demand demand : problem.demands()) {
            if (ranking.isPriced(demand)) {
                priced.add(demand);
            } else if (byRank.put(ranking.rank(demand), 0) == null
                    && (lowest == null || ranking.rank(demand) > ranking.rank(lowest))) {
                lowest = demand;
            }
        }
        if (lowest != null && !priced.isEmpty()) {
            promote(problem, priced, lowest);
        }
        int tier = 0;
        for (Map.Entry<Integer, Integer> rank : byRank.entrySet()) {
            rank.setValue(tier++);
        }
    }

    private void promote(Problem problem, List<Demand> priced, Demand lowest) {
        SoloFeasibility solo = new SoloFeasibility(problem);
        LargeWork large = new LargeWork(problem);
        for (Demand demand : priced) {
            if (ranking.rank(demand) < ranking.rank(lowest) && ranking.unserved(demand) >= ranking.unserved(lowest)) {
                double affordable = ranking.unserved(demand) * demand.shareLeft() / Math.max(1, large.loads(demand));
                SoloResult trip = solo.best(demand, affordable);
                if (trip.possible() && trip.cost() <= affordable) {
                    promoted.add(demand.id());
                    byRank.put(ranking.rank(demand), 0);
                }
            }
        }
    }

    public int count() {
        return byRank.size();
    }

    /** The tier of one of the problem's requests, or {@link #NONE}. */
    public int of(Demand demand) {
        boolean optional = ranking.isPriced(demand) && !promoted.contains(demand.id());
        return optional ? NONE : byRank.getOrDefault(ranking.rank(demand), NONE);
    }

    /** What a plan with these shortfalls leaves unserved in each tier. */
    public UnservedShares unserved(List<Shortfall> shortfalls) {
        UnservedShares unserved = new UnservedShares(count());
        for (Shortfall shortfall : shortfalls) {
            unserved.add(of(shortfall.demand()), UnservedShares.exact(shortfall.share()));
        }
        return unserved;
    }
}

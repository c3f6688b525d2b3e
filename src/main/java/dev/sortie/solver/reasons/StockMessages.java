package dev.sortie.solver.reasons;

import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Shortfall;
import dev.sortie.solver.TimedRoute;
import dev.sortie.solver.evaluation.Goods;
import dev.sortie.solver.evaluation.Leftovers;
import dev.sortie.solver.triage.Ranking;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says how goods hold a request back: how many are short, and where the rest of them are. */
final class StockMessages {
    private final Problem problem;
    private final Evaluation evaluation;
    private final Ranking ranking;
    private final Leftovers leftovers;
    private final Map<List<Object>, Optional<Map<String, Long>>> withinReach = new HashMap<>();

    /** By rank and commodity: what requests of that rank or a higher one lack, and what is delivered to lower ones. */
    private final Map<Integer, Map<String, Long>> lackedFrom = new HashMap<>();

    private final Map<Integer, Map<String, Long>> deliveredBelow = new HashMap<>();

    StockMessages(Problem problem, Evaluation evaluation) {
        this.problem = problem;
        this.evaluation = evaluation;
        ranking = new Ranking(problem.operation());
        leftovers = new Leftovers(problem, evaluation);
    }

    /** Whether the vehicles that may serve it have none left of a commodity that it lacks, or too little if it may not be split. */
    boolean isShort(Shortfall shortfall) {
        Map<String, Long> left = withinReach(shortfall.demand());
        boolean splittable = shortfall.demand().request().work() instanceof Work.Need need && need.splittable();
        return left != null
                && shortfall.deliver().entrySet().stream()
                        .anyMatch(wanted ->
                                left.getOrDefault(wanted.getKey(), 0L) < (splittable ? 1 : wanted.getValue()));
    }

    /** The sentences that say what is missing. With {@code atAll}, it would be missing even if there were no other request. */
    String obstacle(Shortfall shortfall, boolean atAll) {
        Set<String> commodities = shortfall.deliver().keySet();
        for (TimedRoute route : evaluation.routes().values()) {
            for (Stop stop : route.stops()) {
                Map<String, Long> returned = stop.depot() == null ? Map.of() : Goods.only(stop.unloaded(), commodities);
                if (!returned.isEmpty() && !isShort(shortfall)) {
                    return "It waits for the " + Wording.goods(returned) + " that "
                            + route.route().vehicle() + " unloads at " + stop.depot() + " at "
                            + Wording.time(problem, Seconds.of(stop.start())) + ".";
                }
            }
        }
        Map<String, Long> left = withinReach(shortfall.demand());
        Map<String, Long> lacking = left == null ? Map.of() : Goods.beyond(shortfall.deliver(), left);
        if (lacking.isEmpty()) {
            return "No one vehicle that could serve it can get hold of " + Wording.goods(shortfall.deliver()) + "."
                    + elsewhere(shortfall);
        }
        if (atAll) {
            return "No vehicle that could serve it carries or can load " + Wording.goods(shortfall.deliver()) + "."
                    + elsewhere(shortfall);
        }
        Map<String, Long> despiteLower = Goods.beyond(lacking, deliveredBelow(ranking.rank(shortfall.demand())));
        return (despiteLower.isEmpty()
                        ? "Stock is short by " + Wording.goods(lacking)
                                + ", as it cannot be brought here before it goes to other requests."
                        : "Stock is short by " + Wording.goods(despiteLower)
                                + " once equal and higher priorities have had theirs.")
                + elsewhere(shortfall);
    }

    /** How much a restock must bring, since requests of equal and higher priority that are short take their part of it. */
    String amount(Shortfall shortfall) {
        Map<String, Long> lacked = lackedFrom.computeIfAbsent(ranking.rank(shortfall.demand()), rank -> {
            Map<String, Long> goods = new HashMap<>();
            evaluation.shortfalls().stream()
                    .filter(other -> ranking.rank(other.demand()) <= rank)
                    .forEach(other -> Goods.add(goods, other.deliver(), 1));
            return goods;
        });
        Map<String, Long> all = Goods.only(lacked, shortfall.deliver().keySet());
        return all.equals(shortfall.deliver())
                ? ""
                : " Requests of this priority and above lack " + Wording.goods(all) + " in all.";
    }

    /** Names a vehicle that ends its route with such goods on board. */
    private String elsewhere(Shortfall shortfall) {
        for (Map.Entry<String, Map<String, Long>> load : leftovers.onBoard().entrySet()) {
            Map<String, Long> goods =
                    Goods.only(load.getValue(), shortfall.deliver().keySet());
            if (!goods.isEmpty()) {
                return " The vehicle " + load.getKey() + " has " + Wording.goods(goods) + " to spare on board.";
            }
        }
        return "";
    }

    private Map<String, Long> deliveredBelow(int rank) {
        return deliveredBelow.computeIfAbsent(rank, key -> {
            Map<String, Long> goods = new HashMap<>();
            for (Demand demand : problem.demands()) {
                if (ranking.rank(demand) > rank && demand.request().work() instanceof Work.Need need) {
                    Goods.add(goods, need.deliver(), 1);
                }
            }
            evaluation.shortfalls().stream()
                    .filter(other -> ranking.rank(other.demand()) > rank)
                    .forEach(other -> Goods.add(goods, other.deliver(), -1));
            return goods;
        });
    }

    private @Nullable Map<String, Long> withinReach(Demand demand) {
        return withinReach
                .computeIfAbsent(
                        demand.terms(),
                        terms -> Optional.ofNullable(leftovers.withinReachOf(problem.starts().stream()
                                .filter(start -> demand.allows(start.vehicle()))
                                .toList())))
                .orElse(null);
    }
}

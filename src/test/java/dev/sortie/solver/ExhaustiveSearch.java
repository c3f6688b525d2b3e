package dev.sortie.solver;

import dev.sortie.model.Request;
import dev.sortie.model.Seconds;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The optimum of a tiny problem: every route of every vehicle, then every way to deal the requests out among them. */
final class ExhaustiveSearch {
    /** The cheapest solution, with its cost by this class's own arithmetic. */
    record Optimum(Solution solution, double cost) {}

    /** For up to 7 requests, each of these outweighs all routes and all lower requests together. */
    static final Map<String, Double> OUTWEIGHING = Map.of("A", 1e8, "B", 1e7, "C", 1e6);

    private final Problem problem;
    private final List<List<List<EveryRoute.Option>>> options = new ArrayList<>();
    private final EveryRoute.Option[] chosen;
    private Optimum best = new Optimum(Solution.EMPTY, Double.POSITIVE_INFINITY);

    private ExhaustiveSearch(Problem problem) {
        this.problem = problem;
        problem.starts().forEach(start -> options.add(EveryRoute.of(problem, start)));
        chosen = new EveryRoute.Option[options.size()];
    }

    static Optimum of(Problem problem) {
        ExhaustiveSearch search = new ExhaustiveSearch(problem);
        search.deal(0, (1 << problem.demands().size()) - 1, 0, Seconds.of(problem.now()));
        return search.best;
    }

    private void deal(int vehicle, int left, double cost, double finish) {
        if (vehicle == chosen.length) {
            leaveOut(left, cost + problem.operation().makespanPerHour() * (finish - Seconds.of(problem.now())) / 3600);
            return;
        }
        for (int subset = 0; subset <= left; subset++) {
            for (EveryRoute.Option option :
                    (subset & ~left) == 0 ? options.get(vehicle).get(subset) : List.<EveryRoute.Option>of()) {
                chosen[vehicle] = option;
                if (cost + option.cost() < best.cost()) {
                    deal(vehicle + 1, left & ~subset, cost + option.cost(), Math.max(finish, option.endsAt()));
                }
            }
        }
    }

    private void leaveOut(int left, double routesCost) {
        double cost = routesCost;
        Set<String> outsourced = new HashSet<>();
        for (int i = 0; i < problem.demands().size(); i++) {
            Request request = problem.demands().get(i).request();
            Double price = request.carrierPrice();
            if ((left >> i & 1) == 1) {
                double penalty = OUTWEIGHING.get(request.priority());
                cost += price == null ? penalty : price;
                if (price != null) {
                    outsourced.add(request.id());
                }
            }
        }
        if (cost < best.cost()) {
            Map<String, List<Task>> routes = new TreeMap<>();
            for (int i = 0; i < chosen.length; i++) {
                routes.put(problem.starts().get(i).id(), chosen[i].tasks());
            }
            best = new Optimum(new Solution(routes, outsourced), cost);
        }
    }
}

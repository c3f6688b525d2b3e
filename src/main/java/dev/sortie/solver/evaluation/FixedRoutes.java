package dev.sortie.solver.evaluation;

import dev.sortie.model.StopType;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Takes some vehicles and the work of their routes out of a problem, so that the others can be planned around them. */
public final class FixedRoutes {
    private final Evaluator evaluator;
    private final Map<String, List<Task>> routes;
    private final Map<String, List<Task>> served = new HashMap<>();

    /** {@code routes} is by vehicle. */
    public FixedRoutes(Evaluator evaluator, Map<String, List<Task>> routes) {
        this.evaluator = evaluator;
        this.routes = routes;
        for (List<Task> tasks : routes.values()) {
            for (Task task : tasks) {
                if (task.servesRequest()) {
                    served.computeIfAbsent(task.subject(), request -> new ArrayList<>())
                            .add(task);
                }
            }
        }
    }

    /** Fixes the routes of these vehicles, and every route with a hand-over, which the main search could not keep. */
    public static FixedRoutes of(Evaluator evaluator, Solution solution, Set<String> vehicles) {
        Map<String, List<Task>> routes = new LinkedHashMap<>();
        for (Start start : evaluator.problem().starts()) {
            List<Task> tasks = solution.tasksOf(start.id());
            if (vehicles.contains(start.id()) || tasks.stream().anyMatch(task -> task.meeting() != null)) {
                routes.put(start.id(), tasks);
            }
        }
        return new FixedRoutes(evaluator, routes);
    }

    /** The problem of the other vehicles. Its stock is less all that the fixed routes load, and has nothing that they unload. */
    public Problem rest() {
        Problem whole = evaluator.problem();
        Map<String, Map<String, Long>> stock = new LinkedHashMap<>(whole.stock());
        for (List<Task> tasks : routes.values()) {
            for (Task task : tasks) {
                if (task.type() == StopType.LOAD) {
                    stock.computeIfPresent(task.subject(), (depot, held) -> Goods.beyond(held, task.loaded()));
                }
            }
        }
        return whole.withStarts(whole.starts().stream()
                        .filter(start -> !routes.containsKey(start.id()))
                        .toList())
                .withDemands(whole.demands().stream()
                        .flatMap(demand -> restOf(demand).stream())
                        .toList())
                .withStock(stock);
    }

    /** What the fixed routes leave of a request for the other vehicles. */
    public Optional<Demand> restOf(Demand demand) {
        List<Task> visits = served.get(demand.id());
        if (visits == null) {
            Start carrier = evaluator.carrierOf(demand.id());
            return carrier != null && routes.containsKey(carrier.id()) ? Optional.empty() : Optional.of(demand);
        }
        if (!(demand.request().work() instanceof Work.Need whole) || !whole.splittable()) {
            return Optional.empty();
        }
        Work.Need need = whole;
        for (Task visit : visits) {
            need = new Work.Need(
                    need.site(),
                    Goods.beyond(need.deliver(), visit.unloaded()),
                    Goods.beyond(need.collect(), visit.loaded()),
                    true);
        }
        return need.units() == 0
                ? Optional.empty()
                : Optional.of(demand.withRequest(demand.request().withWork(need).withCarrierPrice(null)));
    }

    /** Adds the fixed routes to a solution of {@link #rest}. */
    public Solution restore(Solution found) {
        Map<String, List<Task>> all = new LinkedHashMap<>(found.routes());
        all.putAll(routes);
        return new Solution(all, found.outsourced());
    }
}

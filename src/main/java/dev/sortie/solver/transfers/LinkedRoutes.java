package dev.sortie.solver.transfers;

import dev.sortie.model.Meeting;
import dev.sortie.model.Request;
import dev.sortie.model.StopType;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The routes of a solution that hold meetings. The search engine knows none, so it gets them undone or not at all. */
final class LinkedRoutes {
    private final Solution solution;
    private final Map<String, List<Task>> linked = new LinkedHashMap<>();

    LinkedRoutes(Solution solution) {
        this.solution = solution;
        solution.routes().forEach((vehicle, tasks) -> {
            if (tasks.stream().anyMatch(task -> task.meeting() != null)) {
                linked.put(vehicle, tasks);
            }
        });
    }

    boolean isEmpty() {
        return linked.isEmpty();
    }

    /** The solution without meetings: each courier drops off what it would have handed over, at the end of its route. */
    Solution undone() {
        Map<String, List<Task>> routes = new LinkedHashMap<>(solution.routes());
        linked.forEach((vehicle, tasks) -> {
            List<String> taken = items(tasks, StopType.TAKE_OVER);
            List<Task> alone = new ArrayList<>(tasks);
            alone.removeIf(task -> task.meeting() != null || (task.type() == StopType.DROPOFF && taken.contains(task.subject())));
            items(tasks, StopType.HAND_OVER).forEach(item -> alone.add(Task.of(StopType.DROPOFF, item)));
            routes.put(vehicle, alone);
        });
        return new Solution(routes, solution.outsourced());
    }

    /** The problem that is left for the other vehicles. */
    Problem remainderOf(Problem problem) {
        Map<String, Map<String, Long>> stock = new LinkedHashMap<>(problem.stock());
        Map<String, List<Task>> served = new HashMap<>();
        for (List<Task> tasks : linked.values()) {
            for (Task task : tasks) {
                if (task.type() == StopType.LOAD) {
                    stock.computeIfPresent(task.subject(), (depot, held) -> less(held, task.loaded()));
                } else if (task.servesRequest()) {
                    served.computeIfAbsent(task.subject(), request -> new ArrayList<>()).add(task);
                }
            }
        }
        List<Start> starts = new ArrayList<>();
        for (Start start : problem.starts()) {
            if (linked.containsKey(start.id())) {
                start.shipments().keySet().forEach(item -> served.putIfAbsent(item, List.of()));
            } else {
                starts.add(start);
            }
        }
        List<Demand> demands = new ArrayList<>();
        for (Demand demand : problem.demands()) {
            List<Task> visits = served.get(demand.id());
            Demand rest = visits == null ? demand : rest(demand, visits);
            if (rest != null) {
                demands.add(rest);
            }
        }
        return new Problem(problem.operation(), problem.now(), starts, demands, stock, problem.travel(), problem.published());
    }

    /** The solution without these routes. */
    Solution others() {
        Map<String, List<Task>> routes = new LinkedHashMap<>(solution.routes());
        routes.keySet().removeAll(linked.keySet());
        return new Solution(routes, solution.outsourced());
    }

    Solution joinedWith(Solution others) {
        Map<String, List<Task>> routes = new LinkedHashMap<>(others.routes());
        routes.putAll(linked);
        return new Solution(routes, others.outsourced());
    }

    private static @Nullable Demand rest(Demand demand, List<Task> visits) {
        Request request = demand.request();
        if (!(request.work() instanceof Work.Need whole) || !whole.splittable()) {
            return null;
        }
        Work.Need need = whole;
        for (Task visit : visits) {
            need = new Work.Need(need.site(), less(need.deliver(), visit.unloaded()), less(need.collect(), visit.loaded()), true);
        }
        Request part = new Request(request.id(), need, request.priority(), request.skills(), null, request.pinnedTo(), request.details());
        return need.units() == 0 ? null : new Demand(part, demand.wholeUnits(), demand.declinedBy(), demand.delivered());
    }

    private static Map<String, Long> less(Map<String, Long> goods, Map<String, Long> taken) {
        Map<String, Long> left = new LinkedHashMap<>(goods);
        left.replaceAll((commodity, units) -> units - taken.getOrDefault(commodity, 0L));
        left.values().removeIf(units -> units <= 0);
        return left;
    }

    private static List<String> items(List<Task> tasks, StopType side) {
        List<String> items = new ArrayList<>();
        for (Task task : tasks) {
            Meeting meeting = task.meeting();
            if (meeting != null && task.type() == side) {
                items.addAll(meeting.items());
            }
        }
        return items;
    }
}

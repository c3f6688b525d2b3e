package dev.sortie.solver.search.routes;

import dev.sortie.model.StopType;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import dev.sortie.solver.search.compiled.CommodityIndex;
import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes a working plan out as a solution, adding the load quantities and breaks that the search keeps implicit. */
public final class SolutionWriter {
    private SolutionWriter() {}

    public static Solution of(WorkingPlan plan) {
        Model model = plan.model;
        Map<String, List<Task>> routes = new LinkedHashMap<>();
        for (WorkingRoute route : plan.routes) {
            if (route.size > 0) {
                routes.put(route.vehicle.start.id(), tasksOf(route));
            }
        }
        Set<String> outsourced = new LinkedHashSet<>();
        for (CompiledRequest request : model.requests) {
            if (request.prefersCarrier() && isUntouched(plan, request)) {
                outsourced.add(request.demand.id());
            }
        }
        return new Solution(routes, outsourced);
    }

    private static boolean isUntouched(WorkingPlan plan, CompiledRequest request) {
        for (int node = request.firstNode; node < request.firstNode + request.nodeCount; node++) {
            if (plan.routeOf[node] != Node.NONE) {
                return false;
            }
        }
        return true;
    }

    public static List<Task> tasksOf(WorkingRoute route) {
        List<Task> tasks = new ArrayList<>(route.size + 1);
        if (route.vehicle.bulk) {
            addBulkLoad(route, tasks);
        }
        int[] breaks = route.vehicle.breaks.length > 0 ? new BreakPlacement(route).after : new int[0];
        int taken = 0;
        for (int p = 0; p <= route.size; p++) {
            if (p > 0) {
                tasks.add(route.at(p).isLoad() ? loadAt(route, p) : serviceAt(route, p));
            }
            while (taken < breaks.length && breaks[taken] == p) {
                tasks.add(Task.of(StopType.BREAK, Integer.toString(taken++)));
            }
        }
        return tasks;
    }

    private static void addBulkLoad(WorkingRoute route, List<Task> tasks) {
        CommodityIndex goods = route.model.goods;
        double[] total = new double[goods.commodities];
        for (int p = 1; p <= route.size; p++) {
            for (int c = 0; c < total.length; c++) {
                total[c] += route.portions.give[route.node[p] * total.length + c];
            }
        }
        Map<String, Long> loaded = goods.named(total, 0, 1);
        if (!loaded.isEmpty()) {
            tasks.add(new Task(StopType.LOAD, depotName(route, route.vehicle.depots[0]), Map.of(), loaded, null));
        }
    }

    private static Task loadAt(WorkingRoute route, int position) {
        CommodityIndex goods = route.model.goods;
        LoadProfile loadProfile = route.loadProfile;
        double[] change = new double[goods.commodities];
        for (int c = 0; c < change.length; c++) {
            change[c] = loadProfile.rows[position * loadProfile.stride + c]
                    - loadProfile.rows[(position - 1) * loadProfile.stride + c];
        }
        String depot = depotName(route, route.node[position]);
        return new Task(StopType.LOAD, depot, goods.named(change, 0, -1), goods.named(change, 0, 1), null);
    }

    private static String depotName(WorkingRoute route, int node) {
        return route.model.problem.operation().depots().get(node).id();
    }

    private static Task serviceAt(WorkingRoute route, int position) {
        CommodityIndex goods = route.model.goods;
        Node node = route.at(position);
        int at = node.id * goods.commodities;
        return new Task(
                node.type,
                route.model.requests[node.request].demand.id(),
                goods.named(route.portions.give, at, 1),
                goods.named(route.portions.take, at, 1),
                null);
    }
}

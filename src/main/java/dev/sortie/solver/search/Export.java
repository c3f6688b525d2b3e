package dev.sortie.solver.search;

import dev.sortie.model.StopType;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes a state out as a solution, with the quantities and breaks that the engine keeps implicit. */
final class Export {
    private Export() {}

    static Solution of(State state) {
        Model model = state.model;
        Map<String, List<Task>> routes = new LinkedHashMap<>();
        for (Tour tour : state.tours) {
            if (tour.size > 0) {
                routes.put(tour.rig.start.id(), tasksOf(tour));
            }
        }
        Set<String> outsourced = new LinkedHashSet<>();
        for (Job job : model.jobs) {
            if (job.prefersCarrier() && isUntouched(state, job)) {
                outsourced.add(job.demand.id());
            }
        }
        return new Solution(routes, outsourced);
    }

    private static boolean isUntouched(State state, Job job) {
        for (int node = job.firstNode; node < job.firstNode + job.nodeCount; node++) {
            if (state.tourOf[node] != Node.NONE) {
                return false;
            }
        }
        return true;
    }

    private static List<Task> tasksOf(Tour tour) {
        List<Task> tasks = new ArrayList<>(tour.size + 1);
        if (tour.rig.bulk) {
            addBulkLoad(tour, tasks);
        }
        int[] breaks = tour.rig.breaks.length > 0 ? new BreakPlacement(tour).after : new int[0];
        int taken = 0;
        for (int p = 0; p <= tour.size; p++) {
            if (p > 0) {
                tasks.add(tour.at(p).isLoad() ? loadAt(tour, p) : serviceAt(tour, p));
            }
            while (taken < breaks.length && breaks[taken] == p) {
                tasks.add(Task.of(StopType.BREAK, Integer.toString(taken++)));
            }
        }
        return tasks;
    }

    private static void addBulkLoad(Tour tour, List<Task> tasks) {
        Goods goods = tour.model.goods;
        double[] total = new double[goods.commodities];
        for (int p = 1; p <= tour.size; p++) {
            for (int c = 0; c < total.length; c++) {
                total[c] += tour.portions.give[tour.node[p] * total.length + c];
            }
        }
        Map<String, Long> loaded = goods.named(total, 0, 1);
        if (!loaded.isEmpty()) {
            tasks.add(new Task(StopType.LOAD, depotName(tour, tour.rig.depots[0]), Map.of(), loaded, null));
        }
    }

    private static Task loadAt(Tour tour, int position) {
        Goods goods = tour.model.goods;
        Cargo cargo = tour.cargo;
        double[] change = new double[goods.commodities];
        for (int c = 0; c < change.length; c++) {
            change[c] = cargo.rows[position * cargo.stride + c] - cargo.rows[(position - 1) * cargo.stride + c];
        }
        String depot = depotName(tour, tour.node[position]);
        return new Task(StopType.LOAD, depot, goods.named(change, 0, -1), goods.named(change, 0, 1), null);
    }

    private static String depotName(Tour tour, int node) {
        return tour.model.problem.operation().depots().get(node).id();
    }

    private static Task serviceAt(Tour tour, int position) {
        Goods goods = tour.model.goods;
        Node node = tour.at(position);
        int at = node.id * goods.commodities;
        return new Task(
                node.type,
                tour.model.jobs[node.job].demand.id(),
                goods.named(tour.portions.give, at, 1),
                goods.named(tour.portions.take, at, 1),
                null);
    }
}

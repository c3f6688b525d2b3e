package dev.sortie.solver.search.moves;

import dev.sortie.model.Seconds;
import dev.sortie.model.StopType;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.insertion.ExactCheck;
import dev.sortie.solver.search.insertion.Insertion;
import dev.sortie.solver.search.routes.SearchScope;
import dev.sortie.solver.search.routes.SolutionWriter;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tries whether requests could be added to a solution at any cost, one at a time and without keeping them. */
public final class TrialInsertion {
    /** A split request that gets so many more visits counts as served, which keeps a trial of large work short. */
    private static final int MOST_VISITS = 12;

    /**
     * How a request could be added. Times are epoch seconds.
     *
     * @param complete false if there would still be a rest, for which only more trips of the same kind are needed
     * @param vehicles those whose routes would change
     * @param depots those at which these routes would move other goods than now
     * @param servedAt when the last of the request's stops would start
     * @param endsAt when the last of these routes would end
     */
    public record Outcome(
            double cost,
            boolean complete,
            List<String> vehicles,
            List<String> depots,
            double servedAt,
            double endsAt) {}

    private final Model model;
    private final WorkingPlan plan;
    private final Insertion insertion;

    /** The problem must have a vehicle and a request. */
    public TrialInsertion(Problem problem, Solution solution) {
        model = new Model(problem, solution);
        plan = WarmStart.read(model, solution);
        insertion = new Insertion(plan, new SearchScope(model), new ExactCheck(plan), new SplitMix(0));
        insertion.choice.wholeness = 1;

        insertion.mostNewVisits = MOST_VISITS;
    }

    /** Returns null unless all that is missing of the request would be served or, with {@code anyPart}, some of it. */
    public @Nullable Outcome of(String id, boolean anyPart) {
        CompiledRequest request = model.index.of(id);
        if (request == null) {
            return null;
        }
        double before = plan.routesCost() + plan.makespanCost();
        int visits = visits(request);
        boolean feasible = insertion.insert(request, Double.MAX_VALUE, Double.POSITIVE_INFINITY, Node.NONE);
        boolean enough = anyPart || !plan.absent.contains(request.id) || visits(request) - visits >= MOST_VISITS;
        Outcome outcome = feasible && enough && plan.touchedRoutes.size > 0 && plan.touchedRequests.size == 1
                ? describe(request, plan.routesCost() + plan.makespanCost() - before)
                : null;
        plan.undo();
        return outcome;
    }

    private int visits(CompiledRequest request) {
        int visits = 0;
        for (int node = request.firstNode; node < request.firstNode + request.nodeCount; node++) {
            visits += plan.routeOf[node] == Node.NONE ? 0 : 1;
        }
        return visits;
    }

    private Outcome describe(CompiledRequest request, double cost) {
        List<String> vehicles = new ArrayList<>();
        Set<String> depots = new TreeSet<>();
        double servedAt = 0;
        double endsAt = 0;
        for (int i = 0; i < plan.touchedRoutes.size; i++) {
            WorkingRoute route = plan.routes[plan.touchedRoutes.get(i)];
            vehicles.add(route.vehicle.start.id());
            endsAt = Math.max(endsAt, route.end());
            for (int p = 1; p <= route.size; p++) {
                if (route.at(p).request == request.id) {
                    servedAt = Math.max(
                            servedAt, route.times[p * WorkingRoute.STRIDE + WorkingRoute.DEPART] - route.at(p).service);
                }
            }
            Map<String, List<Task>> earlier = loadsByDepot(plan.routeBefore(route.vehicle.id));
            loadsByDepot(route).forEach((depot, loads) -> {
                if (!loads.equals(earlier.get(depot))) {
                    depots.add(depot);
                }
            });
        }
        double now = Seconds.of(model.problem.now());
        return new Outcome(
                cost, !plan.absent.contains(request.id), vehicles, List.copyOf(depots), now + servedAt, now + endsAt);
    }

    private static Map<String, List<Task>> loadsByDepot(WorkingRoute route) {
        return SolutionWriter.tasksOf(route).stream()
                .filter(task -> task.type() == StopType.LOAD)
                .collect(Collectors.groupingBy(Task::subject));
    }
}

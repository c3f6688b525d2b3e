package dev.sortie.solver;

import dev.sortie.model.VehicleState.Stuck;
import dev.sortie.solver.evaluation.FallbackPlan;
import dev.sortie.solver.evaluation.FixedRoutes;
import dev.sortie.solver.evaluation.RefusedPlan;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the vehicles or requests that make planning fail, so that the rest can be planned without them. The routes that the
 * evaluator refused are suspected first. Failing that, it halves the fleet and the requests again and again, and sets
 * aside whichever of the two has the smaller share at fault.
 */
final class Isolation {
    private final Problem problem;
    private final Evaluator evaluator;
    private final Solution earlier;
    private final RuntimeException fault;
    private final Function<Problem, Checked> repair;
    private final Map<String, Stuck> stuck = new LinkedHashMap<>();
    private final Set<String> faultyRequests = new HashSet<>();

    /**
     * Prepares to isolate a fault.
     *
     * @param repair plans a part of the problem from the {@code earlier} solution, and throws if it cannot
     */
    Isolation(Problem problem, Solution earlier, RuntimeException fault, Function<Problem, Checked> repair) {
        this.problem = problem;
        this.earlier = earlier;
        this.fault = fault;
        this.repair = repair;
        evaluator = new Evaluator(problem);
    }

    /** The plan around what is at fault. If that cannot be found, it is the earlier routes, as far as they are still feasible. */
    Checked plan() {
        if (fault instanceof RefusedPlan refused) {
            refused.checked().evaluation().routes().forEach((vehicle, route) -> {
                if (!route.feasible()) {
                    stuck.put(vehicle, infeasible(route.violations()));
                }
            });
        }
        Checked planned = stuck.isEmpty() ? null : planRest(repair);
        if (planned == null) {
            stuck.clear();
            bisect();
            planned = planRest(repair);
        }
        if (nothingCanBeTimed()) {
            throw fault;
        }
        return planned != null ? planned : withoutSearch();
    }

    /** Whether the whole fleet is stuck and no earlier route can even be timed. The caller then does best to keep its plan. */
    private boolean nothingCanBeTimed() {
        List<TimedRoute> routes = problem.starts().stream()
                .filter(start -> !earlier.tasksOf(start.id()).isEmpty())
                .map(start -> evaluator.route(start, earlier, Map.of()))
                .toList();
        return stuck.size() == problem.starts().size()
                && !routes.isEmpty()
                && routes.stream().allMatch(route -> route.stops().isEmpty());
    }

    /** Plans all that {@link #plan} has not set aside, and adds the stuck vehicles' routes. Returns null if that fails too. */
    @Nullable
    Checked planRest(Function<Problem, Checked> planner) {
        try {
            FixedRoutes fixed = new FixedRoutes(evaluator, routesOfStuck());
            Problem rest = fixed.rest();
            List<Demand> sound = rest.demands().stream()
                    .filter(demand -> !faultyRequests.contains(demand.id()))
                    .toList();
            Solution solution =
                    fixed.restore(planner.apply(rest.withDemands(sound)).solution());
            Evaluation evaluation = evaluator.evaluate(solution);
            return evaluation.feasibleApartFrom(stuck.keySet())
                    ? new Checked(solution, evaluation, fault.toString(), Map.copyOf(stuck))
                    : null;
        } catch (RuntimeException again) {
            return null;
        }
    }

    private Map<String, List<Task>> routesOfStuck() {
        Map<String, List<Task>> kept = new LinkedHashMap<>();
        List<Start> starts = problem.starts().stream()
                .filter(start -> stuck.containsKey(start.id()))
                .toList();
        starts.forEach(start -> kept.put(start.id(), FallbackPlan.commitments(evaluator, start)));
        Evaluator own = new Evaluator(problem.withStarts(starts));
        for (Start start : starts) {
            Map<String, List<Task>> tried = new HashMap<>(kept);
            tried.put(start.id(), earlier.tasksOf(start.id()));
            Evaluation evaluation = own.evaluate(new Solution(tried, Set.of()));
            if (evaluation.routeOf(start.id()).feasible() && evaluation.feasibleApartFrom(stuck.keySet())) {
                kept.put(start.id(), earlier.tasksOf(start.id()));
            }
        }
        return kept;
    }

    private void bisect() {
        Map<Start, RuntimeException> vehicles = new LinkedHashMap<>();
        findFaults(problem.starts(), this::withOnly, vehicles);
        // A vehicle that fails with no work at all would make every request look faulty.
        Map<Demand, RuntimeException> requests = new LinkedHashMap<>();
        boolean fleetFails = faultIn(problem.withDemands(List.of())) != null;
        if (!fleetFails) {
            findFaults(problem.demands(), problem::withDemands, requests);
        }
        if (!requests.isEmpty()
                && (vehicles.isEmpty()
                        || (long) requests.size() * problem.starts().size()
                                < (long) vehicles.size() * problem.demands().size())) {
            requests.keySet().forEach(demand -> faultyRequests.add(demand.id()));
        } else {
            vehicles.forEach((start, own) -> stuck.put(
                    start.id(),
                    own instanceof RefusedPlan refused
                            ? infeasible(refused.checked().evaluation().violations())
                            : new Stuck(
                                    Stuck.Cause.FAULT,
                                    "Planning its route failed: " + own + ". See the service's log.")));
        }
    }

    /** The problem with only these vehicles, and without the shipments that others have on board. */
    private Problem withOnly(List<Start> starts) {
        Map<String, List<Task>> others = new HashMap<>();
        problem.starts().forEach(start -> others.put(start.id(), List.of()));
        starts.forEach(start -> others.remove(start.id()));
        return new FixedRoutes(evaluator, others).rest();
    }

    /** Notes each of the suspects that makes planning fail by itself. */
    private <T> void findFaults(List<T> suspects, Function<List<T>, Problem> withOnly, Map<T, RuntimeException> found) {
        RuntimeException own = suspects.isEmpty() ? null : faultIn(withOnly.apply(suspects));
        if (own != null && suspects.size() == 1) {
            found.put(suspects.get(0), own);
        } else if (own != null) {
            findFaults(suspects.subList(0, suspects.size() / 2), withOnly, found);
            findFaults(suspects.subList(suspects.size() / 2, suspects.size()), withOnly, found);
        }
    }

    private @Nullable RuntimeException faultIn(Problem part) {
        try {
            Checked unused = repair.apply(part);
            return null;
        } catch (RuntimeException own) {
            return own;
        }
    }

    private Checked withoutSearch() {
        Checked standing = FallbackPlan.from(evaluator, earlier);
        standing.evaluation()
                .routes()
                .forEach((vehicle, route) -> stuck.put(
                        vehicle,
                        route.feasible()
                                ? new Stuck(
                                        Stuck.Cause.FAULT,
                                        "Planning failed for the whole fleet: " + fault + ". See the service's log.")
                                : infeasible(route.violations())));
        return new Checked(standing.solution(), standing.evaluation(), fault.toString(), Map.copyOf(stuck));
    }

    private static Stuck infeasible(List<String> violations) {
        return new Stuck(
                Stuck.Cause.INFEASIBLE,
                "No feasible route was found: " + violations.get(0)
                        + ". Check the vehicle's load, shift and breaks. The rest of the fleet is planned without it.");
    }
}

package dev.sortie.dispatch.horizon;

import dev.sortie.dispatch.progress.Movements;
import dev.sortie.dispatch.progress.NextShift;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Unassigned;
import dev.sortie.model.VehicleState;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Reasons;
import dev.sortie.solver.Shortfall;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import dev.sortie.solver.TimedRoute;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Makes a solution the plan. It chooses the departures, has the evaluator check the result, and rewrites the routes that differ. */
final class PlanAdoption {
    private final DispatchState state;
    private final ReplanScope scope;
    private final Problem problem;
    private final Solution solution;
    private final Evaluator evaluator;
    private final Map<String, VehicleState.Stuck> stuck;
    private final Map<String, Instant> departures = new HashMap<>();
    private final Set<String> touched = new LinkedHashSet<>();

    /** The routes of idle vehicles that are not yet due at their end. Each is empty, or has one place to stand by. */
    private final Map<String, List<Stop>> idling = new HashMap<>();

    PlanAdoption(
            DispatchState state,
            ReplanScope scope,
            Problem problem,
            Solution solution,
            Map<String, VehicleState.Stuck> stuck) {
        this.stuck = new StuckRoutes(state).all(stuck);
        this.state = state;
        this.scope = scope;
        this.problem = problem;
        this.solution = solution;
        evaluator = new Evaluator(problem);
    }

    /** Adopts the solution if it is feasible and leaves out just what the present plan does. Returns whether it did. */
    boolean adoptIfUnchanged() {
        if (!stuck.isEmpty()
                || scope.vehicles().stream()
                        .anyMatch(vehicle -> state.route(vehicle.id()).stuck() != null)) {
            return false;
        }
        chooseDepartures();
        Evaluation evaluation = evaluator.evaluate(solution, departures);
        if (!evaluation.feasible()) {
            return false;
        }
        List<Unassigned> unassigned = new ArrayList<>();
        for (Shortfall shortfall : evaluation.shortfalls()) {
            Unassigned known = Objects.requireNonNull(
                            state.requests.get(shortfall.demand().id()))
                    .verdict()
                    .unassigned();
            if (known == null || !known.remaining().equals(shortfall.remaining())) {
                return false;
            }
            unassigned.add(known);
        }
        write(evaluation, unassigned);
        return true;
    }

    /** Changes nothing if the evaluator refuses the solution. */
    void adopt() {
        chooseDepartures();
        Evaluation evaluation = evaluator.evaluate(solution, departures);
        if (!evaluation.feasibleApartFrom(stuck.keySet())) {
            problem.starts().stream()
                    .filter(start -> !stuck.containsKey(start.id())
                            && !solution.tasksOf(start.id()).isEmpty())
                    .forEach(start -> {
                        touched.add(start.id());
                        departures.remove(start.id());
                        if (state.route(start.id()).fixed() == 0) {
                            departures.put(
                                    start.id(),
                                    new Departures(evaluator, state.conditions.changes())
                                            .withoutLongWait(start, solution.tasksOf(start.id()), start.readyAt()));
                        }
                    });
            evaluation = evaluator.evaluate(solution, departures);
        }
        if (!evaluation.feasibleApartFrom(stuck.keySet())) {
            departures.keySet().removeIf(vehicle -> !solution.tasksOf(vehicle).isEmpty());
            evaluation = evaluator.evaluate(solution, departures);
        }
        if (!evaluation.feasibleApartFrom(stuck.keySet())) {
            throw new IllegalStateException("The evaluator refused a plan: " + evaluation.violations());
        }
        write(
                evaluation,
                evaluation.shortfalls().isEmpty()
                        ? List.of()
                        : Reasons.of(problem, new Checked(solution, evaluation, null, stuck)));
    }

    private void write(Evaluation evaluation, List<Unassigned> unassigned) {
        markStuck(evaluation);
        Map<String, List<Stop>> routes = new LinkedHashMap<>();
        for (String vehicle : touched) {
            routes.put(
                    vehicle,
                    new ArrayList<>(idling.getOrDefault(
                            vehicle, evaluation.routeOf(vehicle).stops())));
        }
        StopIds.assign(state, routes);
        for (Map.Entry<String, List<Stop>> route : routes.entrySet()) {
            rewrite(
                    route.getKey(),
                    route.getValue(),
                    evaluation.routeOf(route.getKey()).route().departure());
        }
        carryRiders();
        recordVerdicts(unassigned);
        new Costing(state).update(problem, evaluation);
    }

    private void markStuck(Evaluation evaluation) {
        for (FleetVehicle fleetVehicle : scope.vehicles()) {
            String vehicle = fleetVehicle.id();
            state.put(state.route(vehicle).withStuck(stuck.get(vehicle)));
            if (stuck.containsKey(vehicle)) {
                List<Task> tasks = solution.tasksOf(vehicle);
                TimedRoute route = evaluation.routes().get(vehicle);
                if (route == null || route.stops().size() < Math.max(1, tasks.size())) {
                    touched.remove(vehicle);
                    new StuckRoutes(state)
                            .strip(
                                    vehicle,
                                    stop -> tasks.stream()
                                            .anyMatch(task -> task.type() == stop.type()
                                                    && task.subject().equals(stop.request())));
                }
            }
        }
    }

    private void chooseDepartures() {
        Departures timing = new Departures(evaluator, state.conditions.changes());
        Standby standby = new Standby(state, problem, solution);
        Set<String> ridden = new RollingHorizon(state).riders().keySet();
        for (Start start : problem.starts()) {
            String vehicle = start.id();
            List<Task> tasks = solution.tasksOf(vehicle);
            LiveRoute liveRoute = state.route(vehicle);
            boolean standing = state.location(vehicle).leg() == null;
            if (!state.pendingReplan.toRetime().contains(vehicle)
                    && tasks.equals(problem.published().tasksOf(vehicle))
                    && tasks.stream().allMatch(task -> task.meeting() == null)) {
                if (standing && !liveRoute.stops().isEmpty()) {
                    departures.put(vehicle, liveRoute.route().departure());
                }
                continue;
            }
            touched.add(vehicle);
            if (liveRoute.fixed() > 0 || stuck.containsKey(vehicle)) {
                continue;
            }
            Stop first = liveRoute.first();
            if (!tasks.isEmpty()) {
                departures.put(
                        vehicle,
                        ridden.contains(vehicle)
                                ? timing.withoutLongWait(start, tasks, start.readyAt())
                                : timing.choose(start, tasks));
            } else if (standing || first == null || first.type() != StopType.END) {
                boolean homeward = state.windingDown || ridden.contains(vehicle);
                Stop spot = homeward ? null : standby.choose(start);
                Instant call = homeward ? start.readyAt() : timing.latestDeparture(start);
                if (spot != null || call == null || start.location().equals(problem.endOf(start))) {
                    idling.put(vehicle, spot == null ? List.of() : List.of(spot));
                } else {
                    departures.put(vehicle, call);
                }
            }
        }
    }

    private void rewrite(String vehicle, List<Stop> open, Instant departure) {
        LiveRoute liveRoute = state.route(vehicle);
        Stop first = liveRoute.first();
        boolean goesOn = liveRoute.fixed() > 0
                || (state.location(vehicle).leg() != null
                        && first != null
                        && !open.isEmpty()
                        && first.id().equals(open.get(0).id())
                        && first.location().equals(open.get(0).location())
                        && !departure.isAfter(
                                Objects.requireNonNull(evaluator.start(vehicle)).readyAt()));
        if (!goesOn) {
            new Movements(state).halt(vehicle);
            liveRoute = state.route(vehicle).leaving(departure);
        }
        Map<String, String> venues = new TreeMap<>();
        List<Task> tasks = solution.tasksOf(vehicle);
        for (int i = 0; i < tasks.size(); i++) {
            if (tasks.get(i).meeting() != null) {
                venues.put(open.get(i).id(), tasks.get(i).subject());
            }
        }
        List<Stop> stops = new ArrayList<>(liveRoute.commitments());
        stops.addAll(open);
        state.put(liveRoute.with(stops, liveRoute.fixed()).meetingAt(venues));
    }

    /** A courier in a van reaches its end when the van does. */
    private void carryRiders() {
        for (String vehicle : state.vehicles.keySet()) {
            String van = state.location(vehicle).ridingIn();
            LiveRoute liveRoute = state.route(vehicle);
            Stop end = liveRoute.first();
            if (van != null && end != null) {
                state.route(van).stops().stream()
                        .filter(stop -> stop.location().equals(end.location()))
                        .findFirst()
                        .map(stop -> Stop.at(end.id(), StopType.END, end.location(), stop.arrival()))
                        .ifPresent(arrival -> state.put(liveRoute.with(List.of(arrival), 0)));
            }
        }
    }

    private void recordVerdicts(List<Unassigned> unassigned) {
        Map<String, Unassigned> left = new HashMap<>();
        unassigned.forEach(entry -> left.put(entry.request(), entry));
        for (Start start : problem.starts()) {
            for (String item : start.shipments().keySet()) {
                if (evaluator.demand(item) == null) {
                    left.put(
                            item,
                            new NextShift(state).explain(Objects.requireNonNull(state.requests.get(item)), start));
                }
            }
        }
        List<OpenRequest> changed = new ArrayList<>();
        for (OpenRequest openRequest : scope.requests()) {
            OpenRequest.Verdict old = openRequest.verdict();
            boolean outsourced = solution.outsourced().contains(openRequest.id());
            if (old.outsourced() != outsourced || !Objects.equals(old.unassigned(), left.get(openRequest.id()))) {
                changed.add(openRequest.with(
                        new OpenRequest.Verdict(outsourced, left.get(openRequest.id()), old.stopIds())));
            }
        }
        changed.forEach(state::put);
    }
}

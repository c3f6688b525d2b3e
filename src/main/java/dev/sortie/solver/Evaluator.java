package dev.sortie.solver;

import dev.sortie.Internal;
import dev.sortie.model.Cost;
import dev.sortie.model.Depot;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Meeting;
import dev.sortie.model.Request;
import dev.sortie.model.Route;
import dev.sortie.model.Seconds;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.solver.evaluation.Coverage;
import dev.sortie.solver.evaluation.Meetings;
import dev.sortie.solver.evaluation.RouteWalk;
import dev.sortie.solver.evaluation.StockLedger;
import dev.sortie.solver.triage.Tiers;
import dev.sortie.solver.triage.Urgency;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Defines what a plan costs and whether it is feasible. It follows each route stop by stop, in time linear in their
 * number. Every vehicle leaves as soon as it may and starts each stop as early as it can. One instance serves any
 * number of solutions of its problem, on any thread.
 *
 * <p>The main search times and prices routes with code of its own, so the evaluator is a check on it. The two share only the route rules and the rates and tiers of priorities. The hand-over search also times routes itself, but takes change costs and the sizes of goods
 * from here, and has the evaluator choose among its results.
 */
public final class Evaluator {
    private final Problem problem;
    private final Map<String, Start> starts = new HashMap<>();
    private final Map<String, Demand> demands = new HashMap<>();
    private final Map<String, Depot> depots = new HashMap<>();
    private final Map<String, Start> carriers = new HashMap<>();
    private final Stability stability;

    // These two are made on first use. They do not change, so it does no harm if two threads each make one.
    private volatile @Nullable Urgency urgency;
    private volatile @Nullable Tiers tiers;

    public Evaluator(Problem problem) {
        this.problem = problem;
        for (Start start : problem.starts()) {
            starts.put(start.id(), start);
            for (String shipment : start.shipments().keySet()) {
                carriers.put(shipment, start);
            }
        }
        for (Demand demand : problem.demands()) {
            demands.put(demand.id(), demand);
        }
        for (Depot depot : problem.operation().depots()) {
            depots.put(depot.id(), depot);
        }
        stability = new Stability(problem.published(), problem.operation().changeCost());
    }

    public Evaluation evaluate(Solution solution) {
        return evaluate(solution, Map.of());
    }

    /** Judges a whole solution in which some vehicles leave later than they could; {@code departures} is by vehicle. */
    public Evaluation evaluate(Solution solution, Map<String, Instant> departures) {
        List<String> violations = new ArrayList<>();
        Map<String, TimedRoute> timed = new HashMap<>();
        Map<String, TimedRoute> routes = new LinkedHashMap<>();
        Cost cost = Cost.ZERO;
        double steering = 0;
        double now = Seconds.of(problem.now());
        double finish = now;
        for (Start start : problem.starts()) {
            TimedRoute route = time(start, solution, departures, timed);
            routes.put(start.id(), route);
            violations.addAll(route.violations());
            cost = cost.plus(route.cost());
            steering += stability.steering(start, solution.tasksOf(start.id()))
                    + urgency().costOf(route.stops());
            finish = Math.max(finish, route.endsAt());
        }
        for (Map.Entry<String, List<Task>> route : solution.routes().entrySet()) {
            Start start = starts.get(route.getKey());
            if (start != null) {
                Meetings.check(start, routes, violations);
            } else if (!route.getValue().isEmpty()) {
                violations.add(route.getKey() + " is not available");
            }
        }
        StockLedger.follow(problem, routes.values(), violations);
        Coverage coverage = new Coverage(this, solution, violations);
        double makespan = problem.operation().makespanPerHour() * (finish - now) / 3600;
        cost = cost.plus(new Cost(0, 0, 0, 0, 0, 0, coverage.carrierCost(), coverage.unservedCost(), makespan));
        return new Evaluation(routes, cost, steering, coverage.shortfalls(), violations);
    }

    /**
     * Whether one plan is better than another. It is if it leaves less unserved of the highest priority in which they differ,
     * counting only requests that must be served. If they differ in none, its objective must be lower by more than a margin.
     */
    public boolean isBetter(Evaluation one, Evaluation other, double margin) {
        int order = one.shortfalls().isEmpty() && other.shortfalls().isEmpty()
                ? 0
                : tiers().unserved(one.shortfalls()).compareWith(tiers().unserved(other.shortfalls()));
        return order != 0 ? order < 0 : one.objective() < other.objective() - margin;
    }

    /** Times one route by itself, which leaves out stock and coverage. A courier's hand-over needs the whole solution.
     */
    public TimedRoute route(Start start, List<Task> tasks) {
        return route(start, tasks, start.readyAt());
    }

    /** Times one route by itself, leaving at {@code departure} if that is after the vehicle is ready. */
    public TimedRoute route(Start start, List<Task> tasks, Instant departure) {
        return route(start, tasks, departure, Map.of());
    }

    /** Times a courier's route, given the timed routes of the vans that it meets. */
    public TimedRoute route(Start start, List<Task> tasks, Instant departure, Map<String, TimedRoute> vans) {
        double leaves = Math.max(Seconds.of(start.readyAt()), Seconds.of(departure));
        try {
            return new RouteWalk(this, start, leaves, vans).follow(tasks);
        } catch (InvalidInput refusal) {
            throw refusal;
        } catch (RuntimeException fault) {
            // One route that cannot be timed must not keep the others from being judged.
            Route none = new Route(start.id(), 0, start.readyAt(), List.of());
            return new TimedRoute(
                    none, Cost.ZERO, 0, Double.NEGATIVE_INFINITY, List.of(start.id() + " cannot be timed: " + fault));
        }
    }

    /** Times one route of a solution, and for that the routes of any vans that it hands over to. */
    public TimedRoute route(Start start, Solution solution, Map<String, Instant> departures) {
        return time(start, solution, departures, new HashMap<>());
    }

    public Problem problem() {
        return problem;
    }

    public Stability stability() {
        return stability;
    }

    @Internal
    public Urgency urgency() {
        Urgency known = urgency;
        if (known == null) {
            known = new Urgency(problem);
            urgency = known;
        }
        return known;
    }

    @Internal
    public Tiers tiers() {
        Tiers known = tiers;
        if (known == null) {
            known = new Tiers(problem);
            tiers = known;
        }
        return known;
    }

    public @Nullable Start start(String vehicle) {
        return starts.get(vehicle);
    }

    public @Nullable Demand demand(String request) {
        return demands.get(request);
    }

    /** What is left to do of a request; null if the problem does not hold it. */
    @Internal
    public @Nullable Request request(String id) {
        Demand demand = demands.get(id);
        return demand == null ? null : demand.request();
    }

    /** The vehicle that has this shipment on board at its start, if any has. */
    public @Nullable Start carrierOf(String request) {
        return carriers.get(request);
    }

    @Internal
    public @Nullable Depot depot(String id) {
        return depots.get(id);
    }

    /** A van's times never depend on a courier's, so its route is timed first. */
    private TimedRoute time(
            Start start, Solution solution, Map<String, Instant> departures, Map<String, TimedRoute> timed) {
        TimedRoute known = timed.get(start.id());
        if (known != null) {
            return known;
        }
        List<Task> tasks = solution.tasksOf(start.id());
        for (Task task : tasks) {
            Meeting meeting = task.type() == StopType.HAND_OVER ? task.meeting() : null;
            Start van = meeting == null ? null : starts.get(meeting.partner());
            if (van != null && van.is(Vehicle.Role.VAN) && start.is(Vehicle.Role.COURIER)) {
                time(van, solution, departures, timed);
            }
        }
        TimedRoute route = route(start, tasks, departures.getOrDefault(start.id(), start.readyAt()), timed);
        timed.put(start.id(), route);
        return route;
    }
}

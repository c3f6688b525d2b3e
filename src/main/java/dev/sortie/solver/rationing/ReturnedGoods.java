package dev.sortie.solver.rationing;

import dev.sortie.model.Depot;
import dev.sortie.model.Priority;
import dev.sortie.model.Route;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Shortfall;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import dev.sortie.solver.TimedRoute;
import dev.sortie.solver.evaluation.FixedRoutes;
import dev.sortie.solver.evaluation.Goods;
import dev.sortie.solver.evaluation.Leftovers;
import dev.sortie.solver.evaluation.RouteClock;
import dev.sortie.solver.evaluation.StockLedger;
import dev.sortie.solver.search.Search;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Brings goods that one vehicle has to spare to requests that only others can serve, by way of a depot. The search plans
 * each route on the stock that is there now, so this comes after it.
 *
 * <p>A live plan only has the goods unloaded, and they are planned for others once they are really there. A plan that is
 * made once also holds those onward trips.
 */
public final class ReturnedGoods {
    /** What an hour's wait for the goods is taken to cost at least, so that of equally cheap places to unload the first is chosen. */
    private static final double LEAST_PER_HOUR = 1;

    private static final int MOST_TRIED_ALONE = 4;

    /** Goods that a vehicle unloads, as a depot of their own that opens at that time. */
    private record Delivery(String vehicle, String depot, Depot standIn) {}

    private final Evaluator evaluator;
    private final Problem problem;
    private final Checked planned;
    private final Leftovers leftovers;
    private final List<Shortfall> waiting;
    private final Set<String> wanted = new TreeSet<>();

    public ReturnedGoods(Evaluator evaluator, Checked planned) {
        this.evaluator = evaluator;
        this.planned = planned;
        problem = evaluator.problem();
        leftovers = new Leftovers(problem, planned.evaluation());
        Map<String, Long> total = leftovers.total();
        waiting = planned.evaluation().shortfalls().stream()
                .filter(shortfall -> shortfall.couldUse(total))
                .toList();
        waiting.forEach(shortfall -> wanted.addAll(shortfall.deliver().keySet()));
    }

    /** The plan with a stop to unload on each route whose spare goods another vehicle could then deliver. */
    public Checked unloaded() {
        Map<String, List<Task>> unloading = new LinkedHashMap<>();
        leftovers.onBoard().forEach((vehicle, goods) -> {
            List<Task> tasks =
                    withUnloading(Objects.requireNonNull(evaluator.start(vehicle)), Goods.only(goods, wanted));
            if (tasks != null) {
                unloading.put(vehicle, tasks);
            }
        });
        // Vehicles that unload take no onward trips, so if all of them together are of no use, each is tried by itself.
        Set<String> useful = usefulOf(unloading);
        for (Map.Entry<String, List<Task>> one : unloading.entrySet()) {
            if (useful.isEmpty() && unloading.size() > 1 && unloading.size() <= MOST_TRIED_ALONE) {
                useful = usefulOf(Map.of(one.getKey(), one.getValue()));
            }
        }
        unloading.keySet().retainAll(useful);
        Checked unloaded = unloading.isEmpty() ? planned : with(unloading);
        return unloaded.evaluation().feasible() ? unloaded : planned;
    }

    /** The plan with the trips that deliver what its routes unload at depots. Their vehicles may wait at a depot for the goods. */
    public Checked deliveredOn() {
        List<Delivery> deliveries = deliveries(planned);
        Checked onward = onward(planned, deliveries);
        if (onward == null) {
            return planned;
        }
        Map<String, String> real = new HashMap<>();
        deliveries.forEach(delivery -> real.put(delivery.standIn().id(), delivery.depot()));
        Map<String, List<Task>> routes = new LinkedHashMap<>(onward.solution().routes());
        routes.replaceAll((vehicle, tasks) -> tasks.stream()
                .map(task -> task.type() != StopType.LOAD
                        ? task
                        : new Task(
                                task.type(),
                                real.getOrDefault(task.subject(), task.subject()),
                                task.unloaded(),
                                task.loaded(),
                                null))
                .toList());
        Evaluation found = onward.evaluation();
        Map<String, TimedRoute> timed = new LinkedHashMap<>(found.routes());
        timed.replaceAll((vehicle, route) -> atRealDepots(route, real));
        List<String> violations = new ArrayList<>();
        StockLedger.follow(problem, timed.values(), violations);
        Evaluation evaluation = new Evaluation(timed, found.cost(), found.steering(), found.shortfalls(), violations);
        return violations.isEmpty()
                ? new Checked(
                        new Solution(routes, onward.solution().outsourced()),
                        evaluation,
                        planned.fault(),
                        planned.stuck())
                : planned;
    }

    private static TimedRoute atRealDepots(TimedRoute timed, Map<String, String> real) {
        Route route = timed.route();
        List<Stop> stops = route.stops().stream()
                .map(stop -> real.containsKey(stop.depot())
                        ? stop.toBuilder().depot(real.get(stop.depot())).build()
                        : stop)
                .toList();
        return new TimedRoute(
                new Route(route.vehicle(), route.version(), route.departure(), stops),
                timed.cost(),
                timed.meters(),
                timed.endsAt(),
                timed.violations());
    }

    private Checked with(Map<String, List<Task>> routes) {
        return Checked.of(evaluator, new FixedRoutes(evaluator, routes).restore(planned.solution()));
    }

    /** Those of the vehicles whose goods others would load, if their routes were these. */
    private Set<String> usefulOf(Map<String, List<Task>> unloading) {
        if (unloading.isEmpty()) {
            return Set.of();
        }
        Checked unloaded = with(unloading);
        List<Delivery> deliveries = deliveries(unloaded);
        Checked onward = onward(unloaded, deliveries);
        Set<String> calledAt = new HashSet<>();
        if (onward != null) {
            onward.solution()
                    .routes()
                    .values()
                    .forEach(tasks -> tasks.stream()
                            .filter(task -> !task.loaded().isEmpty())
                            .forEach(task -> calledAt.add(task.subject())));
        }
        return deliveries.stream()
                .filter(delivery -> calledAt.contains(delivery.standIn().id()))
                .map(Delivery::vehicle)
                .collect(Collectors.toSet());
    }

    /** A vehicle's tasks with the best stop at which to unload these goods; null if there is none that could help. */
    private @Nullable List<Task> withUnloading(Start start, Map<String, Long> goods) {
        List<Task> tasks = planned.solution().tasksOf(start.id());
        if (goods.isEmpty() || tasks.stream().anyMatch(task -> task.meeting() != null)) {
            return null;
        }
        List<Task> best = null;
        double least = Double.POSITIVE_INFINITY;
        for (String depot : start.vehicle().loadingDepots()) {
            double perHour = costOfWaiting(start, depot, goods.keySet());
            for (int at = tasks.size();
                    perHour > 0
                            && at >= 0
                            && (at == tasks.size() || tasks.get(at).type() != StopType.LOAD);
                    at--) {
                List<Task> tried = new ArrayList<>(tasks);
                tried.add(at, new Task(StopType.LOAD, depot, goods, Map.of(), null));
                TimedRoute route = evaluator.route(start, tried);
                if (route.feasible()) {
                    double hours = (Seconds.of(route.stops().get(at).start()) - Seconds.of(problem.now())) / 3600;
                    double cost = route.cost().total() + evaluator.urgency().costOf(route.stops()) + perHour * hours;
                    best = cost < least ? tried : best;
                    least = Math.min(least, cost);
                }
            }
        }
        return best;
    }

    /** What it costs an hour that the goods are not at a depot; 0 if no other vehicle would fetch them from there. */
    private double costOfWaiting(Start holder, String depot, Set<String> commodities) {
        Map<String, Long> stock = leftovers.inDepots().get(depot);
        if (stock == null || problem.operation().depot(depot).standsForVehicle()) {
            return 0;
        }
        double perHour = 0;
        for (Shortfall shortfall : waiting) {
            Demand demand = shortfall.demand();
            if (!Collections.disjoint(Goods.beyond(shortfall.deliver(), stock).keySet(), commodities)
                    && problem.starts().stream()
                            .anyMatch(other -> !other.id().equals(holder.id())
                                    && demand.allows(other.vehicle())
                                    && other.vehicle().loadingDepots().contains(depot))) {
                Site site = ((Work.Need) demand.request().work()).site();
                String name = demand.request().priority();
                Priority priority = problem.operation().priority(name);
                boolean timed = site.deadline() != null || Double.isFinite(RouteClock.closing(site.windows()));
                perHour = Math.max(
                        perHour, Math.max(LEAST_PER_HOUR, timed ? priority.latePerHour() : priority.urgencyAs(name)));
            }
        }
        return perHour;
    }

    /** The wanted goods that a plan's routes unload at finite depots and do not load again. */
    private List<Delivery> deliveries(Checked checked) {
        Map<String, Map<String, Long>> left = new Leftovers(problem, checked.evaluation()).inDepots();
        List<Delivery> deliveries = new ArrayList<>();
        checked.evaluation().routes().forEach((vehicle, route) -> {
            for (Stop stop : route.stops()) {
                String id = stop.depot();
                Map<String, Long> spare = id == null ? null : left.get(id);
                if (id == null || spare == null) {
                    continue;
                }
                Map<String, Long> goods =
                        Goods.only(Goods.beyond(stop.unloaded(), Goods.beyond(stop.unloaded(), spare)), wanted);
                Depot depot = problem.operation().depot(id);
                List<Window> hours = (depot.windows().isEmpty() ? List.of(Window.ALWAYS) : depot.windows())
                        .stream()
                                .filter(window -> window.closes() >= Seconds.of(stop.departure()))
                                .map(window -> window.opens() > Seconds.of(stop.departure())
                                        ? window
                                        : new Window(stop.departure(), window.to()))
                                .toList();
                if (!goods.isEmpty() && !hours.isEmpty()) {
                    Goods.add(spare, goods, -1);
                    // No id that a user gives holds a line break.
                    deliveries.add(new Delivery(
                            vehicle,
                            id,
                            new Depot(
                                    id + "\n" + deliveries.size(),
                                    depot.location(),
                                    goods,
                                    hours,
                                    depot.serviceSeconds())));
                }
            }
        });
        return deliveries;
    }

    /** Plans the other vehicles again with the deliveries as depots. Returns null unless that serves more and is better than the first plan. */
    private @Nullable Checked onward(Checked checked, List<Delivery> deliveries) {
        if (deliveries.isEmpty()) {
            return null;
        }
        List<Depot> depots = new ArrayList<>(problem.operation().depots());
        Map<String, Map<String, Long>> stock = new LinkedHashMap<>(problem.stock());
        for (Delivery delivery : deliveries) {
            depots.add(delivery.standIn());
            stock.put(
                    delivery.standIn().id(),
                    Objects.requireNonNull(delivery.standIn().stock()));
        }
        List<Start> starts = new ArrayList<>();
        for (Start start : problem.starts()) {
            List<String> own = new ArrayList<>(start.vehicle().loadingDepots());
            deliveries.stream()
                    .filter(delivery -> own.contains(delivery.depot()))
                    .toList()
                    .forEach(delivery -> own.add(delivery.standIn().id()));
            starts.add(
                    start.withVehicle(start.vehicle().toBuilder().loadsAt(own).build()));
        }
        Evaluator extended =
                new Evaluator(problem.withOperation(problem.operation().withDepots(depots))
                        .withStock(stock)
                        .withStarts(starts));
        Set<String> kept = new HashSet<>(planned.stuck().keySet());
        deliveries.forEach(delivery -> kept.add(delivery.vehicle()));
        FixedRoutes fixed = FixedRoutes.of(extended, checked.solution(), kept);
        Checked onward = Checked.of(extended, fixed.restore(Search.fill(fixed.rest(), checked.solution())));
        Evaluation found = onward.evaluation();
        return found.feasible()
                        && !found.shortfalls().equals(planned.evaluation().shortfalls())
                        && evaluator.isBetter(found, planned.evaluation(), 0)
                ? onward
                : null;
    }
}

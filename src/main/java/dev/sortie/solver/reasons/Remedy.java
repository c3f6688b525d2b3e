package dev.sortie.solver.reasons;

import dev.sortie.model.Depot;
import dev.sortie.model.Operation;
import dev.sortie.model.Site;
import dev.sortie.model.Unassigned.Reason;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.model.rules.RouteRule;
import dev.sortie.model.rules.Rules;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Start;
import dev.sortie.solver.evaluation.RouteClock;
import dev.sortie.solver.search.moves.TrialInsertion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a coordinator could change to get a request planned.
 *
 * @param rule the route rule whose limit would be raised, if that is the kind
 */
record Remedy(Kind kind, @Nullable RouteRule rule) {
    /** In the order in which they are suggested. */
    enum Kind {
        WINDOW(Reason.WINDOW, "No vehicle can keep its window along with the other stops."),

        DEPOT_HOURS(Reason.WINDOW, "No vehicle can call at a depot while it is open and serve it too."),
        TRIPS(Reason.NO_CAPACITY, "It needs more load stops than the vehicles that could serve it have left."),
        RULE(Reason.NO_VEHICLE, ""),
        SHIFT(Reason.NO_VEHICLE, "No vehicle can finish it within its shift along with the other stops."),
        BREAKS(Reason.NO_VEHICLE, "No vehicle can serve it and take its breaks in time."),
        STOCK(Reason.NO_STOCK, "The stock that is left does not let a vehicle make the trips that it needs."),
        LOADS_AT(
                Reason.NO_CAPACITY,
                "The vehicles that could serve it may not load or unload where they would have to."),
        CAPACITY(Reason.NO_CAPACITY, "The vehicles that could serve it are too full.");

        final Reason reason;

        /** What is wrong, if this is the first remedy that a request needs. */
        final String obstacle;

        Kind(Reason reason, String obstacle) {
            this.reason = reason;
            this.obstacle = obstacle;
        }
    }

    static Remedy of(Kind kind) {
        return new Remedy(kind, null);
    }

    static List<Remedy> all() {
        List<Remedy> all = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            all.addAll(
                    kind == Kind.RULE
                            ? Rules.ALL.stream()
                                    .map(rule -> new Remedy(kind, rule))
                                    .toList()
                            : List.of(of(kind)));
        }
        return all;
    }

    /** Whether the problem has this limit anywhere. */
    boolean concerns(Problem problem) {
        return switch (kind) {
            case WINDOW -> true;
            case STOCK, DEPOT_HOURS -> problem.operation().depots().stream().anyMatch(depot -> limits(depot, problem));
            default -> problem.starts().stream().anyMatch(start -> limits(start, problem));
        };
    }

    private boolean limits(Depot depot, Problem problem) {
        return !depot.standsForVehicle()
                && (kind == Kind.STOCK
                        ? problem.stock().containsKey(depot.id())
                        : !depot.windows().isEmpty());
    }

    private boolean limits(Start start, Problem problem) {
        Vehicle vehicle = start.vehicle();
        return switch (kind) {
            case TRIPS -> vehicle.maxTrips() != null;
            case RULE -> vehicle.limit(field()) != null;
            case SHIFT -> vehicle.shift().to() != null;
            case BREAKS -> !start.breaks().isEmpty();
            case LOADS_AT ->
                depotsFor(vehicle, problem).size() > vehicle.loadingDepots().size();
            case CAPACITY -> !vehicle.capacity().isEmpty();
            case WINDOW, STOCK, DEPOT_HOURS -> false;
        };
    }

    /** The problem without this limit. Windows are kept open only for the requests that are {@code leftOut}. */
    Problem liftIn(Problem problem, Set<String> leftOut) {
        Operation operation = problem.operation();
        return switch (kind) {
            case WINDOW ->
                problem.withDemands(problem.demands().stream()
                        .map(demand -> leftOut.contains(demand.id()) ? keptOpen(demand) : demand)
                        .toList());
            case STOCK -> {
                Map<String, Map<String, Long>> stock = new HashMap<>(problem.stock());
                stock.keySet().removeIf(depot -> limits(operation.depot(depot), problem));
                yield problem.withStock(stock);
            }
            case DEPOT_HOURS ->
                problem.withOperation(operation.withDepots(operation.depots().stream()
                        .map(depot -> limits(depot, problem)
                                ? new Depot(
                                        depot.id(), depot.location(), depot.stock(), List.of(), depot.serviceSeconds())
                                : depot)
                        .toList()));
            default ->
                problem.withStarts(problem.starts().stream()
                        .map(start -> lifted(start, problem))
                        .toList());
        };
    }

    private Start lifted(Start start, Problem problem) {
        VehicleBuilder vehicle = start.vehicle().toBuilder();
        return switch (kind) {
            case TRIPS -> start.withVehicle(vehicle.maxTrips(null).build());
            case RULE -> start.withVehicle(vehicle.limit(field(), null).build());
            case SHIFT ->
                start.withVehicle(
                        vehicle.shift(new Window(start.vehicle().shift().from(), null))
                                .build());
            case BREAKS -> start.withBreaks(List.of());
            case LOADS_AT ->
                start.withVehicle(
                        vehicle.loadsAt(depotsFor(start.vehicle(), problem)).build());
            case CAPACITY -> start.withVehicle(vehicle.capacity(Map.of()).build());
            case WINDOW, STOCK, DEPOT_HOURS -> start;
        };
    }

    /** What to change so that a trial's outcome comes about, as an order that begins in lower case. */
    String advice(TrialInsertion.Outcome outcome, Problem problem) {
        List<Start> starts = problem.starts().stream()
                .filter(start -> outcome.vehicles().contains(start.id()) && limits(start, problem))
                .toList();
        String vehicles = Wording.few(
                starts.isEmpty()
                        ? outcome.vehicles()
                        : starts.stream().map(Start::id).toList());
        List<Depot> depots =
                outcome.depots().stream().map(problem.operation()::depot).toList();
        return switch (kind) {
            case WINDOW ->
                "widen the window"
                        + (outcome.complete() ? " to " + Wording.timeAfter(problem, outcome.servedAt()) : "");
            case STOCK -> "restock " + named(depots, depot -> limits(depot, problem));
            case DEPOT_HOURS -> "widen the opening hours of " + named(depots, depot -> limits(depot, problem));
            case TRIPS -> "raise maxTrips of " + vehicles;
            case RULE -> "raise " + field() + " of " + vehicles;
            case SHIFT ->
                "extend the shift of " + vehicles
                        + (outcome.complete() ? " to " + Wording.timeAfter(problem, outcome.endsAt()) : "");
            case BREAKS -> "move or drop the breaks of " + vehicles;
            case LOADS_AT ->
                "add "
                        + named(
                                depots,
                                depot -> starts.stream()
                                        .anyMatch(start ->
                                                !start.vehicle().loadingDepots().contains(depot.id())))
                        + " to loadsAt of " + vehicles;
            case CAPACITY -> "raise the capacity of " + vehicles;
        };
    }

    private static String named(List<Depot> depots, Predicate<Depot> concerned) {
        List<String> ids = depots.stream().filter(concerned).map(Depot::id).toList();
        return ids.isEmpty() ? "the depots" : (ids.size() == 1 ? "the depot " : "the depots ") + Wording.few(ids);
    }

    private String field() {
        return Objects.requireNonNull(rule).field().name();
    }

    private static List<String> depotsFor(Vehicle vehicle, Problem problem) {
        return Stream.concat(
                        vehicle.loadingDepots().stream(),
                        problem.operation().depots().stream()
                                .filter(depot -> !depot.standsForVehicle())
                                .map(Depot::id))
                .distinct()
                .toList();
    }

    private static Demand keptOpen(Demand demand) {
        Work work = demand.request().work();
        if (work instanceof Work.Shipment shipment) {
            work = new Work.Shipment(shipment.size(), keptOpen(shipment.pickup()), keptOpen(shipment.dropoff()));
        } else if (work instanceof Work.Need need) {
            work = new Work.Need(keptOpen(need.site()), need.deliver(), need.collect(), need.splittable());
        }
        return demand.withRequest(demand.request().withWork(work));
    }

    /** The site with a last window that never closes. */
    private static Site keptOpen(Site site) {
        double closing = RouteClock.closing(site.windows());
        List<Window> windows = site.windows().stream()
                .map(window -> window.closes() == closing ? new Window(window.from(), null) : window)
                .toList();
        return new Site(site.location(), windows, site.deadline(), site.serviceSeconds(), site.parkingSeconds());
    }
}

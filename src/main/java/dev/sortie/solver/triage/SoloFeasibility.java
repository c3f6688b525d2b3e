package dev.sortie.solver.triage;

import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import dev.sortie.model.rules.RouteRule;
import dev.sortie.model.rules.RouteTrace;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Start;
import dev.sortie.solver.evaluation.Goods;
import dev.sortie.solver.evaluation.RouteClock;
import dev.sortie.solver.triage.SoloResult.Obstacle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Checks whether any vehicle could serve a request if it had no other. Breaks and shipments on board are ignored, so
 * the check may be too hopeful, but an obstacle that it names is a real one.
 */
public final class SoloFeasibility {
    private final Problem problem;
    private final List<Start> kinds = new ArrayList<>();
    private final Map<String, Long> collectable = new HashMap<>();
    private final Map<String, Optional<Location>> ends = new HashMap<>();

    public SoloFeasibility(Problem problem) {
        this.problem = problem;
        for (Start start : problem.starts()) {
            if (kinds.isEmpty() || !kinds.get(kinds.size() - 1).isLike(start)) {
                kinds.add(start);
            }
        }
        for (Demand demand : problem.demands()) {
            if (demand.request().work() instanceof Work.Need need) {
                Goods.add(collectable, need.collect(), 1);
            }
        }
    }

    public boolean servable(Demand demand) {
        return best(demand, Double.POSITIVE_INFINITY).possible();
    }

    /**
     * Tries the vehicles in turn, and stops at one that could serve the request for {@code affordable} or less. If
     * there is none, it returns the result of the one that came closest.
     */
    public SoloResult best(Demand demand, double affordable) {
        SoloResult best = SoloResult.blocked(Obstacle.NO_VEHICLE, null);
        for (Start start : candidates(demand)) {
            best = best.or(of(demand, start));
            if (best.possible() ? best.cost() <= affordable : isPast(best, problem.now())) {
                break;
            }
        }
        return best;
    }

    /** Whether the window that it misses closed before now, so that no other vehicle can do better. */
    public static boolean isPast(SoloResult result, Instant now) {
        Site place = result.place();
        return result.obstacle() == Obstacle.WINDOW
                && place != null
                && RouteClock.closing(place.windows()) < Seconds.of(now);
    }

    private List<Start> candidates(Demand demand) {
        return demand.request().pinnedTo() == null && demand.declinedBy().isEmpty() ? kinds : problem.starts();
    }

    private SoloResult of(Demand demand, Start start) {
        Vehicle vehicle = start.vehicle();
        String pin = demand.request().pinnedTo();
        if ((pin != null && !pin.equals(start.id())) || demand.declinedBy().contains(start.id())) {
            return SoloResult.blocked(Obstacle.BARRED, start);
        }
        if (!demand.allows(vehicle)) {
            return SoloResult.blocked(Obstacle.SKILL, start);
        }
        if (demand.request().work() instanceof Work.Shipment shipment) {
            return fits(shipment.size(), start)
                    ? journey(start, null, demand.request())
                    : SoloResult.blocked(Obstacle.SIZE, start);
        }
        Work.Need need = (Work.Need) demand.request().work();
        if (!need.splittable() || need.units() == 0) {
            return visit(start, demand.request(), need.deliver(), need.collect());
        }
        SoloResult best = SoloResult.blocked(Obstacle.SIZE, start);
        for (Map.Entry<String, Long> part : need.deliver().entrySet()) {
            best = part.getValue() == 0
                    ? best
                    : best.or(visit(start, demand.request(), Map.of(part.getKey(), 1L), Map.of()));
        }
        for (Map.Entry<String, Long> part : need.collect().entrySet()) {
            best = part.getValue() == 0
                    ? best
                    : best.or(visit(start, demand.request(), Map.of(), Map.of(part.getKey(), 1L)));
        }
        return best;
    }

    private SoloResult visit(Start start, Request request, Map<String, Long> deliver, Map<String, Long> collect) {
        Work.Need need = (Work.Need) request.work();
        Operation operation = problem.operation();
        if (!fits(Goods.size(operation, deliver), start) || !fits(Goods.size(operation, collect), start)) {
            return SoloResult.blocked(Obstacle.SIZE, start);
        }

        SoloResult direct = journey(start, null, request);
        if (direct.obstacle() == Obstacle.NO_WAY && hasTripsLeft(start, 0)) {
            // Where closures bar the direct way, the one by a depot may be open.
            for (String depot : start.vehicle().loadingDepots()) {
                SoloResult byDepot = journey(start, operation.depot(depot), request);
                direct = byDepot.obstacle() == Obstacle.NO_WAY ? direct : direct.or(byDepot);
            }
        }
        if (direct.obstacle() == Obstacle.NO_WAY) {
            return direct;
        }
        boolean mustLoad = false;
        for (Map.Entry<String, Long> asked : deliver.entrySet()) {
            String commodity = asked.getKey();
            long elsewhere =
                    collectable.getOrDefault(commodity, 0L) - need.collect().getOrDefault(commodity, 0L);
            long lacking = asked.getValue() - start.load().getOrDefault(commodity, 0L) - elsewhere;
            mustLoad |= lacking > 0;
            if (lacking > stockFor(start, commodity)) {
                return SoloResult.blocked(Obstacle.NO_GOODS, start);
            }
        }
        if (!mustLoad) {
            return direct;
        }
        if (!hasTripsLeft(start, 0)) {
            return SoloResult.blocked(Obstacle.NO_TRIPS, start);
        }
        SoloResult best = SoloResult.blocked(Obstacle.SIZE, start);
        for (String depot : start.vehicle().loadingDepots()) {
            if (holdsAnyOf(depot, deliver)) {
                best = best.or(journey(start, operation.depot(depot), request));
            }
        }
        return best;
    }

    /** Whether the vehicle may make another load stop after so many planned ones. */
    public static boolean hasTripsLeft(Start start, int planned) {
        Integer most = start.vehicle().maxTrips();
        return !start.vehicle().loadingDepots().isEmpty() && (most == null || start.trips() + planned < most);
    }

    private boolean holdsAnyOf(String depot, Map<String, Long> goods) {
        Map<String, Long> stock = problem.stock().get(depot);
        for (String commodity : goods.keySet()) {
            if (stock == null || stock.getOrDefault(commodity, 0L) > 0) {
                return true;
            }
        }
        return false;
    }

    private long stockFor(Start start, String commodity) {
        long total = 0;
        for (String depot : start.vehicle().loadingDepots()) {
            Map<String, Long> stock = problem.stock().get(depot);
            if (stock == null) {
                return Long.MAX_VALUE;
            }
            total += stock.getOrDefault(commodity, 0L);
        }
        return total;
    }

    private boolean fits(Map<String, Double> size, Start start) {
        return Goods.excess(size, start.vehicle().capacity()) == null
                || Goods.excess(size, problem.capacityOf(start)) == null;
    }

    /** Times the trip from the start, by way of a depot if one is given, through the request's stops and to the end. */
    private SoloResult journey(Start start, @Nullable Depot depot, Request request) {
        RouteClock clock = new RouteClock(problem, start, Seconds.of(start.readyAt()));
        RouteTrace trace = new RouteTrace();
        trace.begin(clock.now());
        SoloResult missed = null;
        for (Map.Entry<StopType, Site> stop : stops(start, depot, request.work())) {
            StopType type = stop.getKey();
            Site site = stop.getValue();
            RouteClock.Visit visit = clock.visit(site, null);
            if (!visit.reached()) {
                return new SoloResult(Obstacle.NO_WAY, start, site, visit.arrival(), 0);
            }
            if (!visit.inWindow() && missed == null) {
                Obstacle closed = type == StopType.LOAD ? Obstacle.DEPOT_CLOSED : Obstacle.WINDOW;
                missed = new SoloResult(closed, start, site, visit.start(), 0);
            }
            trace.add(type, type.servesRequest() ? request : null, visit.start(), clock.now());
        }
        trace.end(clock.now(), clock.meters());
        return missed != null ? missed : withinLimits(start, clock, trace);
    }

    private List<Map.Entry<StopType, Site>> stops(Start start, @Nullable Depot depot, Work work) {
        List<Map.Entry<StopType, Site>> stops = new ArrayList<>();
        if (depot != null) {
            stops.add(Map.entry(StopType.LOAD, depot.site()));
        }
        if (work instanceof Work.Shipment shipment) {
            stops.add(Map.entry(StopType.PICKUP, shipment.pickup()));
            stops.add(Map.entry(StopType.DROPOFF, shipment.dropoff()));
        } else {
            stops.add(Map.entry(StopType.VISIT, ((Work.Need) work).site()));
        }
        ends.computeIfAbsent(start.id(), id -> Optional.ofNullable(problem.endOf(start)))
                .ifPresent(end -> stops.add(Map.entry(StopType.END, Site.at(end))));
        return stops;
    }

    private static SoloResult withinLimits(Start start, RouteClock clock, RouteTrace trace) {
        double cost = clock.cost().total();
        if (clock.now() > start.vehicle().shift().closes() + RouteClock.TIME_TOLERANCE) {
            return new SoloResult(Obstacle.SHIFT, start, null, clock.now(), cost);
        }
        List<RouteRule> broken = start.rules().brokenBy(trace, RouteClock.RULE_TOLERANCE);
        return broken.isEmpty()
                ? new SoloResult(Obstacle.NONE, start, null, clock.now(), cost)
                : new SoloResult(Obstacle.RULE, start, null, clock.now(), cost, broken.get(0));
    }
}

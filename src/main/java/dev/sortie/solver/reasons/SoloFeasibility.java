package dev.sortie.solver.reasons;

import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Start;
import dev.sortie.solver.evaluation.Goods;
import dev.sortie.solver.evaluation.RouteClock;
import dev.sortie.solver.reasons.SoloResult.Obstacle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Asks whether the fleet could serve a request if it had no other. The answer errs towards yes (breaks and what is on
 * board are left aside), so an obstacle that it names is a real one.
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

    /** The result of the first vehicle that could serve it for {@code affordable} or less, else of the one that comes closest. */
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
    static boolean isPast(SoloResult result, Instant now) {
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
                    ? journey(start, null, List.of(shipment.pickup(), shipment.dropoff()))
                    : SoloResult.blocked(Obstacle.SIZE, start);
        }
        Work.Need need = (Work.Need) demand.request().work();
        if (!need.splittable() || need.units() == 0) {
            return visit(start, need, need.deliver(), need.collect());
        }
        SoloResult best = SoloResult.blocked(Obstacle.SIZE, start);
        for (Map.Entry<String, Long> part : need.deliver().entrySet()) {
            best = part.getValue() == 0 ? best : best.or(visit(start, need, Map.of(part.getKey(), 1L), Map.of()));
        }
        for (Map.Entry<String, Long> part : need.collect().entrySet()) {
            best = part.getValue() == 0 ? best : best.or(visit(start, need, Map.of(), Map.of(part.getKey(), 1L)));
        }
        return best;
    }

    private SoloResult visit(Start start, Work.Need need, Map<String, Long> deliver, Map<String, Long> collect) {
        Operation operation = problem.operation();
        if (!fits(Goods.size(operation, deliver), start) || !fits(Goods.size(operation, collect), start)) {
            return SoloResult.blocked(Obstacle.SIZE, start);
        }
        List<Site> sites = List.of(need.site());
        SoloResult direct = journey(start, null, sites);
        boolean mustLoad = false;
        for (Map.Entry<String, Long> asked : deliver.entrySet()) {
            String commodity = asked.getKey();
            long elsewhere =
                    collectable.getOrDefault(commodity, 0L) - need.collect().getOrDefault(commodity, 0L);
            long lacking = asked.getValue() - start.load().getOrDefault(commodity, 0L) - elsewhere;
            mustLoad |= lacking > 0;
            if (lacking > stockFor(start, commodity) && direct.obstacle() != Obstacle.NO_WAY) {
                return SoloResult.blocked(Obstacle.NO_GOODS, start);
            }
        }
        if (!mustLoad || direct.obstacle() == Obstacle.NO_WAY) {
            return direct;
        }
        if (!hasTripsLeft(start, 0)) {
            return SoloResult.blocked(Obstacle.NO_TRIPS, start);
        }
        SoloResult best = SoloResult.blocked(Obstacle.SIZE, start);
        for (String depot : start.vehicle().loadingDepots()) {
            if (holdsAnyOf(depot, deliver)) {
                best = best.or(journey(start, operation.depot(depot), sites));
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

    /** The clock from the start, by way of a depot if one is given, through the sites and to the vehicle's end. */
    private SoloResult journey(Start start, @Nullable Depot depot, List<Site> sites) {
        List<Site> way = new ArrayList<>(sites);
        if (depot != null) {
            way.add(0, new Site(depot.location(), depot.windows(), null, depot.serviceSeconds(), 0));
        }
        Location end = ends.computeIfAbsent(start.id(), id -> Optional.ofNullable(problem.endOf(start)))
                .orElse(null);
        if (end != null) {
            way.add(Site.at(end));
        }
        RouteClock clock = new RouteClock(problem, start, Seconds.of(start.readyAt()));
        SoloResult missed = null;
        for (int i = 0; i < way.size(); i++) {
            Site site = way.get(i);
            double parking = clock.parkingAt(site);
            if (!clock.drive(site.location())) {
                return new SoloResult(Obstacle.NO_WAY, start, site, clock.now(), 0);
            }
            double ready = clock.now() + parking;
            double begin = RouteClock.opening(site.windows(), ready);
            if (Double.isInfinite(begin) && missed == null) {
                missed = new SoloResult(
                        depot != null && i == 0 ? Obstacle.DEPOT_CLOSED : Obstacle.WINDOW, start, site, ready, 0);
            }
            clock.stayUntil((Double.isInfinite(begin) ? ready : begin) + site.serviceSeconds());
        }
        return missed != null ? missed : withinLimits(start, clock);
    }

    private static SoloResult withinLimits(Start start, RouteClock clock) {
        Double most = start.vehicle().maxMeters();
        Obstacle obstacle = Obstacle.NONE;
        if (clock.now() > start.vehicle().shift().closes() + RouteClock.TIME_TOLERANCE) {
            obstacle = Obstacle.SHIFT;
        } else if (most != null && start.meters() + clock.meters() > most + RouteClock.METER_TOLERANCE) {
            obstacle = Obstacle.DISTANCE;
        }
        return new SoloResult(obstacle, start, null, clock.now(), clock.cost().total());
    }
}

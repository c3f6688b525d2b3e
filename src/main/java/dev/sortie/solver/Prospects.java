package dev.sortie.solver;

import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import dev.sortie.solver.Prospect.Obstacle;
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
final class Prospects {
    private final Problem problem;
    private final List<Start> kinds = new ArrayList<>();
    private final Map<String, Long> collectable = new HashMap<>();
    private final Map<String, Optional<Location>> ends = new HashMap<>();

    Prospects(Problem problem) {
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

    boolean servable(Demand demand) {
        return best(demand, Double.POSITIVE_INFINITY).possible();
    }

    /** The prospect of the first vehicle that could serve it for {@code affordable} or less, else of the one that comes closest. */
    Prospect best(Demand demand, double affordable) {
        Prospect best = Prospect.blocked(Obstacle.NO_VEHICLE, null);
        for (Start start : candidates(demand)) {
            best = best.or(of(demand, start));
            if (best.possible() ? best.cost() <= affordable : isPast(best, problem.now())) {
                break;
            }
        }
        return best;
    }

    /** Whether the window that it misses closed before now, so that no other vehicle can do better. */
    static boolean isPast(Prospect prospect, Instant now) {
        Site place = prospect.place();
        return prospect.obstacle() == Obstacle.WINDOW
                && place != null
                && Trip.closing(place.windows()) < Seconds.of(now);
    }

    private List<Start> candidates(Demand demand) {
        return demand.request().pinnedTo() == null && demand.declinedBy().isEmpty() ? kinds : problem.starts();
    }

    private Prospect of(Demand demand, Start start) {
        Vehicle vehicle = start.vehicle();
        String pin = demand.request().pinnedTo();
        if ((pin != null && !pin.equals(start.id())) || demand.declinedBy().contains(start.id())) {
            return Prospect.blocked(Obstacle.BARRED, start);
        }
        if (!demand.allows(vehicle)) {
            return Prospect.blocked(Obstacle.SKILL, start);
        }
        if (demand.request().work() instanceof Work.Shipment shipment) {
            return fits(shipment.size(), start)
                    ? journey(start, null, List.of(shipment.pickup(), shipment.dropoff()))
                    : Prospect.blocked(Obstacle.SIZE, start);
        }
        Work.Need need = (Work.Need) demand.request().work();
        if (!need.splittable() || need.units() == 0) {
            return visit(start, need, need.deliver(), need.collect());
        }
        Prospect best = Prospect.blocked(Obstacle.SIZE, start);
        for (Map.Entry<String, Long> part : need.deliver().entrySet()) {
            best = part.getValue() == 0 ? best : best.or(visit(start, need, Map.of(part.getKey(), 1L), Map.of()));
        }
        for (Map.Entry<String, Long> part : need.collect().entrySet()) {
            best = part.getValue() == 0 ? best : best.or(visit(start, need, Map.of(), Map.of(part.getKey(), 1L)));
        }
        return best;
    }

    private Prospect visit(Start start, Work.Need need, Map<String, Long> deliver, Map<String, Long> collect) {
        Operation operation = problem.operation();
        if (!fits(Goods.size(operation, deliver), start) || !fits(Goods.size(operation, collect), start)) {
            return Prospect.blocked(Obstacle.SIZE, start);
        }
        List<Site> sites = List.of(need.site());
        Prospect direct = journey(start, null, sites);
        boolean mustLoad = false;
        for (Map.Entry<String, Long> asked : deliver.entrySet()) {
            String commodity = asked.getKey();
            long elsewhere =
                    collectable.getOrDefault(commodity, 0L) - need.collect().getOrDefault(commodity, 0L);
            long lacking = asked.getValue() - start.load().getOrDefault(commodity, 0L) - elsewhere;
            mustLoad |= lacking > 0;
            if (lacking > stockFor(start, commodity) && direct.obstacle() != Obstacle.NO_WAY) {
                return Prospect.blocked(Obstacle.NO_GOODS, start);
            }
        }
        if (!mustLoad || direct.obstacle() == Obstacle.NO_WAY) {
            return direct;
        }
        if (!hasTripsLeft(start, 0)) {
            return Prospect.blocked(Obstacle.NO_TRIPS, start);
        }
        Prospect best = Prospect.blocked(Obstacle.SIZE, start);
        for (String depot : start.vehicle().loadingDepots()) {
            if (holdsAnyOf(depot, deliver)) {
                best = best.or(journey(start, operation.depot(depot), sites));
            }
        }
        return best;
    }

    /** Whether the vehicle may make another load stop after so many planned ones. */
    static boolean hasTripsLeft(Start start, int planned) {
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

    /** The trip from the start, by way of a depot if one is given, through the sites and to the vehicle's end. */
    private Prospect journey(Start start, @Nullable Depot depot, List<Site> sites) {
        List<Site> way = new ArrayList<>(sites);
        if (depot != null) {
            way.add(0, new Site(depot.location(), depot.windows(), null, depot.serviceSeconds(), 0));
        }
        Location end = ends.computeIfAbsent(start.id(), id -> Optional.ofNullable(problem.endOf(start)))
                .orElse(null);
        if (end != null) {
            way.add(Site.at(end));
        }
        Trip trip = new Trip(problem, start, Seconds.of(start.readyAt()));
        Prospect missed = null;
        for (int i = 0; i < way.size(); i++) {
            Site site = way.get(i);
            double parking = trip.parkingAt(site);
            if (!trip.drive(site.location())) {
                return new Prospect(Obstacle.NO_WAY, start, site, trip.now(), 0);
            }
            double ready = trip.now() + parking;
            double begin = Trip.opening(site.windows(), ready);
            if (Double.isInfinite(begin) && missed == null) {
                missed = new Prospect(
                        depot != null && i == 0 ? Obstacle.DEPOT_CLOSED : Obstacle.WINDOW, start, site, ready, 0);
            }
            trip.stayUntil((Double.isInfinite(begin) ? ready : begin) + site.serviceSeconds());
        }
        return missed != null ? missed : withinLimits(start, trip);
    }

    private static Prospect withinLimits(Start start, Trip trip) {
        Double most = start.vehicle().maxMeters();
        Obstacle obstacle = Obstacle.NONE;
        if (trip.now() > start.vehicle().shift().closes() + Trip.TIME_TOLERANCE) {
            obstacle = Obstacle.SHIFT;
        } else if (most != null && start.meters() + trip.meters() > most + Trip.METER_TOLERANCE) {
            obstacle = Obstacle.DISTANCE;
        }
        return new Prospect(obstacle, start, null, trip.now(), trip.cost().total());
    }
}

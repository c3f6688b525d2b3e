package dev.sortie.unruly;

import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Priority;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;
import dev.sortie.model.Work;
import dev.sortie.travel.Travel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Looks for a request that one vehicle, sent straight to it, would serve plainly better than the plan does, at no cost
 * to any request of the same priority or a higher one. It shares nothing with the solver but the travel times.
 */
final class RegretCheck {
    private static final double LEAST_GAIN_SECONDS = 1800;
    private static final double LONG_OVERDUE_SECONDS = 2 * 3600;

    /** A gain is plain if it is worth twice its cost and this much more. */
    private static final double LEAST_GAIN = 30;

    /** The contract's {@code urgencyPerHour} for A, B and C. */
    private static final double[] URGENCY_PER_HOUR = {60, 15, 0};

    private final Overview overview;
    private final ShiftLog log;
    private final Travel travel;
    private final List<VehicleState> fleet;
    private final boolean dayIsOver;

    /**
     * Takes only the vehicles whose drivers keep up. Once the day is over, goods on any parked vehicle count as within
     * reach, since there has been time to bring them back.
     */
    RegretCheck(Overview overview, ShiftLog log, Predicate<String> keepsUp, boolean dayIsOver) {
        this.overview = overview;
        this.log = log;
        this.dayIsOver = dayIsOver;
        travel = Travel.of(overview.operation(), overview.changes());
        fleet = overview.vehicles().values().stream()
                .filter(state -> keepsUp.test(state.vehicle().id()) && isDependable(state))
                .toList();
    }

    /** Leaves out a vehicle that is stale or overdue, and one that others count on or that may be riding in a van. */
    private boolean isDependable(VehicleState state) {
        List<Stop> stops = state.route().stops();
        Vehicle.Transfers transfers = state.vehicle().transfers();
        String account = Overview.ON_VEHICLE + state.vehicle().id();
        return !state.stale()
                && !isOverdueAtItsStop(state)
                && (stops.isEmpty() || !stops.get(0).departure().isBefore(overview.now()))
                && (stops.isEmpty() || transfers == null || transfers.role() == Vehicle.Role.VAN)
                && stops.stream().allMatch(stop -> stop.meeting() == null)
                && overview.stops().stream().noneMatch(stop -> account.equals(stop.depot()));
    }

    private boolean isOverdueAtItsStop(VehicleState state) {
        Stop first = state.arrived() ? state.route().stops().get(0) : null;
        return first != null
                && Seconds.of(overview.now())
                        > Seconds.of(first.start())
                                + Errand.serviceSeconds(first, overview)
                                + overview.operation().tracking().driftSeconds();
    }

    List<Finding> run() {
        List<Finding> findings = new ArrayList<>();
        for (RequestState state : overview.requests().values()) {
            if (Overview.isOpen(state) && state.status() != RequestState.Status.OUTSOURCED) {
                Optional<Finding> finding = state.unassigned() != null ? leftOut(state) : servedLate(state);
                finding.ifPresent(findings::add);
            }
        }
        return findings;
    }

    private Optional<Finding> leftOut(RequestState state) {
        List<Stop> planned = overview.stopsOf(state.request().id());
        Request rest = remainder(state, planned);
        if (rest == null) {
            return Optional.empty();
        }
        // Where the operation gives a price for leaving a request out, the plan may well prefer to pay it.
        Priority figures = overview.operation().priority(rest.priority());
        Priority price = figures.isPricedAs(rest.priority()) ? figures : null;
        double part = rest.work() instanceof Work.Need need && need.units() > 0
                ? (double) need.units() / ((Work.Need) state.request().work()).units()
                : 1;
        for (VehicleState vehicle : fleet) {
            // Of a need that takes many trips, the rest may follow as long as the vehicle is busy with such work.
            boolean busy =
                    !planned.isEmpty() && !servesOnlyLower(vehicle.route().stops(), rest);
            for (Errand errand : busy ? List.<Errand>of() : errands(vehicle, state, rest, false, price == null)) {
                Errand.Achieved achieved = goesRoundByAnotherStop(errand, rest) ? null : attempt(errand, rest);
                if (achieved != null
                        && (price == null
                                || isPlain(
                                        price.unserved() * part * achieved.share(),
                                        achieved.cost() + lateness(rest, achieved)))) {
                    boolean displaces = errand.first().size() + errand.rest().size()
                            < work(vehicle).size();
                    String kind =
                            dayIsOver ? "workLeftUndone" : displaces ? "displacedByLower" : "needlesslyUnassigned";
                    return Optional.of(complaint(
                            kind + ":" + Printout.word(state.unassigned().reason()), rest, errand, achieved));
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Whether a site is cut off from where the vehicle is, and the errand gets there only because an open stop happens to lie on
     * the other side of the closure. Legs on a plane are straight, so that is chance and no road.
     */
    private boolean goesRoundByAnotherStop(Errand errand, Request request) {
        List<Stop> first = errand.first();
        if (first.stream().allMatch(Stop::critical)) {
            return false;
        }
        Location from = first.get(0).critical()
                ? first.get(0).location()
                : errand.state().location();
        return Double.isInfinite(travel.arrival(
                errand.state().vehicle().profile(), from, destination(request).location(), Seconds.of(overview.now())));
    }

    private double lateness(Request request, Errand.Achieved achieved) {
        Site site = destination(request);
        double due = Seconds.of(site.deadline() == null ? overview.now() : site.deadline());
        double pickup = request.work() instanceof Work.Shipment shipment
                        && shipment.pickup().deadline() != null
                ? worthOfTime(request, shipment.pickup(), 0, achieved.start(), overview)
                : 0;
        return pickup + worthOfTime(request, site, due, achieved.start(), overview);
    }

    private Optional<Finding> servedLate(RequestState state) {
        List<Stop> planned = overview.stopsOf(state.request().id());
        Request rest = remainder(state, List.of());
        if (rest == null
                || planned.size() != (rest.work() instanceof Work.Shipment ? 2 : 1)
                || planned.stream().anyMatch(Stop::critical)) {
            return Optional.empty();
        }
        Site site = destination(rest);
        Stop last = planned.get(planned.size() - 1);
        double start = Math.max(Seconds.of(last.start()), believableStart(last));
        double soonest = Detour.opening(site.windows(), Seconds.of(overview.now()), 0);
        if (start - soonest < LEAST_GAIN_SECONDS || !isPlain(worthOfTime(rest, site, soonest, start, overview), 0)) {
            return Optional.empty();
        }
        for (VehicleState vehicle : fleet) {
            for (Errand errand : errands(vehicle, state, rest, true, false)) {
                Errand.Achieved achieved = attempt(errand, rest);
                if (achieved != null
                        && achieved.share() == 1
                        && start - achieved.start() >= LEAST_GAIN_SECONDS
                        && isPlain(worthOfTime(rest, site, achieved.start(), start, overview), achieved.cost())
                        && !collectsForOthers(planned)) {
                    return Optional.of(complaint(
                            start > Seconds.of(last.start())
                                    ? "leftWithSilentVehicle"
                                    : site.deadline() == null ? "urgentServedLast" : "needlesslyLate",
                            rest,
                            errand,
                            achieved));
                }
            }
        }
        return Optional.empty();
    }

    /** A vehicle that is long overdue is not believed to be about to go on, whatever its route says. */
    private double believableStart(Stop stop) {
        for (VehicleState state : overview.vehicles().values()) {
            List<Stop> stops = state.route().stops();
            if (stops.contains(stop)
                    && log.overdueSeconds(state.vehicle().id(), overview.now()) > LONG_OVERDUE_SECONDS) {
                return Seconds.of(overview.now()) + LONG_OVERDUE_SECONDS / 2;
            }
        }
        return Double.NEGATIVE_INFINITY;
    }

    /** Whether later stops may depend on what is collected here, which ties the visit to its vehicle. */
    private boolean collectsForOthers(List<Stop> planned) {
        Stop visit = planned.get(0);
        return overview.stops().stream()
                .anyMatch(stop -> stop.start().isAfter(visit.start())
                        && !Collections.disjoint(
                                stop.unloaded().keySet(), visit.loaded().keySet()));
    }

    /** What it costs a request to be served at {@code later} in place of {@code sooner}. */
    static double worthOfTime(Request request, Site site, double sooner, double later, Overview overview) {
        if (site.deadline() == null) {
            return Math.max(0, later - sooner) / 3600 * URGENCY_PER_HOUR[Overview.rank(request)];
        }
        double late = Math.max(0, later - Math.max(sooner, Seconds.of(site.deadline())));
        return late / 3600 * overview.operation().priority(request.priority()).latePerHour();
    }

    private static boolean isPlain(double gain, double cost) {
        return gain > 2 * cost + LEAST_GAIN;
    }

    private static Site destination(Request request) {
        return request.work() instanceof Work.Shipment shipment
                ? shipment.dropoff()
                : ((Work.Need) request.work()).site();
    }

    /** What is neither done nor on the given stops. A shipment on board is a mere visit by its vehicle. Null if nothing is left, or the shipment is in a retired vehicle. */
    private Request remainder(RequestState state, List<Stop> planned) {
        Request request = state.request();
        if (request.work() instanceof Work.Shipment shipment) {
            for (VehicleState carrier : overview.vehicles().values()) {
                if (carrier.shipments().contains(request.id())) {
                    Site stranded = new Site(
                            carrier.location(),
                            List.of(),
                            null,
                            shipment.pickup().serviceSeconds(),
                            0);
                    return carrier.vehicle().status() == Vehicle.Status.AVAILABLE
                            ? Edits.pin(
                                    request.withWork(new Work.Need(shipment.dropoff(), Map.of(), Map.of(), false)),
                                    carrier.vehicle().id())
                            : request.withWork(new Work.Shipment(shipment.size(), stranded, shipment.dropoff()));
                }
            }
            return log.wasPickedUp(request.id()) ? null : request;
        }
        Work.Need need = (Work.Need) request.work();
        Map<String, Long> deliver = Amounts.beyond(need.deliver(), state.delivered());
        Map<String, Long> collect = Amounts.beyond(need.collect(), state.collected());
        for (Stop stop : planned) {
            deliver = Amounts.beyond(deliver, stop.unloaded());
            collect = Amounts.beyond(collect, stop.loaded());
        }
        return need.units() > 0 && deliver.isEmpty() && collect.isEmpty()
                ? null
                : request.withWork(new Work.Need(need.site(), deliver, collect, need.splittable()));
    }

    /**
     * Every place in a vehicle's route after its critical stop, by way of no depot, one or two.
     *
     * @param moves whether the request's own stops are taken off the route first
     * @param displaces whether the later stops may be given up where all of them are of lower priority
     */
    private List<Errand> errands(
            VehicleState vehicle, RequestState state, Request request, boolean moves, boolean displaces) {
        List<Errand> errands = new ArrayList<>();
        if (!PlanChecks.mayServe(vehicle.vehicle(), state)
                || (request.pinnedTo() != null
                        && !request.pinnedTo().equals(vehicle.vehicle().id()))) {
            return errands;
        }
        List<Stop> stops = vehicle.route().stops().stream()
                .filter(stop -> stop.type() != StopType.END && stop.type() != StopType.WAIT)
                .filter(stop -> !moves || !request.id().equals(stop.request()))
                .toList();
        List<List<Depot>> calls = depotCalls(vehicle.vehicle());
        Map<String, Map<String, Long>> spare = spare(List.of());
        int committed = !stops.isEmpty() && stops.get(0).critical() ? 1 : 0;
        for (int place = committed; place <= stops.size(); place++) {
            List<Stop> first = stops.subList(0, place);
            List<Stop> rest = withoutBreaks(stops.subList(place, stops.size()));
            calls.forEach(depots -> errands.add(new Errand(vehicle, first, depots, rest, spare)));
        }
        List<Stop> open = stops.subList(committed, stops.size());
        if (displaces
                && servesOnlyLower(open, request)
                && open.stream()
                        .allMatch(
                                stop -> stop.depot() == null || stop.unloaded().isEmpty())) {
            List<Stop> first = stops.subList(0, committed);
            Set<String> onBoard = new HashSet<>(vehicle.shipments());
            first.forEach(stop -> PlanChecks.carry(stop, onBoard));
            List<Stop> dropoffs = open.stream()
                    .filter(stop -> onBoard.contains(stop.request()))
                    .toList();
            Map<String, Map<String, Long>> freed = spare(overview.vehicles().values().stream()
                    .map(other -> other.equals(vehicle) ? open : other.route().stops())
                    .filter(route -> servesOnlyLower(route, request))
                    .flatMap(List::stream)
                    .filter(stop -> !stop.critical())
                    .toList());
            calls.forEach(depots -> errands.add(new Errand(vehicle, first, depots, dropoffs, freed)));
        }
        return errands;
    }

    private static List<Stop> work(VehicleState vehicle) {
        return withoutBreaks(vehicle.route().stops());
    }

    private static List<Stop> withoutBreaks(List<Stop> stops) {
        return stops.stream()
                .filter(stop -> stop.request() != null || stop.depot() != null)
                .toList();
    }

    private boolean servesOnlyLower(List<Stop> stops, Request request) {
        return stops.stream()
                .filter(stop -> stop.request() != null)
                .allMatch(stop ->
                        Overview.rank(overview.requests().get(stop.request()).request()) > Overview.rank(request));
    }

    /** What each source holds beyond the plan's loads, those of the stops that are given up aside. */
    private Map<String, Map<String, Long>> spare(List<Stop> givenUp) {
        Map<String, Map<String, Long>> spare = overview.holdings();
        for (Stop stop : overview.stops()) {
            if (stop.depot() != null && !givenUp.contains(stop)) {
                spare.computeIfPresent(stop.depot(), (depot, goods) -> Amounts.minus(goods, stop.loaded()));
            }
        }
        return spare;
    }

    private List<List<Depot>> depotCalls(Vehicle vehicle) {
        List<Depot> sources = new ArrayList<>(vehicle.loadingDepots().stream()
                .map(overview.operation()::depot)
                .toList());
        overview.vehicles().forEach((id, other) -> {
            boolean parked = other.vehicle().status() == Vehicle.Status.OUT_OF_SERVICE || dayIsOver;
            if (parked
                    && !id.equals(vehicle.id())
                    && !vehicle.loadingDepots().isEmpty()
                    && !other.load().isEmpty()) {
                sources.add(new Depot(Overview.ON_VEHICLE + id, other.location(), other.load(), List.of(), 0));
            }
        });
        List<List<Depot>> calls = new ArrayList<>(List.of(List.of()));
        sources.forEach(one -> calls.add(List.of(one)));
        for (Depot one : sources) {
            sources.stream()
                    .filter(other -> !other.equals(one) && other.stock() != null && one.stock() != null)
                    .forEach(other -> calls.add(List.of(one, other)));
        }
        return calls;
    }

    private Errand.Achieved attempt(Errand errand, Request request) {
        return errand.attempt(
                request, overview, travel.ways(errand.state().vehicle().profile()), log);
    }

    private static Finding complaint(String kind, Request request, Errand errand, Errand.Achieved achieved) {
        return new Finding(
                kind,
                errand.describe() + ", and serve " + Math.round(100 * achieved.share()) + "% of what is left of "
                        + request.id() + " at " + Printout.time(Seconds.toInstant(achieved.start())) + ", for "
                        + Math.round(achieved.cost()));
    }
}

package dev.sortie.solver.evaluation;

import dev.sortie.model.Break;
import dev.sortie.model.Cost;
import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Meeting;
import dev.sortie.model.Request;
import dev.sortie.model.Route;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import dev.sortie.model.rules.RouteRule;
import dev.sortie.model.rules.RouteTrace;
import dev.sortie.model.rules.VehicleRules;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import dev.sortie.solver.TimedRoute;
import dev.sortie.travel.Travel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows one route task by task, timing it and noting each constraint that it breaks. An instance is used for one
 * route.
 */
public final class RouteWalk {
    private final Evaluator evaluator;
    private final Problem problem;
    private final Start start;
    private final Vehicle vehicle;
    private final Map<String, TimedRoute> vans;
    private final double departure;
    private final Map<String, Double> capacity;
    private final RouteClock clock;
    private final Cargo cargo;
    private final StopLog log;
    private final List<String> violations = new ArrayList<>();
    private final BitSet breaksTaken = new BitSet();
    private int trips;
    private boolean onlyCommitments = true;
    private @Nullable Stop alighting;

    /** Prepares the walk; {@code vans} holds the timed routes of the vans that this vehicle hands over to. */
    public RouteWalk(Evaluator evaluator, Start start, double departure, Map<String, TimedRoute> vans) {
        this.evaluator = evaluator;
        this.start = start;
        this.departure = departure;
        this.vans = vans;
        problem = evaluator.problem();
        vehicle = start.vehicle();
        capacity = problem.capacityOf(start);
        clock = new RouteClock(problem, start, departure);
        cargo = new Cargo(problem.operation(), start);
        log = new StopLog(start);
        trips = start.trips();
    }

    public TimedRoute follow(List<Task> tasks) {
        Route route = new Route(start.id(), 0, Seconds.toInstant(departure), log.stops());
        if (tasks.isEmpty() && !start.used()) {
            checkNothingIsLeftOnBoard();
            return new TimedRoute(route, Cost.ZERO, 0, Double.NEGATIVE_INFINITY, violations);
        }
        for (Task task : tasks) {
            require(alighting == null, task, "follows a ride home");
            perform(task);
            String unit = capacity.isEmpty() ? null : Goods.excess(cargo.size(), capacity);
            if (unit != null) {
                refuse(task, "is over capacity in " + unit);
            }
        }
        checkNothingIsLeftOnBoard();
        goToEnd();
        checkLimits(route, !tasks.isEmpty());
        return new TimedRoute(route, clock.cost(), clock.meters(), clock.now(), violations);
    }

    private void perform(Task task) {
        StopType type = task.type();
        boolean movesGoods = !task.unloaded().isEmpty() || !task.loaded().isEmpty();
        require(!movesGoods || type == StopType.LOAD || type == StopType.VISIT, task, "cannot move goods");
        require(
                !Goods.anyNegative(task.unloaded()) && !Goods.anyNegative(task.loaded()),
                task,
                "has a negative quantity");
        onlyCommitments &= type == StopType.BREAK
                || (type == StopType.DROPOFF && start.shipments().containsKey(task.subject()));
        switch (type) {
            case LOAD -> load(task);
            case VISIT, PICKUP, DROPOFF -> serve(task);
            case BREAK -> rest(task);
            case HAND_OVER -> handOver(task);
            case TAKE_OVER -> takeOver(task);
            case WAIT, END -> skip(task, "is not a task");
        }
    }

    private void load(Task task) {
        Depot depot = evaluator.depot(task.subject());
        if (depot == null) {
            skip(task, "names no depot");
            return;
        }
        require(vehicle.loadingDepots().contains(depot.id()), task, "is at a depot where it may not load");
        Integer most = vehicle.maxTrips();
        trips++;
        require(most == null || trips <= most, task, "is one trip too many");
        stopAt(task, null, depot.site(), false);
        require(cargo.exchange(task.unloaded(), task.loaded()), task, "unloads goods that are not on board");
    }

    private void serve(Task task) {
        Demand demand = evaluator.demand(task.subject());
        Site site = demand == null ? null : task.siteIn(demand.request().work());
        if (demand == null || site == null) {
            skip(task, "is not asked for");
            return;
        }
        boolean carried = start.shipments().containsKey(demand.id());
        require(carried || demand.allows(vehicle), task, "is barred by skills, a pin or the driver's word");
        boolean commitment = evaluator.carrierOf(demand.id()) != null;
        stopAt(task, demand.request(), site, commitment);
        if (!(demand.request().work() instanceof Work.Shipment shipment)) {
            require(cargo.exchange(task.unloaded(), task.loaded()), task, "hands out goods that are not on board");
        } else if (task.type() == StopType.PICKUP) {
            require(!commitment && cargo.take(demand.id(), shipment.size()), task, "has been picked up already");
        } else {
            require(cargo.drop(demand.id()), task, "is not on board");
        }
    }

    private void stopAt(Task task, @Nullable Request request, Site site, boolean commitment) {
        RouteClock.Visit visit = clock.visit(site, cargo);
        require(visit.reached(), task, "cannot be reached");
        require(visit.inWindow() || commitment, task, "starts after its last window");
        double begin = visit.start();
        double pastWindow = visit.inWindow() ? 0 : begin - RouteClock.closing(site.windows());
        Instant deadline = site.deadline();
        double pastDeadline = deadline == null ? 0 : Math.max(0, begin - Seconds.of(deadline));
        if (request != null) {
            clock.chargeLateness(request.priority(), pastWindow + pastDeadline);
        }
        log.add(task, request, clock, visit.arrival(), begin, Math.max(pastWindow, pastDeadline), pastWindow > 0);
    }

    private void rest(Task task) {
        int index = breaksTaken.length();
        double soonest = Seconds.of(start.readyAt());
        while (index < start.breaks().size() && !task.subject().equals(Integer.toString(index))) {
            index++;
        }
        if (index == start.breaks().size()) {
            skip(task, "is not owed, or is out of order");
            return;
        }
        for (Break earlier : start.breaks().subList(0, index)) {
            soonest = Math.max(soonest, Seconds.of(earlier.from())) + earlier.seconds();
        }
        Break owed = start.breaks().get(index);
        double arrival = clock.now();
        double begin = Math.max(arrival, Seconds.of(owed.from()));
        require(begin <= Math.max(Seconds.of(owed.to()), soonest) + RouteClock.TIME_TOLERANCE, task, "starts too late");
        breaksTaken.set(index);
        clock.stayUntil(begin + owed.seconds());
        log.add(task, null, clock, arrival, begin, 0, false);
    }

    /**
     * Takes shipments from a courier. This happens as the van is about to leave a stop, so it adds no time and no
     * distance.
     */
    private void takeOver(Task task) {
        Meeting meeting = task.meeting();
        if (meeting == null) {
            skip(task, "names no partner");
            return;
        }
        for (String item : meeting.items()) {
            Demand demand = evaluator.demand(item);
            boolean taken = demand != null
                    && demand.request().work() instanceof Work.Shipment shipment
                    && cargo.take(item, shipment.size());
            require(taken, task, "takes an item that is no open shipment, or that it has already");
        }
        log.add(task, null, clock, clock.now(), clock.now(), 0, false);
    }

    private void handOver(Task task) {
        Meeting meeting = task.meeting();
        TimedRoute van = meeting == null ? null : vans.get(meeting.partner());
        int index = meeting == null || van == null ? -1 : Meetings.counterpart(van.stops(), start.id(), meeting);
        if (meeting == null || van == null || index < 0) {
            skip(task, "is not on the van's route");
            return;
        }
        Stop place = van.stops().get(index);
        require(clock.drive(place.location(), cargo), task, "cannot be reached");
        double arrival = clock.now();
        double time = Seconds.of(place.start());
        require(arrival <= time + 2 * RouteClock.TIME_TOLERANCE, task, "is reached after the van has left");
        for (String item : meeting.items()) {
            require(cargo.drop(item), task, "hands over an item that is not on board");
        }
        clock.stayUntil(Math.max(arrival, time));
        log.add(task, null, clock, arrival, clock.now(), 0, false);
        if (meeting.rides()) {
            int exit = Meetings.alighting(van.stops(), index, problem.endOf(start));
            require(exit >= 0, task, "rides in a van that does not end where the courier does");
            alighting = exit < 0 ? null : van.stops().get(exit);
        }
    }

    private void goToEnd() {
        Location end = problem.endOf(start);
        if (end == null) {
            return;
        }
        Task task = Task.of(StopType.END, start.id());
        if (alighting != null) {
            clock.moveTo(end, Math.max(clock.now(), Seconds.of(alighting.arrival())));
        } else {
            require(clock.drive(end, cargo), task, "cannot be reached");
        }
        log.add(task, null, clock, clock.now(), clock.now(), 0, false);
    }

    private void checkNothingIsLeftOnBoard() {
        for (String item : cargo.shipments()) {
            Demand demand = evaluator.demand(item);
            if (demand != null
                    && demand.request().work() instanceof Work.Shipment shipment
                    && !(start.shipments().containsKey(item)
                            && cutOff(shipment.dropoff().location()))) {
                violations.add(start.id() + " ends with " + item + " on board");
            }
        }
    }

    /** Whether closures keep the vehicle from reaching this place, or from going on from there to its end. */
    private boolean cutOff(Location place) {
        Travel travel = problem.travel();
        Location end = problem.endOf(start);
        double arrival = travel.arrival(vehicle.profile(), clock.here(), place, clock.now());
        for (Stop stop : log.stops()) {
            if (Double.isInfinite(travel.arrival(vehicle.profile(), stop.location(), place, clock.now()))) {
                return true;
            }
        }
        return Double.isInfinite(arrival)
                || Double.isInfinite(travel.arrival(vehicle.profile(), start.location(), place, departure))
                || (end != null && Double.isInfinite(travel.arrival(vehicle.profile(), place, end, arrival)));
    }

    private void checkLimits(Route route, boolean hasTasks) {
        double pastShift = clock.now() - vehicle.shift().closes();
        if (pastShift > RouteClock.TIME_TOLERANCE && !log.stops().isEmpty()) {
            if (!onlyCommitments) {
                violations.add(start.id() + " works past its shift");
            }
            clock.chargeLateness(Request.DEFAULT_PRIORITY, pastShift);
            log.markLastViolating(pastShift);
        }
        VehicleRules rules = start.rules();
        if (!rules.isEmpty() && !onlyCommitments) {
            RouteTrace trace = RouteTrace.of(route, clock.meters(), evaluator::request);
            for (RouteRule rule : rules.brokenBy(trace, RouteClock.RULE_TOLERANCE)) {
                violations.add(start.id() + " " + rule.violation());
            }
        }
        for (int i = 0; hasTasks && i < start.breaks().size(); i++) {
            if (!breaksTaken.get(i)
                    && clock.now() > Seconds.of(start.breaks().get(i).to()) + RouteClock.TIME_TOLERANCE) {
                violations.add(start.id() + " misses break " + i);
            }
        }
    }

    /**
     * Records a violation for an invalid task. The task still gets a stop, so that stops and tasks keep the same
     * indexes.
     */
    private void skip(Task task, String fault) {
        refuse(task, fault);
        log.add(task, null, clock, clock.now(), clock.now(), 0, false);
    }

    private void require(boolean holds, Task task, String fault) {
        if (!holds) {
            refuse(task, fault);
        }
    }

    private void refuse(Task task, String fault) {
        violations.add(
                start.id() + ": " + task.type().name().toLowerCase(Locale.ROOT) + " " + task.subject() + " " + fault);
    }
}

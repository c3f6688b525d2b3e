package dev.sortie.dispatch.horizon;

import dev.sortie.dispatch.progress.LongWait;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.Times;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import dev.sortie.solver.TimedRoute;
import dev.sortie.travel.Underway;
import java.time.Instant;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a standing vehicle leaves. While it waits, its stops stay open, so later requests can still be put before
 * them and other vehicles can take them. It waits as long as that adds no cost, and whatever it costs, it never sets out to wait for longer than {@code holdSeconds}.
 */
final class Departures {
    /** The slack that a waiting vehicle keeps for delays and later requests, in seconds. */
    private static final double RESERVE = 600;

    /** How early a vehicle aims to be for a window that is not open yet, or for the end of its shift, in seconds. */
    private static final double MARGIN = 300;

    private static final int HALVINGS = 4;

    private final Evaluator evaluator;
    private final List<TravelChange> changes;

    Departures(Evaluator evaluator, List<TravelChange> changes) {
        this.evaluator = evaluator;
        this.changes = changes;
    }

    Instant choose(Start start, List<Task> tasks) {
        return withoutLongWait(start, tasks, latestAtNoCost(start, tasks));
    }

    /**
     * Puts a departure off if the vehicle would otherwise wait long before its first stop after loading. That stop starts when
     * it would have, so nothing after it moves.
     */
    Instant withoutLongWait(Start start, List<Task> tasks, Instant earliest) {
        Instant departure = notIntoClosure(start, tasks, earliest);
        int first = 0;
        while (first < tasks.size() - 1 && onlyPrepares(tasks.get(first))) {
            first++;
        }
        int index = first;
        TimedRoute planned = evaluator.route(start, tasks, departure);
        DoubleUnaryOperator begins = time -> {
            TimedRoute route =
                    time == Seconds.of(departure) ? planned : evaluator.route(start, tasks, Seconds.toInstant(time));
            return route.violations().size() > planned.violations().size()
                    ? Double.POSITIVE_INFINITY
                    : Seconds.of(route.stops().get(index).start());
        };
        double limit = evaluator.problem().operation().longestWait();
        double early = Seconds.of(departure);
        double soonest = begins.applyAsDouble(early);

        if (planned.stops().subList(0, index + 1).stream()
                        .noneMatch(stop -> LongWait.atSite(stop, Seconds.of(departure), limit))
                && !LongWait.ahead(begins, early, limit)) {
            return departure;
        }

        double late = soonest;
        while (late - early > 0.5) {
            double middle = (early + late) / 2;
            if (begins.applyAsDouble(middle) <= soonest + 1e-3) {
                early = middle;
            } else {
                late = middle;
            }
        }
        return Times.later(departure, Instant.ofEpochSecond((long) (early - Math.min(MARGIN, limit / 2))));
    }

    /** Keeps a vehicle from driving into a closure that is about to begin, if its route is still feasible when it stays back. */
    private Instant notIntoClosure(Start start, List<Task> tasks, Instant departure) {
        if (changes.stream()
                .noneMatch(change -> change.speedFactor() == 0
                        && change.from() != null
                        && change.from().isAfter(departure))) {
            return departure;
        }
        TimedRoute planned = evaluator.route(start, tasks, departure);
        Problem problem = evaluator.problem();
        Underway leg = Underway.leaving(start.location(), planned.stops().get(0).location(), Seconds.of(departure));
        double begins = LongWait.closureOnTheWay(
                problem.travel().ways(start.vehicle().profile()),
                leg,
                changes,
                problem.operation().longestWait());
        if (Double.isNaN(begins)) {
            return departure;
        }
        Instant later = Seconds.toInstant(begins);
        return evaluator.route(start, tasks, later).violations().size()
                        <= planned.violations().size()
                ? later
                : departure;
    }

    /** Whether nobody else depends on the time of a step: it is a break, or a load that leaves nothing at the depot and keeps no other vehicle waiting. */
    private static boolean onlyPrepares(Task task) {
        return task.type() == StopType.BREAK
                || (task.type() == StopType.LOAD
                        && task.unloaded().isEmpty()
                        && !task.subject().startsWith(FleetVehicle.DEPOT_PREFIX));
    }

    private Instant latestAtNoCost(Start start, List<Task> tasks) {
        if (tasks.stream()
                        .anyMatch(
                                task -> task.meeting() != null || (task.type() == StopType.LOAD && !onlyPrepares(task)))
                || evaluator.problem().operation().makespanPerHour() > 0) {
            return start.readyAt();
        }
        TimedRoute soonest = evaluator.route(start, tasks);
        double delay = slack(start, tasks, soonest);
        for (int i = 0; i < HALVINGS && delay >= 1; i++, delay /= 2) {
            Instant departure = Instant.ofEpochSecond((long) (Seconds.of(start.readyAt()) + delay));
            // Tried a little later than it is chosen, so that no hard window is met only just.
            TimedRoute later = evaluator.route(start, tasks, departure.plusSeconds(2));
            if (later.feasible()
                    && keepsItsTimes(tasks, soonest, later)
                    && later.cost().total() <= soonest.cost().total() + 1e-6) {
                return Times.later(departure, start.readyAt());
            }
        }
        return start.readyAt();
    }

    /** When a vehicle with nothing to do must leave to reach its end within its shift, and before the way closes; null if it never must. */
    @Nullable
    Instant latestDeparture(Start start) {
        double closes = start.vehicle().shift().closes();
        if (Double.isInfinite(closes)) {
            return null;
        }
        double early = Seconds.of(start.readyAt());
        double late = closes;
        while (late - early > 1) {
            double middle = Math.floor((early + late + 1) / 2);
            if (middle >= late) {
                break;
            }
            if (evaluator.route(start, List.of(), Seconds.toInstant(middle)).endsAt() <= closes - MARGIN
                    && (changes.isEmpty()
                            || evaluator
                                    .route(start, List.of(), Seconds.toInstant(middle + MARGIN))
                                    .feasible())) {
                early = middle;
            } else {
                late = middle;
            }
        }
        return Seconds.toInstant(early);
    }

    /** Whether no stop slips further than it may, as it would if the vehicle missed a depot's window and took the next. */
    private boolean keepsItsTimes(List<Task> tasks, TimedRoute soonest, TimedRoute later) {
        for (int i = 0; i < tasks.size(); i++) {
            Stop stop = soonest.stops().get(i);
            Demand demand = stop.request() == null ? null : evaluator.demand(stop.request());
            Site site =
                    demand == null ? null : tasks.get(i).siteIn(demand.request().work());
            if (demand != null
                    && site != null
                    && Seconds.of(later.stops().get(i).start())
                            > Math.max(
                                    Seconds.of(stop.start()) + MARGIN, limit(demand.request(), site, stop) + RESERVE)) {
                return false;
            }
        }
        return true;
    }

    /** How much later the vehicle may leave, if travel takes as long then. */
    private double slack(Start start, List<Task> tasks, TimedRoute route) {
        double slack = Double.POSITIVE_INFINITY;
        double waited = 0;
        for (int i = 0; i < tasks.size(); i++) {
            Stop stop = route.stops().get(i);
            Demand demand = stop.request() == null ? null : evaluator.demand(stop.request());
            Site site =
                    demand == null ? null : tasks.get(i).siteIn(demand.request().work());
            waited += Math.max(
                    0, Times.between(stop.arrival(), stop.start()) - (site == null ? 0 : site.parkingSeconds()));
            if (demand != null && site != null) {
                double spare = limit(demand.request(), site, stop) - Seconds.of(stop.start());
                slack = Math.min(slack, waited + Math.max(-MARGIN, spare));
            } else if (stop.type() == StopType.BREAK) {
                slack = Math.min(slack, waited);
            }
        }
        slack = Math.min(slack, waited + start.vehicle().shift().closes() - RESERVE - route.endsAt());
        return Double.isFinite(slack) ? slack : 0;
    }

    /** The latest start that waiting may bring about. A site's need, and whatever is urgent or has no time set, never waits. */
    private double limit(Request request, Site site, Stop stop) {
        Operation operation = evaluator.problem().operation();
        boolean urgent = operation.priority(request.priority()).latePerHour()
                        > operation.priority(Request.DEFAULT_PRIORITY).latePerHour()
                || operation.priority(request.priority()).urgencyAs(request.priority()) > 0;
        if (urgent
                || !(request.work() instanceof Work.Shipment shipment)
                || Double.isInfinite(Math.min(due(site, stop), due(shipment.dropoff(), stop)))) {
            return Double.NEGATIVE_INFINITY;
        }
        return due(site, stop) - RESERVE;
    }

    /** The deadline, or the end of the window that the stop is planned in if that is sooner. */
    private static double due(Site site, Stop stop) {
        double start = Seconds.of(stop.start());
        double closes = site.windows().stream()
                .mapToDouble(Window::closes)
                .filter(time -> time >= start - 1)
                .min()
                .orElse(site.windows().isEmpty() ? Double.POSITIVE_INFINITY : start);
        Instant deadline = site.deadline();
        return deadline == null ? closes : Math.min(closes, Seconds.of(deadline));
    }
}

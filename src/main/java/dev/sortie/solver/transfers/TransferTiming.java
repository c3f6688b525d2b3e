package dev.sortie.solver.transfers;

import dev.sortie.model.Request;
import dev.sortie.model.rules.RouteTrace;
import dev.sortie.model.rules.Rules;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Stability;
import dev.sortie.solver.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Times and prices one route of the hand-over search as the evaluator would, but on arrays. It allocates only when
 * change costs apply, which it leaves to {@link Stability}. Each stop's times are stored in the stop, where a courier's
 * route reads those of its vans, so vans must be timed first. One instance serves one thread.
 */
final class TransferTiming {
    private static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;
    private static final double SIZE_TOLERANCE = 5e-7;
    private static final double RULE_TOLERANCE = 1e-7;

    private final @Nullable Stability stability;
    private final double pastShiftPerSecond;
    private final double[] load;
    private final RouteTrace trace = new RouteTrace();
    private final double[] slack = new double[Rules.ALL.size()];
    private int place;
    private double now;
    private boolean parked;
    private double meters;
    private double cost;
    private boolean onlyCommitments;

    TransferTiming(Evaluator evaluator, int units) {
        Problem problem = evaluator.problem();
        boolean steered = !problem.published().routes().isEmpty()
                || problem.starts().stream().anyMatch(start -> start.reluctance() != 0);
        stability = steered ? evaluator.stability() : null;
        pastShiftPerSecond =
                problem.operation().priority(Request.DEFAULT_PRIORITY).latePerHour() / 3600;
        load = new double[units];
    }

    /** The route's cost with its steering terms; infinity if it breaks a rule. */
    double price(TransferRoute route) {
        TransferStop[] stops = route.stops;
        int last = stops.length;
        while (last > 0 && stops[last - 1].isBreak()) {
            last--;
        }
        route.made = last;
        route.rides = false;
        route.endsAt = Double.NEGATIVE_INFINITY;
        if (route.idle()) {
            return 0;
        }
        begin(route);
        for (int i = 0; i < last; i++) {
            if (!make(route, stops[i]) || !carry(route, stops[i])) {
                return IMPOSSIBLE;
            }
        }
        return goHome(route) + steering(route);
    }

    private void begin(TransferRoute route) {
        place = route.origin.place;
        now = route.origin.leaves;
        parked = route.start.parked();
        meters = 0;
        cost = route.start.vehicle().costs().fixed();
        onlyCommitments = true;
        Arrays.fill(load, 0);
        for (TransferShipment shipment : route.carried) {
            if (shipment.route != null) {
                add(shipment.dropoff.load, -1);
            }
        }
        carry(route, route.origin);
    }

    private boolean make(TransferRoute route, TransferStop stop) {
        double ready = now;
        if (!stop.isBreak()) {
            double parking = parked && place == stop.place ? 0 : stop.parking;
            drive(route, stop.place);
            ready = now + parking;
            TransferShipment shipment = stop.shipment;
            onlyCommitments &= stop.commitment && shipment != null && shipment.carrier == route;
        }
        stop.arrives = now;
        if (ready == IMPOSSIBLE) {
            return false;
        }
        HandOver handOver = stop.handOver;
        if (handOver != null) {
            now = Math.max(ready, handOver.host().leaves);
            stop.leaves = now;
            return ready <= handOver.host().leaves + TransferStop.TOLERANCE;
        }
        double begin = stop.begin(ready);
        if (begin == IMPOSSIBLE) {
            if (!stop.commitment) {
                return false;
            }
            begin = ready;
            cost += stop.latePerSecond * (ready - stop.lastClosing);
        }
        if (begin > stop.deadline) {
            cost += stop.latePerSecond * (begin - stop.deadline);
        }
        if (stop.urgency != null) {
            cost += stop.urgency.costOf(begin);
        }
        now = begin + stop.service;
        stop.leaves = now;
        return true;
    }

    private void drive(TransferRoute route, int to) {
        double arrival = route.arrival(place, to, now);
        double length = route.legs.meters(place, to);
        cost += route.legCost(place, to, arrival - now);
        for (int unit = 0; unit < load.length; unit++) {
            cost += route.loadRates[unit] * load[unit] * length / 1000;
        }
        meters += length;
        place = to;
        now = arrival;
        parked = true;
    }

    /** Changes the load by the stop's own goods, then by what couriers hand over there. */
    private boolean carry(TransferRoute route, TransferStop stop) {
        if (load.length == 0) {
            return true;
        }
        add(stop.load, 1);
        for (int i = 0; route.van && i < route.stops.length; i++) {
            HandOver handOver = route.takenOver(route.stops[i]);
            if (handOver != null && handOver.host() == stop) {
                add(route.stops[i].load, -1);
            }
        }
        for (int unit = 0; unit < load.length; unit++) {
            if (load[unit] > route.capacity[unit] + SIZE_TOLERANCE) {
                return false;
            }
        }
        return true;
    }

    private void add(double[] size, int sign) {
        for (int unit = 0; unit < load.length; unit++) {
            load[unit] += sign * size[unit];
        }
    }

    /**
     * Returns the route's cost by the cheaper way home: riding in a van, or traveling alone with the breaks that fall
     * due.
     */
    private double goHome(TransferRoute route) {
        int last = route.made;
        double alights = alighting(route);
        double riding = alights == IMPOSSIBLE || breakFallsDue(route, alights) ? IMPOSSIBLE : total(route, alights);
        while (breakFallsDue(route, route.end == TransferStop.NOWHERE ? now : route.arrival(place, route.end, now))) {
            if (!make(route, route.stops[route.made++])) {
                now = IMPOSSIBLE;
                break;
            }
        }
        if (route.end != TransferStop.NOWHERE && now < IMPOSSIBLE) {
            drive(route, route.end);
        }
        double walking = now == IMPOSSIBLE ? IMPOSSIBLE : total(route, now);
        route.rides = riding < walking;
        route.made = route.rides ? last : route.made;
        route.endsAt = route.rides ? alights : now;
        return Math.min(riding, walking);
    }

    private static boolean breakFallsDue(TransferRoute route, double homeAt) {
        return route.made > 0 && route.made < route.stops.length && homeAt > route.stops[route.made].breakDue;
    }

    /** When the courier would get home in the van that it meets last; infinity if that van holds no seat for it. */
    private static double alighting(TransferRoute route) {
        HandOver last = route.made == 0 ? null : route.stops[route.made - 1].handOver;
        boolean seat = false;
        for (int i = route.made - 1; last != null && i >= 0; i--) {
            HandOver handOver = route.stops[i].handOver;
            if (handOver == null || handOver.host() != last.host()) {
                break;
            }
            seat |= handOver.seat();
        }
        if (last == null || !seat || last.host().place == route.end) {
            return IMPOSSIBLE;
        }
        boolean aboard = last.host() == last.van().origin;
        for (TransferStop stop : last.van().stops) {
            if (aboard && stop.place == route.end) {
                return stop.arrives;
            }
            aboard |= stop == last.host();
        }
        return last.van().endsAt;
    }

    private double total(TransferRoute route, double endsAt) {
        boolean pastShift = endsAt > route.shiftEnd + TransferStop.TOLERANCE;
        if (!onlyCommitments && (pastShift || breaksARule(route, endsAt))) {
            return IMPOSSIBLE;
        }
        return cost
                + route.wages.of(endsAt - route.paidFrom)
                + (pastShift ? pastShiftPerSecond * (endsAt - route.shiftEnd) : 0);
    }

    private boolean breaksARule(TransferRoute route, double endsAt) {
        if (route.rules.isEmpty()) {
            return false;
        }
        trace.begin(route.origin.leaves);
        for (int i = 0; i < route.made; i++) {
            TransferStop stop = route.stops[i];
            trace.add(stop.task.type(), stop.request, stop.leaves - stop.service, stop.leaves);
        }
        trace.end(endsAt, meters);
        return route.rules.measure(trace, slack) > RULE_TOLERANCE;
    }

    private double steering(TransferRoute route) {
        if (stability == null) {
            return 0;
        }
        List<Task> tasks = new ArrayList<>(route.stops.length);
        for (TransferStop stop : route.stops) {
            tasks.add(stop.task);
        }
        return stability.steering(route.start, tasks);
    }
}

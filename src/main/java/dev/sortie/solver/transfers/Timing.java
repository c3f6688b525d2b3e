package dev.sortie.solver.transfers;

import dev.sortie.model.Request;
import dev.sortie.model.Vehicle;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Stability;
import dev.sortie.solver.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Times and prices one round by the evaluator's rules, without allocating. It leaves each call's times in the call, where
 * a courier's round reads those of its vans, so vans go first. One instance serves one thread.
 */
final class Timing {
    private static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;
    private static final double SIZE_TOLERANCE = 5e-7;

    private final @Nullable Stability stability;
    private final double pastShiftPerSecond;
    private final double[] load;
    private int place;
    private double now;
    private boolean parked;
    private double meters;
    private double cost;
    private boolean onlyCommitments;

    Timing(Evaluator evaluator, int units) {
        Problem problem = evaluator.problem();
        boolean steered = !problem.published().routes().isEmpty()
                || problem.starts().stream().anyMatch(start -> start.reluctance() != 0);
        stability = steered ? evaluator.stability() : null;
        pastShiftPerSecond =
                problem.operation().priority(Request.DEFAULT_PRIORITY).latePerHour() / 3600;
        load = new double[units];
    }

    /** The round's cost with its steering terms; infinity if it breaks a rule. */
    double price(Round round) {
        Call[] calls = round.calls;
        int last = calls.length;
        while (last > 0 && calls[last - 1].isBreak()) {
            last--;
        }
        round.made = last;
        round.rides = false;
        round.endsAt = Double.NEGATIVE_INFINITY;
        if (round.idle()) {
            return 0;
        }
        begin(round);
        for (int i = 0; i < last; i++) {
            if (!make(round, calls[i]) || !carry(round, calls[i])) {
                return IMPOSSIBLE;
            }
        }
        return goHome(round) + steering(round);
    }

    private void begin(Round round) {
        place = round.origin.place;
        now = round.origin.leaves;
        parked = round.start.parked();
        meters = round.start.meters();
        cost = round.start.vehicle().costs().fixed();
        onlyCommitments = true;
        Arrays.fill(load, 0);
        for (Parcel parcel : round.carried) {
            if (parcel.round != null) {
                add(parcel.dropoff.load, -1);
            }
        }
        carry(round, round.origin);
    }

    private boolean make(Round round, Call call) {
        double ready = now;
        if (!call.isBreak()) {
            double parking = parked && place == call.place ? 0 : call.parking;
            drive(round, call.place);
            ready = now + parking;
            Parcel parcel = call.parcel;
            onlyCommitments &= call.commitment && parcel != null && parcel.carrier == round;
        }
        call.arrives = now;
        if (ready == IMPOSSIBLE) {
            return false;
        }
        Handing handing = call.handing;
        if (handing != null) {
            now = Math.max(ready, handing.host().leaves);
            call.leaves = now;
            return ready <= handing.host().leaves + Call.TOLERANCE;
        }
        double begin = call.begin(ready);
        if (begin == IMPOSSIBLE) {
            if (!call.commitment) {
                return false;
            }
            begin = ready;
            cost += call.latePerSecond * (ready - call.lastClosing);
        }
        if (begin > call.deadline) {
            cost += call.latePerSecond * (begin - call.deadline);
        }
        now = begin + call.service;
        call.leaves = now;
        return true;
    }

    private void drive(Round round, int to) {
        double arrival = round.arrival(place, to, now);
        double length = round.legs.meters(place, to);
        cost += round.legCost(place, to, arrival - now);
        for (int unit = 0; unit < load.length; unit++) {
            cost += round.loadRates[unit] * load[unit] * length / 1000;
        }
        meters += length;
        place = to;
        now = arrival;
        parked = true;
    }

    /** Changes the load by the call's own goods, then by what couriers hand over there. */
    private boolean carry(Round round, Call call) {
        if (load.length == 0) {
            return true;
        }
        add(call.load, 1);
        for (int i = 0; round.van && i < round.calls.length; i++) {
            Handing handing = round.takenOver(round.calls[i]);
            if (handing != null && handing.host() == call) {
                add(round.calls[i].load, -1);
            }
        }
        for (int unit = 0; unit < load.length; unit++) {
            if (load[unit] > round.capacity[unit] + SIZE_TOLERANCE) {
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

    /** The total by the cheaper way home, riding or under its own power with the breaks that fall due. */
    private double goHome(Round round) {
        int last = round.made;
        double alights = alighting(round);
        double riding = alights == IMPOSSIBLE || breakFallsDue(round, alights) ? IMPOSSIBLE : total(round, alights);
        while (breakFallsDue(round, round.end == Call.NOWHERE ? now : round.arrival(place, round.end, now))) {
            if (!make(round, round.calls[round.made++])) {
                now = IMPOSSIBLE;
                break;
            }
        }
        if (round.end != Call.NOWHERE && now < IMPOSSIBLE) {
            drive(round, round.end);
        }
        double walking = now == IMPOSSIBLE ? IMPOSSIBLE : total(round, now);
        round.rides = riding < walking;
        round.made = round.rides ? last : round.made;
        round.endsAt = round.rides ? alights : now;
        return Math.min(riding, walking);
    }

    private static boolean breakFallsDue(Round round, double homeAt) {
        return round.made > 0 && round.made < round.calls.length && homeAt > round.calls[round.made].lastClosing;
    }

    /** When the van that the courier meets last is at the courier's end, if it holds a seat; else infinity. */
    private static double alighting(Round round) {
        Handing last = round.made == 0 ? null : round.calls[round.made - 1].handing;
        boolean seat = false;
        for (int i = round.made - 1; last != null && i >= 0; i--) {
            Handing handing = round.calls[i].handing;
            if (handing == null || handing.host() != last.host()) {
                break;
            }
            seat |= handing.seat();
        }
        if (last == null || !seat || last.host().place == round.end) {
            return IMPOSSIBLE;
        }
        boolean aboard = last.host() == last.van().origin;
        for (Call call : last.van().calls) {
            if (aboard && call.place == round.end) {
                return call.arrives;
            }
            aboard |= call == last.host();
        }
        return last.van().endsAt;
    }

    private double total(Round round, double endsAt) {
        Vehicle vehicle = round.start.vehicle();
        Double mostMeters = vehicle.maxMeters();
        boolean pastShift = endsAt > round.shiftEnd + Call.TOLERANCE;
        if (!onlyCommitments && (pastShift || (mostMeters != null && meters > mostMeters))) {
            return IMPOSSIBLE;
        }
        double paid = Math.max(0, endsAt - round.paidFrom);
        Double mostRegular = vehicle.regularSeconds();
        double regular = mostRegular == null ? paid : Math.min(paid, mostRegular);
        double wages =
                (vehicle.costs().perHour() * regular + vehicle.costs().perOvertimeHour() * (paid - regular)) / 3600;
        return cost + wages + (pastShift ? pastShiftPerSecond * (endsAt - round.shiftEnd) : 0);
    }

    private double steering(Round round) {
        if (stability == null) {
            return 0;
        }
        List<Task> tasks = new ArrayList<>(round.calls.length);
        for (Call call : round.calls) {
            tasks.add(call.task);
        }
        return stability.steering(round.start, tasks);
    }
}

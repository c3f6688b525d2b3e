package dev.sortie.solver.search.routes;

import static dev.sortie.solver.search.routes.WorkingRoute.DEPART;
import static dev.sortie.solver.search.routes.WorkingRoute.LATEST;
import static dev.sortie.solver.search.routes.WorkingRoute.LEG;

import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.Time;
import java.util.Arrays;

/**
 * Times a route that cannot take the fast path of {@link PlainTimes}, because of soft deadlines, changing speeds,
 * several windows, parking, wages, breaks or route rules. Besides the exact cost, it keeps what is needed to bound the
 * cost of a delay in O(1). The figures for each position ignore breaks, since an insertion may move them.
 */
public final class Schedule {
    private static final int ARRIVAL = 0;

    /** Lateness at a position, plus what the leg to it costs beyond free flow. */
    private static final int CHARGE = 1;

    /** The total waiting time from a position to the end. A delay must use it up before the route ends later. */
    private static final int WAITING = 2;

    /** The cost of each second of delay at the stops from here on that are late already. */
    private static final int LATE_RATE = 3;

    /** The delay at which one more stop becomes late, and that stop's cost for each second. */
    private static final int SLACK = 4;

    private static final int SLACK_RATE = 5;
    private static final int STRIDE = 6;

    /** The cost of lateness, wages and travel slower than free flow. */
    double cost;

    double end;

    final RuleCheck ruleCheck = new RuleCheck();

    private double[] rows = new double[0];

    void shift(int from, int to, int count) {
        reserve(Math.max(from, to) + count);
        System.arraycopy(rows, from * STRIDE, rows, to * STRIDE, count * STRIDE);
    }

    void copy(Schedule other, int positions) {
        reserve(positions);
        System.arraycopy(other.rows, 0, rows, 0, positions * STRIDE);
        cost = other.cost;
        end = other.end;
        ruleCheck.copy(other.ruleCheck);
    }

    private void reserve(int positions) {
        if (positions * STRIDE > rows.length) {
            rows = Arrays.copyOf(rows, 2 * positions * STRIDE);
        }
    }

    /**
     * Updates departures and the cost; returns the first position that breaks a limit, or
     * {@link WorkingRoute#FEASIBLE}.
     */
    int forward(WorkingRoute route) {
        int last = route.size + 1;
        reserve(last + 1);
        CompiledVehicle vehicle = route.vehicle;
        double[] times = route.times;
        for (int p = route.changedFrom; p <= last; p++) {
            double left = times[(p - 1) * WorkingRoute.STRIDE + DEPART];
            double free = times[(p - 1) * WorkingRoute.STRIDE + LEG];
            double time = vehicle.network.arrival(route.place[p - 1], route.place[p], left, free);
            double charge = vehicle.perTravelSecond * (time - left - free);
            rows[p * STRIDE + ARRIVAL] = time;
            if (p < last) {
                Node node = route.at(p);
                time = vehicle.startAt(node, route.place[p - 1], p == 1, time);
                if (time > node.due + Time.TOLERANCE) {
                    route.changedTo = Math.max(route.changedTo, p + 1);
                    return p;
                }
                charge += node.lateness(time);
                time += node.service;
            }
            rows[p * STRIDE + CHARGE] = charge;
            if (p >= route.changedTo && time == times[p * WorkingRoute.STRIDE + DEPART]) {
                break;
            }
            times[p * WorkingRoute.STRIDE + DEPART] = time;
        }
        return total(route);
    }

    private int total(WorkingRoute route) {
        CompiledVehicle vehicle = route.vehicle;
        int last = route.size + 1;
        end = route.times[last * WorkingRoute.STRIDE + DEPART];
        cost = vehicle.paysWages || vehicle.overrun ? vehicle.costOfEnding(end) : 0;
        for (int p = 1; p <= last; p++) {
            cost += rows[p * STRIDE + CHARGE];
        }
        boolean feasible = end <= vehicle.latestEnd + Time.TOLERANCE;
        if (feasible && vehicle.breaks.length > 0 && route.size > 0) {
            BreakPlacement breaks = new BreakPlacement(route);
            feasible = breaks.found();
            if (feasible) {
                cost = breaks.cost;
                end = breaks.end;
            }
        }
        // An empty route is measured even if it ends too late, since insertion reads what it leaves of each limit.
        boolean keepsRules = vehicle.rules.isEmpty() || ruleCheck.passes(route);
        return feasible && keepsRules ? WorkingRoute.FEASIBLE : last;
    }

    /** Updates latest starts, and the figures behind {@link #costOfArriving}. */
    void backward(WorkingRoute route) {
        double[] times = route.times;
        double leastShare = route.vehicle.network.leastShare;
        double waiting = 0;
        double lateRate = 0;
        double slack = Time.HORIZON;
        double slackRate = 0;
        for (int p = route.size + 1; p > 0; p--) {
            if (p <= route.size) {
                Node node = route.at(p);
                int at = p * WorkingRoute.STRIDE;
                double leaveBy = times[at + WorkingRoute.STRIDE + LATEST] - leastShare * times[at + LEG];
                times[at + LATEST] = node.startBy(leaveBy - node.service);
                double start = times[at + DEPART] - node.service;
                if (start >= node.deadline) {
                    lateRate += node.latePerSecond;
                } else if (node.deadline - start < slack) {
                    slack = node.deadline - start;
                    slackRate = node.latePerSecond;
                }
                double wait = start - rows[p * STRIDE + ARRIVAL];
                if (wait > Time.TOLERANCE) {
                    slackRate = lateRate > 0 ? lateRate : slackRate;
                    slack = lateRate > 0 ? wait : slack + wait;
                    lateRate = 0;
                    waiting += wait;
                }
            }
            rows[p * STRIDE + WAITING] = waiting;
            rows[p * STRIDE + LATE_RATE] = lateRate;
            rows[p * STRIDE + SLACK] = slack;
            rows[p * STRIDE + SLACK_RATE] = slackRate;
        }
    }

    /** What the leg into a position costs beyond free flow. */
    public double slowness(WorkingRoute route, int position) {
        int before = (position - 1) * WorkingRoute.STRIDE;
        double taken = rows[position * STRIDE + ARRIVAL] - route.times[before + DEPART];
        return route.isIdle() ? 0 : route.vehicle.perTravelSecond * (taken - route.times[before + LEG]);
    }

    /** Estimates from below how much lateness, wages and makespan rise if a position is reached at a later time. */
    public double costOfArriving(WorkingRoute route, int position, double arrival, double makespan) {
        int at = position * STRIDE;
        double delay = Math.max(0, arrival - rows[at + ARRIVAL]);
        double added = delay * rows[at + LATE_RATE] + Math.max(0, delay - rows[at + SLACK]) * rows[at + SLACK_RATE];
        CompiledVehicle vehicle = route.vehicle;
        double perSecond = route.model.makespanPerSecond;
        if (vehicle.paysWages || perSecond > 0) {
            double unbroken = route.times[(route.size + 1) * WorkingRoute.STRIDE + DEPART];
            double newEnd = Math.max(end, unbroken + delay - rows[at + WAITING]);
            added += vehicle.costOfEnding(newEnd) - (route.isIdle() ? 0 : vehicle.costOfEnding(end));
            added += perSecond * Math.max(0, newEnd - makespan);
        }
        return added;
    }
}

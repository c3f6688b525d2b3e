package dev.sortie.solver.search;

import static dev.sortie.solver.search.Tour.DEPART;
import static dev.sortie.solver.search.Tour.LATEST;
import static dev.sortie.solver.search.Tour.LEG;

import java.util.Arrays;

/**
 * The timing of a tour whose time is not plain: soft deadlines, changing speeds, several windows, parking, wages, breaks
 * or a distance limit. Besides the exact cost, it keeps what is needed to bound the cost of a delay in O(1). The figures
 * by position leave breaks out, since an insertion may move them.
 */
final class Schedule {
    private static final int ARRIVAL = 0;

    /** Lateness at a position, plus what the leg to it costs beyond free flow. */
    private static final int CHARGE = 1;

    /** The waiting from a position to the end, which a delay uses up before the end moves. */
    private static final int WAITING = 2;

    /** What each second of delay costs at once, at the stops from here on that are late already. */
    private static final int LATE_RATE = 3;

    /** The delay at which one more stop turns late, and that stop's rate. */
    private static final int SLACK = 4;

    private static final int SLACK_RATE = 5;
    private static final int STRIDE = 6;

    /** Lateness, wages and travel beyond free flow. */
    double cost;

    double end;

    /** Kept only for a rig with a distance limit. */
    double meters;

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
        meters = other.meters;
    }

    private void reserve(int positions) {
        if (positions * STRIDE > rows.length) {
            rows = Arrays.copyOf(rows, 2 * positions * STRIDE);
        }
    }

    /** Updates departures and the cost; returns the first position that breaks a limit, or {@link Tour#SOUND}. */
    int forward(Tour tour) {
        int last = tour.size + 1;
        reserve(last + 1);
        Rig rig = tour.rig;
        double[] times = tour.times;
        for (int p = tour.changedFrom; p <= last; p++) {
            double left = times[(p - 1) * Tour.STRIDE + DEPART];
            double free = times[(p - 1) * Tour.STRIDE + LEG];
            double time = rig.network.arrival(tour.place[p - 1], tour.place[p], left, free);
            double charge = rig.perTravelSecond * (time - left - free);
            rows[p * STRIDE + ARRIVAL] = time;
            if (p < last) {
                Node node = tour.at(p);
                time = node.startFrom(rig.parks(node, tour.place[p - 1], p == 1) ? time + node.parking : time);
                if (time > node.due + Time.TOLERANCE) {
                    tour.changedTo = Math.max(tour.changedTo, p + 1);
                    return p;
                }
                charge += node.lateness(time);
                time += node.service;
            }
            rows[p * STRIDE + CHARGE] = charge;
            if (p >= tour.changedTo && time == times[p * Tour.STRIDE + DEPART]) {
                break;
            }
            times[p * Tour.STRIDE + DEPART] = time;
        }
        return total(tour);
    }

    private int total(Tour tour) {
        Rig rig = tour.rig;
        int last = tour.size + 1;
        end = tour.times[last * Tour.STRIDE + DEPART];
        cost = rig.paysWages || rig.overrun ? rig.costOfEnding(end) : 0;
        for (int p = 1; p <= last; p++) {
            cost += rows[p * STRIDE + CHARGE];
        }
        if (rig.metersLeft < Double.POSITIVE_INFINITY) {
            meters = 0;
            for (int p = 0; p < last; p++) {
                meters += rig.network.meters.between(tour.place[p], tour.place[p + 1]);
            }
        }
        if (end > rig.latestEnd + Time.TOLERANCE || meters > rig.metersLeft + Goods.TOLERANCE) {
            return last;
        }
        if (rig.breaks.length > 0 && tour.size > 0) {
            BreakPlacement breaks = new BreakPlacement(tour);
            if (!breaks.found()) {
                return last;
            }
            cost = breaks.cost;
            end = breaks.end;
        }
        return Tour.SOUND;
    }

    /** Updates latest starts, and the figures behind {@link #costOfArriving}. */
    void backward(Tour tour) {
        double[] times = tour.times;
        double leastShare = tour.rig.network.leastShare;
        double waiting = 0;
        double lateRate = 0;
        double slack = Time.HORIZON;
        double slackRate = 0;
        for (int p = tour.size + 1; p > 0; p--) {
            if (p <= tour.size) {
                Node node = tour.at(p);
                int at = p * Tour.STRIDE;
                double leaveBy = times[at + Tour.STRIDE + LATEST] - leastShare * times[at + LEG];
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
    double slowness(Tour tour, int position) {
        int before = (position - 1) * Tour.STRIDE;
        double taken = rows[position * STRIDE + ARRIVAL] - tour.times[before + DEPART];
        return tour.isIdle() ? 0 : tour.rig.perTravelSecond * (taken - tour.times[before + LEG]);
    }

    /** About the least that lateness, wages and makespan rise if a position is reached at a later time. */
    double costOfArriving(Tour tour, int position, double arrival, double makespan) {
        int at = position * STRIDE;
        double delay = Math.max(0, arrival - rows[at + ARRIVAL]);
        double added = delay * rows[at + LATE_RATE] + Math.max(0, delay - rows[at + SLACK]) * rows[at + SLACK_RATE];
        Rig rig = tour.rig;
        double perSecond = tour.model.makespanPerSecond;
        if (rig.paysWages || perSecond > 0) {
            double unbroken = tour.times[(tour.size + 1) * Tour.STRIDE + DEPART];
            double newEnd = Math.max(end, unbroken + delay - rows[at + WAITING]);
            added += rig.costOfEnding(newEnd) - (tour.isIdle() ? 0 : rig.costOfEnding(end));
            added += perSecond * Math.max(0, newEnd - makespan);
        }
        return added;
    }
}

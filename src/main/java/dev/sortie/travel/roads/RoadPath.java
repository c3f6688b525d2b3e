package dev.sortie.travel.roads;

import dev.sortie.travel.DayCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One way between two spots, with the stretches that travel changes cover, measured in free-flow seconds. */
final class RoadPath {
    final double seconds;
    final double meters;

    /** What the search that found it paid: no better way under its outlook takes more in free flow. */
    final double cost;

    private final Zone[] zones;

    /** Where the way enters and leaves each of the zones. */
    private final double[] spans;

    private RoadPath(double seconds, double meters, double cost, Zone[] zones, double[] spans) {
        this.seconds = seconds;
        this.meters = meters;
        this.cost = cost;
        this.zones = zones;
        this.spans = spans;
    }

    /** Stands in for any way that no area covers, in {@link #drive}. */
    static final RoadPath CLEAR = new Builder().build(0, 0, 0, false);

    boolean clear() {
        return zones.length == 0;
    }

    boolean sameAs(RoadPath other) {
        return Math.abs(seconds - other.seconds) < 1e-6 && Math.abs(meters - other.meters) < 1e-6;
    }

    /** The first closure without an end that lies on it. */
    @Nullable
    Zone blockedBy() {
        return Arrays.stream(zones).filter(Zone::closesForGood).findFirst().orElse(null);
    }

    /** When a vehicle that is {@code done} free-flow seconds along arrives. Hot. */
    double arrival(double done, double departure, DayCurve day, Zone[] everywhere) {
        return drive(done, seconds, departure, Double.POSITIVE_INFINITY, day, everywhere, false);
    }

    /**
     * Drives from one border or change of speed to the next, until {@code end} is reached or it is {@code stop}.
     *
     * @return the free-flow seconds then done if {@code wantDone}, else the time
     */
    double drive(
            double start,
            double end,
            double departure,
            double stop,
            DayCurve day,
            Zone[] everywhere,
            boolean wantDone) {
        double done = start;
        double now = departure;
        while (done < end && now < stop) {
            double lowest = Double.POSITIVE_INFINITY;
            double nextDone = end;
            double nextTime = stop;
            for (int i = -everywhere.length; i < zones.length; i++) {
                Zone zone = i < 0 ? everywhere[~i] : zones[i];
                if (now >= zone.until || (i >= 0 && done >= spans[2 * i + 1])) {
                    continue;
                }
                boolean inside = i < 0 || done >= spans[2 * i];
                if (i >= 0) {
                    nextDone = Math.min(nextDone, spans[inside ? 2 * i + 1 : 2 * i]);
                }
                if (inside) {
                    nextTime = Math.min(nextTime, now >= zone.from ? zone.until : zone.from);
                    lowest = now >= zone.from ? Math.min(lowest, zone.factor) : lowest;
                }
            }
            double speed = lowest == Double.POSITIVE_INFINITY ? 1 : lowest;
            double reached = speed == 0 ? Double.POSITIVE_INFINITY : day.arrival(now, (nextDone - done) / speed);
            if (speed > 0 && reached <= nextTime) {
                done = nextDone;
                now = reached;
            } else {
                done = speed == 0 ? done : Math.min(nextDone, done + day.covered(now, nextTime) * speed);
                now = nextTime;
            }
        }
        return wantDone ? done : now;
    }

    /** Gathers the covered stretches in the order of a search, and joins those that touch. */
    static final class Builder {
        private final List<Zone> zones = new ArrayList<>();
        private double[] spans = new double[2];

        void cross(Zone zone, double start, double end) {
            int last = zones.lastIndexOf(zone);
            if (last >= 0 && start <= spans[2 * last + 1] + 1e-6 && end >= spans[2 * last]) {
                spans[2 * last] = Math.min(spans[2 * last], start);
                spans[2 * last + 1] = Math.max(spans[2 * last + 1], end);
                return;
            }
            spans = Arrays.copyOf(spans, 2 * zones.size() + 2);
            spans[spans.length - 2] = start;
            spans[spans.length - 1] = end;
            zones.add(zone);
        }

        RoadPath build(double seconds, double meters, double cost, boolean backward) {
            for (int i = 0; backward && i < zones.size(); i++) {
                double start = spans[2 * i];
                spans[2 * i] = seconds - spans[2 * i + 1];
                spans[2 * i + 1] = seconds - start;
            }
            return new RoadPath(seconds, meters, cost, zones.toArray(Zone[]::new), spans);
        }
    }
}

package dev.sortie.travel.roads;

import dev.sortie.travel.DayCurve;
import dev.sortie.travel.roads.graph.PathStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A path between two points on the roads, with the stretches that travel changes cover, in free-flow seconds. */
final class RoadPath {
    final double seconds;
    final double meters;

    /** Its seconds under the outlook that it was searched with. A better path cannot take longer than this in free flow. */
    final double cost;

    private final Zone[] zones;

    /** The free-flow seconds at which it enters and leaves each of the zones. */
    private final double[] spans;

    private RoadPath(double seconds, double meters, double cost, Zone[] zones, double[] spans) {
        this.seconds = seconds;
        this.meters = meters;
        this.cost = cost;
        this.zones = zones;
        this.spans = spans;
    }

    private static final Zone[] NO_ZONES = {};
    private static final double[] NO_SPANS = {};

    /** Stands for any path that meets no change. */
    static final RoadPath CLEAR = clear(0, 0);

    /** A path that meets no change. */
    static RoadPath clear(double seconds, double meters) {
        return new RoadPath(seconds, meters, seconds, NO_ZONES, NO_SPANS);
    }

    static RoadPath along(List<PathStep> steps, ChangeOverlay overlay, double cost) {
        Builder path = new Builder();
        double seconds = 0;
        double meters = 0;
        for (PathStep step : steps) {
            if (overlay.coversVia(step.via())) {
                double length = step.to() - step.from();
                boolean forward = (step.arc() & 1) == 0;
                for (ChangeOverlay.Covered piece : overlay.on(step.edge())) {
                    double start =
                            (Math.max(step.from(), forward ? piece.start() : 1 - piece.end()) - step.from()) / length;
                    double end =
                            (Math.min(step.to(), forward ? piece.end() : 1 - piece.start()) - step.from()) / length;
                    if ((end - start) * step.meters() >= ChangeOverlay.GRAZE_METERS) {
                        path.cross(piece.zone(), seconds + start * step.seconds(), seconds + end * step.seconds());
                    }
                }
            }
            seconds += step.seconds();
            meters += step.meters();
        }
        return path.build(seconds, meters, cost);
    }

    boolean isClear() {
        return zones.length == 0;
    }

    boolean sameAs(RoadPath other) {
        return Math.abs(seconds - other.seconds) < 1e-3 && Math.abs(meters - other.meters) < 1e-2;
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
     * Drives from {@code start} to {@code end}, both in free-flow seconds along the path, but no later than the time
     * {@code stop}. Each turn of the loop goes to the next border of a zone, or to the next time that one begins or ends.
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

    /** Gathers the covered stretches in the order of driving, and joins those that touch. */
    private static final class Builder {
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

        RoadPath build(double seconds, double meters, double cost) {
            return new RoadPath(seconds, meters, cost, zones.toArray(Zone[]::new), spans);
        }
    }
}

package dev.sortie.travel.roads;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sortie.model.Location;
import dev.sortie.travel.DayCurve;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows legs under way along their roads, under one cover. A leg is searched once, and again if it is left. */
final class LegTracker {
    /** A fix this near the planned way is on it. */
    static final double FIX_METERS = 40;

    /** A point that was computed on a way is found on it again. */
    static final double EXACT_METERS = 0.6;

    /** A vehicle so many meters along a trip, and when it arrives by it. */
    record Course(TrackedPath trip, double along, double arrival) {
        double metersLeft() {
            return trip.way.meters * (trip.line.length() == 0 ? 0 : 1 - along / trip.line.length());
        }
    }

    private record Leg(Location from, Location to) {}

    /** The trips that were searched from {@code start}. */
    private record Found(Location start, List<TrackedPath> trips) {}

    final ChangeOverlay cover;

    private final RoadGraph graph;
    private final Cache<Leg, Found> known =
            Caffeine.newBuilder().maximumSize(4096).executor(Runnable::run).build();

    LegTracker(RoadGraph graph, ChangeOverlay cover) {
        this.graph = graph;
        this.cover = cover;
    }

    /** The best way on from {@code here}; null if it is nowhere near a road, or no road leads to the leg's end. */
    @Nullable
    Course course(Location from, Location to, Location here, double time, double toleranceMeters, DayCurve day) {
        Leg leg = new Leg(from, to);
        Found found = known.getIfPresent(leg);
        Course course = found == null ? null : best(found, here, time, toleranceMeters, day);
        if (course != null || (found != null && found.start().equals(here))) {
            return course;
        }
        found = new Found(here, TrackedPath.between(graph, cover, graph.snap(here), graph.snapNear(to)));
        known.put(leg, found);
        return best(found, here, time, toleranceMeters, day);
    }

    private @Nullable Course best(Found found, Location here, double time, double toleranceMeters, DayCurve day) {
        Course best = null;
        for (TrackedPath trip : found.trips()) {
            Polyline.Foot foot = here.equals(found.start()) ? new Polyline.Foot(0, 0) : trip.line.nearest(here);
            if (foot.off() <= toleranceMeters) {
                double arrival = trip.way.arrival(trip.secondsAt(foot.along()), time, day, cover.everywhere);
                if (best == null || arrival < best.arrival()) {
                    best = new Course(trip, foot.along(), arrival);
                }
            }
        }
        // A vehicle on a way that is shut for good may by now have a way of its own, which only a new search finds.
        return best != null && Double.isInfinite(best.arrival()) && !here.equals(found.start()) ? null : best;
    }
}

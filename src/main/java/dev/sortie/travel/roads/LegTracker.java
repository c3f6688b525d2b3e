package dev.sortie.travel.roads;

import dev.sortie.model.Location;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the paths of the legs that vehicles are driving. A leg is searched once, and again when its vehicle leaves it. */
final class LegTracker {
    /** A GPS fix this near a path is on it. */
    static final double FIX_METERS = 40;

    /** A point that was computed on a path is found on it again within this distance. */
    static final double EXACT_METERS = 0.6;

    /** Earlier searches of a leg are kept too, because a vehicle's pace is measured from a fix that is minutes old. */
    private static final int SEARCHES_KEPT = 3;

    record Leg(Location from, Location to) {}

    /** A vehicle {@code along} meters down a path and {@code off} meters beside it, and when it arrives by that path. */
    record Course(TrackedPath tracked, double along, double off, double arrival) {
        double metersLeft() {
            return tracked.metersLeft(along);
        }

        double secondsLeft() {
            return tracked.path.seconds - tracked.secondsAt(along);
        }
    }

    /** What is known without a search. If that is {@code exact}, a null course means that no road leads to the end. */
    record Answer(@Nullable Course course, boolean exact) {}

    private record Found(Location start, long overlay, List<TrackedPath> paths) {}

    private final RoadGraph graph;

    /** The newest search comes first. */
    private final RecentCache<Leg, List<Found>> known = new RecentCache<>(4096);

    LegTracker(RoadGraph graph) {
        this.graph = graph;
    }

    /** Looks for the best course from {@code here}. An inexact answer has the nearest path found before, if any. */
    Answer lookUp(Leg leg, Location here, double time, double toleranceMeters, ChangeOverlay overlay, Speeds speeds) {
        Course nearest = null;
        for (Found found : Objects.requireNonNullElse(known.get(leg), List.<Found>of())) {
            boolean fromHere = here.equals(found.start());
            Course best = null;
            for (TrackedPath tracked : found.paths()) {
                Polyline.Foot foot = fromHere ? new Polyline.Foot(0, 0) : tracked.line.nearest(here);
                double arrival =
                        tracked.path.arrival(tracked.secondsAt(foot.along()), time, speeds.day(), speeds.everywhere());
                Course course = new Course(tracked, foot.along(), foot.off(), arrival);
                if (foot.off() <= toleranceMeters && (best == null || arrival < best.arrival())) {
                    best = course;
                }
                if (Double.isFinite(arrival) && (nearest == null || foot.off() < nearest.off() - EXACT_METERS)) {
                    nearest = course;
                }
            }
            // A vehicle on a path that is closed for good may by now have another, which only a new search finds.
            if (found.overlay() == overlay.id && (fromHere || (best != null && Double.isFinite(best.arrival())))) {
                return new Answer(best, true);
            }
        }
        return new Answer(nearest, false);
    }

    /** Searches a leg from {@code here}, which is {@code start} on the roads. */
    void search(Leg leg, Location here, SnappedPoint start, SnappedPoint end, ChangeOverlay overlay) {
        Found found = new Found(here, overlay.id, TrackedPath.between(graph, overlay, start, end));
        synchronized (this) {
            List<Found> earlier = Objects.requireNonNullElse(known.get(leg), List.of());
            known.put(
                    leg,
                    Stream.concat(Stream.of(found), earlier.stream())
                            .limit(SEARCHES_KEPT)
                            .toList());
        }
    }
}

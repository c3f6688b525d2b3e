package dev.sortie.travel.roads;

import dev.sortie.model.Location;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.Closures;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Legs;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Travel on roads. Legs between stops come from the matrix, and a leg under way follows its own path. Over a live cache
 * nothing here searches, except {@link #geometry}: what is not known yet is estimated, and searched in the background.
 */
final class RoadWays implements Ways {
    /** Plans are timed again if an estimate turns out to be further off than this. */
    private static final double LEG_ERROR_SECONDS = 15;

    /** The same for the row of a passing point, whose stand-in is itself up to half a minute away. */
    private static final double ROW_ERROR_SECONDS = 60;

    /** A vehicle that has left its path by no more than this is estimated to return to it. */
    private static final double STRAY_METERS = 500;

    private record OwnRow(RoadMatrix matrix, MatrixRow row) {}

    private record LegSearch(LegTracker.Leg leg, Location here, long overlay) {}

    private final RoadMatrixCache cache;
    private final RoadGraph graph;
    private final List<TravelChange> areaChanges;
    private final Speeds speeds;
    private final RecentCache<Location, OwnRow> ownRows = new RecentCache<>(1024);

    /** Replaced only over an exact cache, and then by one that gives the same answers. */
    private volatile RoadMatrix matrix;

    private volatile @Nullable ChangeOverlay exactOverlay;

    RoadWays(RoadMatrixCache cache, RoadMatrix matrix, List<TravelChange> areaChanges, Speeds speeds) {
        this.cache = cache;
        this.matrix = matrix;
        this.areaChanges = areaChanges;
        this.speeds = speeds;
        graph = cache.graph;
    }

    /** A live snapshot keeps the changes of its matrix, even if newer ones are being laid on the roads. */
    private ChangeOverlay overlay() {
        return cache.isLive() ? matrix.overlay : exactOverlay();
    }

    private ChangeOverlay exactOverlay() {
        ChangeOverlay overlay = exactOverlay;
        if (overlay == null) {
            overlay = cache.overlay(areaChanges);
            exactOverlay = overlay;
        }
        return overlay;
    }

    @Override
    public Legs legs(List<Location> places) {
        return legs(List.copyOf(places), cache.passing.without(places));
    }

    private RoadLegs pair(Location from, Location to) {
        List<Location> ends = List.of(from, to);
        boolean betweenFixes = cache.isLive() && cache.fixes.get(from) != null && cache.fixes.get(to) != null;
        return legs(ends, betweenFixes ? List.of() : cache.passing.contains(from) ? List.of(to) : ends);
    }

    /** {@code lasting} are those of the places that belong in the matrix. */
    private RoadLegs legs(List<Location> places, List<Location> lasting) {
        RoadMatrix current = provide(lasting);
        @Nullable MatrixRow[] rows = new MatrixRow[places.size()];
        boolean[] offRoad = new boolean[places.size()];
        int[] slots = current.slots(places);
        for (int i = 0; i < rows.length; i++) {
            Location place = places.get(i);
            if (slots[i] < 0 && cache.passing.contains(place)) {
                rows[i] = lasting.isEmpty() ? null : ownRow(current, place);
            } else {
                offRoad[i] = !(slots[i] < 0 ? cache.snap(place) : current.points.get(slots[i])).onRoad();
            }
        }
        return new RoadLegs(current, places, slots, rows, offRoad, speeds);
    }

    private synchronized RoadMatrix provide(List<Location> places) {
        matrix = cache.provide(matrix, overlay(), places);
        return matrix;
    }

    /** The first answer for a point stands, so that all users of this snapshot agree. */
    private synchronized MatrixRow ownRow(RoadMatrix current, Location point) {
        OwnRow own = ownRows.get(point);
        if (own == null || own.matrix() != current) {
            MatrixRow row = cache.isLive()
                    ? cache.passing.exactRow(point, current)
                    : MatrixRow.search(graph, current.overlay, graph.snap(point), false, current.points);
            own = new OwnRow(current, row == null ? estimateRow(current, point) : row);
            ownRows.put(point, own);
        }
        return own.row();
    }

    private MatrixRow estimateRow(RoadMatrix current, Location point) {
        MatrixRow estimate = cache.passing.estimate(point, current);
        cache.searchLater(List.of(point, current), () -> {
            MatrixRow exact = cache.passing.search(point, current);
            return IntStream.range(0, exact.seconds.length)
                    .anyMatch(i -> Math.abs(exact.seconds[i] - estimate.seconds[i]) > ROW_ERROR_SECONDS
                            || (exact.alternatives(i) != null && estimate.alternatives(i) == null)
                            || blocked(exact, i) != blocked(estimate, i));
        });
        return estimate;
    }

    private static boolean blocked(MatrixRow row, int i) {
        AlternativePaths paths = row.alternatives(i);
        return paths != null && paths.blockedBy != null;
    }

    @Override
    public double arrival(Location from, Location to, double departure) {
        if (from.equals(to)) {
            return departure;
        }
        Legs legs = pair(from, to);
        return legs.arrival(0, 1, departure, legs.seconds(0, 1));
    }

    @Override
    public double meters(Location from, Location to) {
        return from.equals(to) ? 0 : pair(from, to).meters(0, 1);
    }

    @Override
    public double arrival(Underway leg) {
        return leg.here().equals(leg.to()) ? leg.at() : arrival(leg, answer(leg));
    }

    private double arrival(Underway leg, LegTracker.Answer answer) {
        LegTracker.Course course = answer.course();
        if (answer.exact()) {
            return course == null ? Double.POSITIVE_INFINITY : course.arrival();
        }
        if (leg.here().equals(leg.from())) {
            return arrival(leg.from(), leg.to(), leg.at());
        }
        return course != null && course.off() <= STRAY_METERS
                ? course.arrival() + graph.estimatedSeconds(course.off())
                : speeds.arrival(leg.at(), graph.estimatedSeconds(RoadGraph.estimatedMeters(leg.here(), leg.to())));
    }

    @Override
    public double meters(Underway leg) {
        if (leg.here().equals(leg.to())) {
            return 0;
        }
        LegTracker.Answer answer = answer(leg);
        LegTracker.Course course = answer.course();
        return course != null
                ? course.metersLeft()
                : answer.exact() ? 0 : RoadGraph.estimatedMeters(leg.here(), leg.to());
    }

    @Override
    public Underway advance(Underway leg, double time) {
        if (time <= leg.at() || leg.here().equals(leg.to())) {
            return leg.heldUntil(time);
        }
        LegTracker.Answer answer = answer(leg);
        LegTracker.Course course = answer.course();
        if (course == null || course.off() > LegTracker.EXACT_METERS) {
            // While its path is being searched the leg keeps its old time, so a later call makes up the distance.
            return answer.exact() ? leg.heldUntil(time) : leg;
        }
        if (course.arrival() <= time) {
            return leg.moved(leg.to(), 1, time);
        }
        TrackedPath tracked = course.tracked();
        double start = tracked.secondsAt(course.along());
        double done = tracked.path.drive(
                start, tracked.path.seconds, leg.at(), time, speeds.day(), speeds.everywhere(), true);
        if (done <= start) {
            return leg.heldUntil(time);
        }
        double along = tracked.alongAt(done);
        double part = (along - course.along()) / Math.max(1e-9, tracked.line.length() - course.along());
        Location point = tracked.line.at(along);
        notePassing(leg, point, tracked.path.seconds - done, tracked.metersLeft(along));
        return leg.moved(point, leg.share() + part * (1 - leg.share()), time);
    }

    @Override
    public Underway seen(Underway leg, Location fix, double time) {
        if (!Geometry.comparable(fix, leg.to())) {
            return advance(leg, time);
        }
        cache.fixes.put(fix, true);
        LegTracker.Answer answer = lookUp(leg, fix, time, LegTracker.FIX_METERS, overlay());
        if (!answer.exact() && !cache.isLive()) {
            answer = search(leg, fix, time, overlay());
        }
        LegTracker.Course course = answer.course();
        double behind = Geometry.meters(leg.from(), fix);
        double left;
        Location point;
        if (course != null && course.off() <= LegTracker.FIX_METERS) {
            point = course.tracked().line.at(course.along());
            behind = Math.max(behind, course.along());
            left = course.metersLeft();
            notePassing(leg, point, course.secondsLeft(), left);
        } else {
            SnappedPoint road = answer.exact() ? SnappedPoint.NOWHERE : graph.snap(fix);
            if (!road.onRoad()) {
                return advance(leg, time);
            }
            point = graph.location(road);
            left = RoadGraph.estimatedMeters(point, leg.to());
            notePassing(leg, point, graph.estimatedSeconds(left), left);
        }
        return leg.moved(point, left == 0 ? 1 : behind / (behind + left), time);
    }

    private void notePassing(Underway leg, Location point, double secondsLeft, double metersLeft) {
        cache.passing.note(
                point, new PassingPoints.Passing(new LegTracker.Leg(leg.from(), leg.to()), secondsLeft, metersLeft));
    }

    private LegTracker.Answer answer(Underway leg) {
        ChangeOverlay overlay = overlay();
        LegTracker.Answer answer = lookUp(leg, leg.here(), leg.at(), LegTracker.EXACT_METERS, overlay);
        if (answer.exact()) {
            return answer;
        }
        if (!cache.isLive()) {
            return search(leg, leg.here(), leg.at(), overlay);
        }
        double estimate = arrival(leg, answer);
        cache.searchLater(
                new LegSearch(new LegTracker.Leg(leg.from(), leg.to()), leg.here(), overlay.id),
                () -> Math.abs(arrival(leg, search(leg, leg.here(), leg.at(), overlay)) - estimate)
                        > LEG_ERROR_SECONDS);
        return answer;
    }

    private LegTracker.Answer lookUp(
            Underway leg, Location here, double time, double toleranceMeters, ChangeOverlay overlay) {
        return cache.tracker.lookUp(
                new LegTracker.Leg(leg.from(), leg.to()), here, time, toleranceMeters, overlay, speeds);
    }

    private LegTracker.Answer search(Underway leg, Location here, double time, ChangeOverlay overlay) {
        SnappedPoint site = here.equals(leg.from()) ? cache.snap(here) : SnappedPoint.NOWHERE;
        SnappedPoint start = site.onRoad() ? site : graph.snap(here);
        cache.tracker.search(new LegTracker.Leg(leg.from(), leg.to()), here, start, cache.snap(leg.to()), overlay);
        return lookUp(leg, here, time, LegTracker.EXACT_METERS, overlay);
    }

    @Override
    public List<Location> geometry(Location from, Location to, double departure) {
        Underway leg = Underway.leaving(from, to, departure);
        LegTracker.Answer known = from.equals(to)
                ? new LegTracker.Answer(null, true)
                : lookUp(leg, from, departure, LegTracker.EXACT_METERS, exactOverlay());
        LegTracker.Course course = (known.exact() ? known : search(leg, from, departure, exactOverlay())).course();
        List<Location> points = new ArrayList<>(List.of(from));
        for (int i = 0; course != null && i < course.tracked().line.size(); i++) {
            points.add(course.tracked().line.point(i));
        }
        points.add(to);
        return points;
    }

    @Override
    public @Nullable String whyUnreachable(Location from, Location to, double departure) {
        if (arrival(from, to, departure) < Double.POSITIVE_INFINITY) {
            return null;
        }
        RoadLegs leg = pair(from, to);
        if (leg.seconds(0, 1) == Double.POSITIVE_INFINITY) {
            return new AccessAdvice(graph).whyNoRoad(from, cache.snap(from), to, cache.snap(to));
        }
        AlternativePaths paths = leg.alternatives(0, 1);
        Zone closure = paths != null && paths.blockedBy != null
                ? paths.blockedBy
                : Stream.concat(Arrays.stream(speeds.everywhere()), overlay().zones.stream())
                        .filter(Zone::closesForGood)
                        .findFirst()
                        .orElse(null);
        return closure == null ? null : Closures.explain(closure.change, to);
    }

    @Override
    public @Nullable String doubt(Location place) {
        return new AccessAdvice(graph).doubt(place, cache.snap(place));
    }
}

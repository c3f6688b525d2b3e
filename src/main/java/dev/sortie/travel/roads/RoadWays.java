package dev.sortie.travel.roads;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sortie.model.Location;
import dev.sortie.travel.Closures;
import dev.sortie.travel.DayCurve;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Legs;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Travel on roads. Legs between stops come from a table; a leg under way follows its own road. */
final class RoadWays implements Ways {
    /** A stop further than this from its road is served, but with a warning. */
    private static final double DOUBT_METERS = 100;

    private record OwnRow(RoadMatrix table, MatrixRow row) {}

    private final RoadMatrixCache book;
    private final LegTracker trips;
    private final DayCurve day;
    private final Cache<Location, OwnRow> ownRows =
            Caffeine.newBuilder().maximumSize(1024).executor(Runnable::run).build();

    /** Replaced only where callers wait for exact times, and then by one that gives the same answers. */
    private volatile RoadMatrix table;

    RoadWays(RoadMatrixCache book, RoadMatrix table, LegTracker trips, DayCurve day) {
        this.book = book;
        this.table = table;
        this.trips = trips;
        this.day = day;
    }

    @Override
    public Legs legs(List<Location> places) {
        return legs(List.copyOf(places), book.withoutPassing(places));
    }

    private Legs pair(Location from, Location to) {
        return legs(List.of(from, to), book.isPassing(from) ? List.of(to) : List.of(from, to));
    }

    private Legs legs(List<Location> places, List<Location> lasting) {
        RoadMatrix current = provide(lasting);
        @Nullable MatrixRow[] rows = new MatrixRow[places.size()];
        boolean[] offRoad = new boolean[places.size()];
        int[] slots = current.slots(places);
        for (int i = 0; i < rows.length; i++) {
            Location place = places.get(i);
            int slot = slots[i];
            if (slot < 0 && book.isPassing(place)) {
                rows[i] = ownRow(current, place);
            } else {
                offRoad[i] = !(slot < 0 ? book.spot(place) : current.spots.get(slot)).onRoad();
            }
        }
        return new RoadLegs(current, places, slots, rows, offRoad, day, trips.cover);
    }

    private synchronized RoadMatrix provide(List<Location> places) {
        table = book.provide(table, trips.cover, places);
        return table;
    }

    private MatrixRow ownRow(RoadMatrix current, Location point) {
        OwnRow own = ownRows.getIfPresent(point);
        if (own == null || own.table() != current) {
            own = new OwnRow(
                    current, MatrixRow.search(book.graph, current.cover, book.graph.snap(point), false, current.spots));
            ownRows.put(point, own);
        }
        return own.row();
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
        if (leg.here().equals(leg.to())) {
            return leg.at();
        }
        LegTracker.Course course = course(leg);
        return course == null ? Double.POSITIVE_INFINITY : course.arrival();
    }

    @Override
    public double meters(Underway leg) {
        LegTracker.Course course = leg.here().equals(leg.to()) ? null : course(leg);
        return course == null ? 0 : course.metersLeft();
    }

    @Override
    public Underway advance(Underway leg, double time) {
        LegTracker.Course course = time <= leg.at() || leg.here().equals(leg.to()) ? null : course(leg);
        if (course == null) {
            return leg.heldUntil(time);
        }
        if (course.arrival() <= time) {
            return leg.moved(leg.to(), 1, time);
        }
        TrackedPath trip = course.trip();
        double start = trip.secondsAt(course.along());
        double done = trip.way.drive(start, trip.way.seconds, leg.at(), time, day, trips.cover.everywhere, true);
        if (done <= start) {
            return leg.heldUntil(time);
        }
        double along = trip.alongAt(done);
        double part = (along - course.along()) / Math.max(1e-9, trip.line.length() - course.along());
        return passing(leg, trip.line.at(along), leg.share() + part * (1 - leg.share()), time);
    }

    @Override
    public Underway seen(Underway leg, Location fix, double time) {
        LegTracker.Course course = Geometry.comparable(fix, leg.to())
                ? trips.course(leg.from(), leg.to(), fix, time, LegTracker.FIX_METERS, day)
                : null;
        if (course == null) {
            return advance(leg, time);
        }
        double behind = Math.max(course.along(), Geometry.meters(leg.from(), fix));
        double share = course.metersLeft() == 0 ? 1 : behind / (behind + course.metersLeft());
        return passing(leg, course.trip().line.at(course.along()), share, time);
    }

    private Underway passing(Underway leg, Location point, double share, double time) {
        book.passing(point);
        return leg.moved(point, share, time);
    }

    private LegTracker.@Nullable Course course(Underway leg) {
        return trips.course(leg.from(), leg.to(), leg.here(), leg.at(), LegTracker.EXACT_METERS, day);
    }

    @Override
    public List<Location> geometry(Location from, Location to, double departure) {
        LegTracker.Course course = from.equals(to) ? null : course(Underway.leaving(from, to, departure));
        List<Location> points = new ArrayList<>(List.of(from));
        for (int i = 0; course != null && i < course.trip().line.size(); i++) {
            points.add(course.trip().line.point(i));
        }
        points.add(to);
        return points;
    }

    @Override
    public @Nullable String whyUnreachable(Location from, Location to, double departure) {
        if (arrival(from, to, departure) < Double.POSITIVE_INFINITY) {
            return null;
        }
        for (Location place : List.of(to, from)) {
            if (!book.spot(place).onRoad()) {
                return doubt(place);
            }
        }
        List<TrackedPath> ways = TrackedPath.between(book.graph, trips.cover, book.spot(from), book.spot(to));
        // The second way, if there is one, avoids all that can be avoided: what blocks it is what cuts the place off.
        Zone closure = ways.isEmpty()
                ? null
                : ways.get(Math.min(1, ways.size() - 1)).way.blockedBy();
        if (closure == null && !ways.isEmpty()) {
            closure = Arrays.stream(trips.cover.everywhere)
                    .filter(Zone::closesForGood)
                    .findFirst()
                    .orElse(null);
        }
        return closure != null
                ? Closures.explain(closure.change, to)
                : "No road that is open to a " + user() + " leads from " + Geometry.describe(from) + " to "
                        + Geometry.describe(to) + ".";
    }

    @Override
    public @Nullable String doubt(Location place) {
        if (book.spot(place).offMeters() <= DOUBT_METERS) {
            return null;
        }
        double off = book.graph.snap(place).offMeters();
        String point = "The point at " + Geometry.describe(place);
        if (off > 4 * RoadGraph.REACH_METERS) {
            return point + " is far from any road on the map that a " + user()
                    + " can use. Check its coordinates, and that the map covers it.";
        }
        return String.format(
                Locale.ROOT,
                "%s is %,.0f m from the nearest road that a %s can use. %s",
                point,
                off,
                user(),
                off <= RoadGraph.REACH_METERS
                        ? "The route goes to that road."
                        : "Move it to within 500 m of one, or serve it with another profile.");
    }

    private String user() {
        return book.graph.vehicle.equals("foot") ? "walker" : book.graph.vehicle;
    }
}

package dev.sortie.travel.roads;

import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The points that vehicles pass on their legs. A route may start at one, but it is gone in a moment, so it gets a row of
 * its own and no place in the matrix.
 */
final class PassingPoints {
    /** The row of a point this near, on the same leg, stands in until a point's own row has been searched. */
    private static final double STAND_IN_METERS = 200;

    private static final long ROW_LIFE_NANOS = Duration.ofMinutes(2).toNanos();

    /** A point on a leg, with what is left of the leg in free flow. */
    record Passing(LegTracker.Leg leg, double secondsLeft, double metersLeft) {}

    /** The legs from a point to the places that the matrix had, under the overlay with that id. */
    private record Searched(Location point, List<Location> places, long overlay, MatrixRow row, long nanos) {}

    private final RecentCache<Location, Passing> points = new RecentCache<>(16_384);
    private final RecentCache<LegTracker.Leg, List<Searched>> rows = new RecentCache<>(512);

    void note(Location point, Passing passing) {
        points.put(point, passing);
    }

    boolean contains(Location point) {
        return points.get(point) != null;
    }

    List<Location> without(List<Location> places) {
        return points.isEmpty()
                ? places
                : places.stream().filter(place -> !contains(place)).toList();
    }

    /** The row that has been searched from this very point for this matrix, or null. */
    @Nullable
    MatrixRow exactRow(Location point, RoadMatrix matrix) {
        return searched(point).stream()
                .filter(one -> one.point().equals(point)
                        && one.overlay() == matrix.overlay.id
                        && one.places().equals(matrix.places))
                .map(Searched::row)
                .findFirst()
                .orElse(null);
    }

    /** Searches a point's row, and keeps it in place of old rows and of those that it can stand in for. */
    MatrixRow search(Location point, RoadMatrix matrix) {
        MatrixRow row = MatrixRow.search(matrix.graph, matrix.overlay, matrix.graph.snap(point), false, matrix.points);
        Searched fresh = new Searched(point, matrix.places, matrix.overlay.id, row, System.nanoTime());
        synchronized (this) {
            Passing passing = points.get(point);
            if (passing != null) {
                Stream<Searched> kept = searched(point).stream()
                        .filter(one -> fresh.nanos() - one.nanos() < ROW_LIFE_NANOS && !near(one, point));
                rows.put(
                        passing.leg(),
                        Stream.concat(Stream.of(fresh), kept).limit(64).toList());
            }
        }
        return row;
    }

    /** A row without a search: that of a point nearby, or else straight lines, with the true time to the leg's end. */
    MatrixRow estimate(Location point, RoadMatrix matrix) {
        MatrixRow row = new MatrixRow(matrix.places.size(), matrix.overlay);
        for (int i = 0; i < row.seconds.length; i++) {
            row.meters[i] = (float) RoadGraph.estimatedMeters(point, matrix.places.get(i));
            row.seconds[i] = matrix.points.get(i).onRoad()
                    ? (float) matrix.graph.estimatedSeconds(row.meters[i])
                    : Float.POSITIVE_INFINITY;
        }
        searched(point).stream().filter(one -> near(one, point)).findFirst().ifPresent(standIn -> {
            int[] slots = matrix.slots(standIn.places());
            for (int i = 0; i < slots.length; i++) {
                if (slots[i] >= 0) {
                    row.set(slots[i], standIn.row(), i);
                }
            }
        });
        Passing passing = points.get(point);
        int end = passing == null ? -1 : matrix.slot(passing.leg().to());
        if (passing != null && end >= 0) {
            row.seconds[end] = (float) passing.secondsLeft();
            row.meters[end] = (float) passing.metersLeft();
        }
        return row;
    }

    private List<Searched> searched(Location point) {
        Passing passing = points.get(point);
        return passing == null ? List.of() : Objects.requireNonNullElse(rows.get(passing.leg()), List.of());
    }

    private static boolean near(Searched searched, Location point) {
        return Geometry.meters(searched.point(), point) <= STAND_IN_METERS;
    }
}

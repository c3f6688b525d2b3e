package dev.sortie.travel.roads;

import dev.sortie.model.Location;
import dev.sortie.travel.Legs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Legs read from a matrix. One that it does not hold yet is estimated from the straight line. */
final class RoadLegs implements Legs {
    private final RoadMatrix matrix;
    private final List<Location> places;
    private final int[] slots;
    private final @Nullable MatrixRow[] ownRows;
    private final boolean[] offRoad;
    private final Speeds speeds;
    private final double fastestFactor;

    /** {@code ownRows} has, for a passing point, its legs to the places of the matrix. */
    RoadLegs(
            RoadMatrix matrix,
            List<Location> places,
            int[] slots,
            @Nullable MatrixRow[] ownRows,
            boolean[] offRoad,
            Speeds speeds) {
        this.matrix = matrix;
        this.places = places;
        this.slots = slots;
        this.ownRows = ownRows;
        this.offRoad = offRoad;
        this.speeds = speeds;
        double fastest = 1;
        for (Zone zone : speeds.everywhere()) {
            fastest = Math.max(fastest, zone.factor);
        }
        for (Zone zone : matrix.overlay.zones) {
            fastest = Math.max(fastest, zone.factor);
        }
        fastestFactor = fastest * speeds.day().fastest();
    }

    private @Nullable MatrixRow row(int from, int to) {
        return slots[to] < 0 ? null : slots[from] < 0 ? ownRows[from] : matrix.row(slots[from], slots[to]);
    }

    private int index(int from, int to) {
        return slots[from] < 0 ? slots[to] : Math.min(slots[from], slots[to]);
    }

    /** Null for a leg that meets no change. */
    @Nullable
    AlternativePaths alternatives(int from, int to) {
        MatrixRow row = matrix.overlay.zones.isEmpty() ? null : row(from, to);
        return row == null ? null : row.alternatives(index(from, to));
    }

    @Override
    public double seconds(int from, int to) {
        MatrixRow row = row(from, to);
        double seconds = row != null
                ? row.seconds[index(from, to)]
                : offRoad[from] || offRoad[to]
                        ? Double.POSITIVE_INFINITY
                        : matrix.graph.estimatedSeconds(meters(from, to));
        return seconds == Double.POSITIVE_INFINITY && places.get(from).equals(places.get(to)) ? 0 : seconds;
    }

    @Override
    public double meters(int from, int to) {
        MatrixRow row = row(from, to);
        if (row == null) {
            return RoadGraph.estimatedMeters(places.get(from), places.get(to));
        }
        AlternativePaths paths = row.alternatives(index(from, to));
        return paths == null ? row.meters[index(from, to)] : paths.meters;
    }

    @Override
    public double arrival(int from, int to, double departure, double freeSeconds) {
        AlternativePaths paths = alternatives(from, to);
        // The matrix rounds free flow to a float. The search relies on no leg being faster than that.
        return paths == null
                ? speeds.arrival(departure, freeSeconds)
                : Math.max(
                        departure + freeSeconds / fastestFactor,
                        paths.arrival(departure, speeds.day(), speeds.everywhere()));
    }

    @Override
    public boolean symmetric() {
        return false;
    }

    @Override
    public double metersPerSecond() {
        return Double.NaN;
    }

    @Override
    public boolean timeDependent() {
        return !speeds.day().flat() || speeds.everywhere().length > 0 || !matrix.overlay.zones.isEmpty();
    }

    @Override
    public double fastestFactor() {
        return fastestFactor;
    }
}

package dev.sortie.travel.roads;

import dev.sortie.model.Location;
import dev.sortie.travel.DayCurve;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Legs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Legs read from a table. One that it does not hold yet is estimated from the straight line. */
final class RoadLegs implements Legs {
    private static final double DETOUR = 1.3;

    private final RoadMatrix table;
    private final List<Location> places;
    private final int[] slots;
    private final @Nullable MatrixRow[] ownRows;
    private final boolean[] offRoad;
    private final DayCurve day;
    private final ChangeOverlay cover;
    private final double estimatedKph;

    /** {@code ownRows} has, for a passing point, its legs to the table's places. */
    RoadLegs(
            RoadMatrix table,
            List<Location> places,
            int[] slots,
            @Nullable MatrixRow[] ownRows,
            boolean[] offRoad,
            DayCurve day,
            ChangeOverlay cover) {
        this.table = table;
        this.places = places;
        this.ownRows = ownRows;
        this.offRoad = offRoad;
        this.day = day;
        this.cover = cover;
        this.slots = slots;
        // On the fast side, so that an estimate seldom turns away a request that exact times would admit.
        estimatedKph = switch (table.graph.vehicle) {
            case "foot" -> 5;
            case "bike" -> 18;
            default -> 55;
        };
    }

    private @Nullable MatrixRow row(int from, int to) {
        return slots[to] < 0 ? null : slots[from] < 0 ? ownRows[from] : table.row(slots[from], slots[to]);
    }

    private int index(int from, int to) {
        return slots[from] < 0 ? slots[to] : Math.min(slots[from], slots[to]);
    }

    @Override
    public double seconds(int from, int to) {
        MatrixRow row = row(from, to);
        double seconds = row != null
                ? row.seconds[index(from, to)]
                : offRoad[from] || offRoad[to] ? Double.POSITIVE_INFINITY : meters(from, to) * 3.6 / estimatedKph;
        return seconds == Double.POSITIVE_INFINITY && places.get(from).equals(places.get(to)) ? 0 : seconds;
    }

    @Override
    public double meters(int from, int to) {
        MatrixRow row = row(from, to);
        if (row == null) {
            return Geometry.meters(places.get(from), places.get(to)) * DETOUR;
        }
        AlternativePaths choice = row.choice(index(from, to));
        return choice == null ? row.meters[index(from, to)] : choice.meters;
    }

    @Override
    public double arrival(int from, int to, double departure, double freeSeconds) {
        MatrixRow row = table.cover.local.isEmpty() ? null : row(from, to);
        AlternativePaths choice = row == null ? null : row.choice(index(from, to));
        if (choice != null) {
            // Free flow is stored as a float, and stays the least that a leg can take.
            return Math.max(
                    departure + freeSeconds / fastestFactor(), choice.arrival(departure, day, cover.everywhere));
        }
        return cover.everywhere.length == 0 || freeSeconds == Double.POSITIVE_INFINITY
                ? day.arrival(departure, freeSeconds)
                : RoadPath.CLEAR.drive(
                        0, freeSeconds, departure, Double.POSITIVE_INFINITY, day, cover.everywhere, false);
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
        return !day.flat() || cover.everywhere.length > 0 || !table.cover.local.isEmpty();
    }

    @Override
    public double fastestFactor() {
        return day.fastest() * Math.max(cover.fastest, table.cover.fastest);
    }
}

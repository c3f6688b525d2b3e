package dev.sortie.travel;

import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.model.Profile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Travel by supplied tables. An area acts only on legs whose ends also have coordinates. */
final class MatrixWays extends StraightWays {
    private final double[][] seconds;
    private final double @Nullable [][] meters;

    /** Computed when it is first needed, since that takes a pass over the tables. */
    private volatile @Nullable Boolean symmetric;

    MatrixWays(Profile.Matrix matrix, DayCurve day, Zones zones) {
        super(day, zones);
        seconds = matrix.seconds();
        meters = matrix.meters();
    }

    @Override
    double seconds(Location from, Location to) {
        return seconds[index(from)][index(to)];
    }

    @Override
    double seconds(Underway leg) {
        return leg.share() >= 1 ? 0 : seconds(leg.from(), leg.to()) * (1 - leg.share());
    }

    @Override
    public double meters(Location from, Location to) {
        return meters == null ? 0 : meters[index(from)][index(to)];
    }

    @Override
    public double meters(Underway leg) {
        return meters(leg.from(), leg.to()) * (1 - leg.share());
    }

    @Override
    Underway place(Underway leg, Location point, double share, double time) {
        Location nearer = share < 0.5 ? leg.from() : leg.to();
        Location here = Geometry.comparable(point, nearer)
                ? new Location.Indexed(index(nearer), Geometry.y(point), Geometry.x(point))
                : nearer;
        return leg.moved(here, share, time);
    }

    @Override
    public Legs legs(List<Location> places) {
        return new MatrixLegs(places);
    }

    private int index(Location place) {
        if (place instanceof Location.Indexed indexed && indexed.index() >= 0 && indexed.index() < seconds.length) {
            return indexed.index();
        }
        throw new InvalidInput(
                "location",
                Geometry.describe(place),
                "it is not in the profile's matrix",
                "Give an index from 0 to " + (seconds.length - 1) + ".");
    }

    private static boolean mirrored(double[][] table) {
        for (int i = 0; i < table.length; i++) {
            for (int j = 0; j < i; j++) {
                if (table[i][j] != table[j][i]) {
                    return false;
                }
            }
        }
        return true;
    }

    private final class MatrixLegs extends TimedLegs {
        private final int[] indexes;

        MatrixLegs(List<Location> places) {
            super(places);
            indexes = places.stream().mapToInt(MatrixWays.this::index).toArray();
        }

        @Override
        public double seconds(int from, int to) {
            return seconds[indexes[from]][indexes[to]];
        }

        @Override
        public double meters(int from, int to) {
            return meters == null ? 0 : meters[indexes[from]][indexes[to]];
        }

        @Override
        public boolean symmetric() {
            Boolean known = symmetric;
            if (known == null) {
                known = mirrored(seconds) && (meters == null || mirrored(meters));
                symmetric = known;
            }
            return known;
        }

        @Override
        public double metersPerSecond() {
            return Double.NaN;
        }
    }
}

package dev.sortie.travel;

import dev.sortie.model.Location;
import java.util.Locale;

/** Distances and points between locations of any kind. */
public final class Geometry {
    public static final double EARTH_RADIUS_METERS = 6_371_008.8;
    public static final double METERS_PER_DEGREE = EARTH_RADIUS_METERS * Math.PI / 180;

    private Geometry() {}

    /** The longitude, or x on a plane; NaN for a matrix index without coordinates. */
    public static double x(Location place) {
        if (place instanceof Location.Indexed indexed) {
            Double lon = indexed.lon();
            return lon == null ? Double.NaN : lon;
        }
        return place instanceof Location.Geo geo ? geo.lon() : ((Location.Planar) place).x();
    }

    /** The latitude, or y on a plane; NaN for a matrix index without coordinates. */
    public static double y(Location place) {
        if (place instanceof Location.Indexed indexed) {
            Double lat = indexed.lat();
            return lat == null ? Double.NaN : lat;
        }
        return place instanceof Location.Geo geo ? geo.lat() : ((Location.Planar) place).y();
    }

    /** Whether both have coordinates, and of one kind. */
    public static boolean comparable(Location a, Location b) {
        return a instanceof Location.Planar == b instanceof Location.Planar && !Double.isNaN(x(a) + y(a) + x(b) + y(b));
    }

    /** The straight or great-circle distance; NaN unless {@link #comparable}, but 0 for one matrix index. */
    public static double meters(Location a, Location b) {
        if (!comparable(a, b)) {
            return sameIndex(a, b) ? 0 : Double.NaN;
        }
        if (a instanceof Location.Planar) {
            double dx = x(a) - x(b);
            double dy = y(a) - y(b);
            return Math.sqrt(dx * dx + dy * dy);
        }
        double[] ends = new double[6];
        unitVector(a, ends, 0);
        unitVector(b, ends, 3);
        return arcMeters(ends, 0, 3);
    }

    /** The point at {@code share} of the way; in a matrix it has the index of the nearer end. */
    public static Location between(Location a, Location b, double share) {
        Location nearer = share < 0.5 ? a : b;
        if (share <= 0 || share >= 1 || !comparable(a, b)) {
            return nearer;
        }
        double y = y(a) + share * (y(b) - y(a));
        if (a instanceof Location.Planar) {
            return new Location.Planar(x(a) + share * (x(b) - x(a)), y);
        }
        double lon = wrap(x(a) + share * wrap(x(b) - x(a)));
        return nearer instanceof Location.Indexed end
                ? new Location.Indexed(end.index(), y, lon)
                : new Location.Geo(y, lon);
    }

    /** A longitude, or a difference of two, brought into -180 to 180. */
    public static double wrap(double degrees) {
        return degrees - 360 * Math.rint(degrees / 360);
    }

    /** A location as people write it in a message. */
    public static String describe(Location place) {
        if (place instanceof Location.Indexed indexed) {
            return "index " + indexed.index();
        }
        return place instanceof Location.Planar
                ? String.format(Locale.ROOT, "x %.0f, y %.0f", x(place), y(place))
                : String.format(Locale.ROOT, "lat %.5f, lon %.5f", y(place), x(place));
    }

    static boolean sameIndex(Location a, Location b) {
        return a instanceof Location.Indexed i && b instanceof Location.Indexed j && i.index() == j.index();
    }

    /** Writes a place on the globe as three numbers, for {@link #arcMeters}. */
    static void unitVector(Location place, double[] into, int at) {
        double lat = Math.toRadians(y(place));
        double lon = Math.toRadians(x(place));
        into[at] = Math.cos(lat) * Math.cos(lon);
        into[at + 1] = Math.cos(lat) * Math.sin(lon);
        into[at + 2] = Math.sin(lat);
    }

    /** 2R asin(chord / 2). Hot: up to 250 km the series is exact to a micrometer, and far cheaper than asin. */
    static double arcMeters(double[] vectors, int a, int b) {
        double dx = vectors[a] - vectors[b];
        double dy = vectors[a + 1] - vectors[b + 1];
        double dz = vectors[a + 2] - vectors[b + 2];
        double square = (dx * dx + dy * dy + dz * dz) * 0.25;
        double half = Math.sqrt(square);
        double angle = half < 0.02
                ? half * (1 + square * (1.0 / 6 + square * (3.0 / 40 + square * (15.0 / 336))))
                : Math.asin(Math.min(1, half));
        return 2 * EARTH_RADIUS_METERS * angle;
    }
}

package dev.sortie.travel;

import dev.sortie.model.Area;
import dev.sortie.model.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A circle or a polygon that can cut a straight leg. Coordinates are meters on a plane, or longitude and latitude with
 * longitudes taken within 180 degrees of a reference, so that an area may lie across the date line.
 */
public abstract sealed class Shape {
    private double west = Double.POSITIVE_INFINITY;
    private double east = Double.NEGATIVE_INFINITY;
    private double south = Double.POSITIVE_INFINITY;
    private double north = Double.NEGATIVE_INFINITY;

    /** The shape of an area, or null for a link and for everywhere. */
    public static @Nullable Shape of(@Nullable Area area, double referenceLon) {
        if (area instanceof Area.Circle circle) {
            return new Disc(circle, referenceLon);
        }
        return area instanceof Area.Polygon polygon ? new Rings(polygon, referenceLon) : null;
    }

    /** A place's x in the shapes' coordinates. */
    static double x(Location place, double referenceLon) {
        double x = Geometry.x(place);
        return place instanceof Location.Planar || Math.abs(x - referenceLon) <= 180
                ? x
                : referenceLon + Geometry.wrap(x - referenceLon);
    }

    /**
     * Looks ahead from share {@code s} of the line from a to b. Hot.
     *
     * @return the share, above {@code s} and maybe infinite, at which the line next crosses the border; positive if it
     *     is inside until then, negated if it is outside
     */
    public abstract double border(double ax, double ay, double bx, double by, double s);

    /** The sides of the bounding box that a point lies beyond, as four bits; all four for a point that has no place. */
    public final int sides(double x, double y) {
        return (x >= west ? 0 : 1) | (x <= east ? 0 : 2) | (y >= south ? 0 : 4) | (y <= north ? 0 : 8);
    }

    public final double west() {
        return west;
    }

    public final double south() {
        return south;
    }

    public final double east() {
        return east;
    }

    public final double north() {
        return north;
    }

    final void include(double x, double y) {
        west = Math.min(west, x);
        east = Math.max(east, x);
        south = Math.min(south, y);
        north = Math.max(north, y);
    }

    private static final class Disc extends Shape {
        private final double centerX;
        private final double centerY;
        private final double radiiPerX;
        private final double radiiPerY;

        Disc(Area.Circle circle, double referenceLon) {
            boolean planar = circle.center() instanceof Location.Planar;
            centerX = x(circle.center(), referenceLon);
            centerY = Geometry.y(circle.center());
            radiiPerY = (planar ? 1 : Geometry.METERS_PER_DEGREE) / circle.radiusMeters();
            radiiPerX = planar ? radiiPerY : radiiPerY * Math.cos(Math.toRadians(centerY));
            include(centerX - 1 / radiiPerX, centerY - 1 / radiiPerY);
            include(centerX + 1 / radiiPerX, centerY + 1 / radiiPerY);
        }

        @Override
        public double border(double ax, double ay, double bx, double by, double s) {
            // Solves |p + t d| = 1 for t, in units of the radius.
            double px = (ax - centerX) * radiiPerX;
            double py = (ay - centerY) * radiiPerY;
            double dx = (bx - ax) * radiiPerX;
            double dy = (by - ay) * radiiPerY;
            double a = dx * dx + dy * dy;
            double b = px * dx + py * dy;
            double c = px * px + py * py - 1;
            double discriminant = b * b - a * c;
            if (!(discriminant > 0)) {
                return a == 0 && c < 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            }
            double root = Math.sqrt(discriminant);
            double enter = (-b - root) / a;
            if (s < enter) {
                return -enter;
            }
            double leave = (-b + root) / a;
            return s < leave ? leave : Double.NEGATIVE_INFINITY;
        }
    }

    private static final class Rings extends Shape {
        /** x1, y1, x2, y2 for each side of each ring. */
        private final double[] edges;

        Rings(Area.Polygon polygon, double referenceLon) {
            edges = new double[4 * polygon.rings().stream().mapToInt(List::size).sum()];
            int at = 0;
            for (List<Location> ring : polygon.rings()) {
                for (int i = 0; i < ring.size(); i++, at += 4) {
                    Location next = ring.get((i + 1) % ring.size());
                    edges[at] = x(ring.get(i), referenceLon);
                    edges[at + 1] = Geometry.y(ring.get(i));
                    edges[at + 2] = x(next, referenceLon);
                    edges[at + 3] = Geometry.y(next);
                    include(edges[at], edges[at + 1]);
                }
            }
        }

        @Override
        public double border(double ax, double ay, double bx, double by, double s) {
            // A point is inside if the rest of the endless line crosses the rings an odd number of times.
            double dy = by - ay;
            double dx = bx == ax && dy == 0 ? 1e-12 : bx - ax;
            double nearest = Double.POSITIVE_INFINITY;
            boolean inside = false;
            for (int i = 0; i < edges.length; i += 4) {
                double px = edges[i] - ax;
                double py = edges[i + 1] - ay;
                double qx = edges[i + 2] - ax;
                double qy = edges[i + 3] - ay;
                double sideP = dx * py - dy * px;
                double sideQ = dx * qy - dy * qx;
                if (sideP > 0 != sideQ > 0) {
                    double t = (px * qy - py * qx) / (sideQ - sideP);
                    if (t > s) {
                        inside = !inside;
                        nearest = Math.min(nearest, t);
                    }
                }
            }
            return inside ? nearest : -nearest;
        }
    }
}

package dev.sortie.travel.roads;

import com.graphhopper.util.PointList;
import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A line on the globe, measured along its length. */
final class Polyline {
    /** The point of a line that is nearest to a location: {@code along} meters from its start, {@code off} aside. */
    record Foot(double along, double off) {}

    private final PointList points;
    private final double[] meters;

    Polyline(PointList points) {
        this.points = points;
        meters = new double[points.size()];
        for (int i = 1; i < meters.length; i++) {
            double dy = lat(i) - lat(i - 1);
            double dx = Geometry.wrap(lon(i) - lon(i - 1)) * Math.cos(Math.toRadians(lat(i) - dy / 2));
            meters[i] = meters[i - 1] + Math.sqrt(dx * dx + dy * dy) * Geometry.METERS_PER_DEGREE;
        }
    }

    int size() {
        return meters.length;
    }

    double lat(int i) {
        return points.getLat(i);
    }

    double lon(int i) {
        return points.getLon(i);
    }

    Location point(int i) {
        return new Location.Geo(lat(i), lon(i));
    }

    List<Location> points() {
        return IntStream.range(0, size()).mapToObj(this::point).toList();
    }

    double metersTo(int i) {
        return meters[i];
    }

    double length() {
        return meters[meters.length - 1];
    }

    Location at(double along) {
        double index = indexIn(meters, along);
        int i = (int) index;
        return index == i ? point(i) : Geometry.between(point(i), point(i + 1), index - i);
    }

    Foot nearest(Location place) {
        double lat = Geometry.y(place);
        double lon = Geometry.x(place);
        double shrink = Math.cos(Math.toRadians(lat));
        double px = Geometry.wrap(lon(0) - lon) * shrink;
        double py = lat(0) - lat;
        double best = px * px + py * py;
        double along = 0;
        for (int i = 1; i < meters.length; i++) {
            double dx = Geometry.wrap(lon(i) - lon) * shrink - px;
            double dy = lat(i) - lat - py;
            double square = dx * dx + dy * dy;
            double t = square == 0 ? 0 : Math.max(0, Math.min(1, -(px * dx + py * dy) / square));
            double off = (px + t * dx) * (px + t * dx) + (py + t * dy) * (py + t * dy);
            if (off < best) {
                best = off;
                along = meters[i - 1] + t * (meters[i] - meters[i - 1]);
            }
            px += dx;
            py += dy;
        }
        return new Foot(along, Math.sqrt(best) * Geometry.METERS_PER_DEGREE);
    }

    /** Interpolates {@code values}, one for each point, at a distance along the line. */
    double valueAt(double[] values, double along) {
        return interpolate(values, indexIn(meters, along));
    }

    /** The distance along the line at which rising {@code values}, one for each point, reach {@code value}. */
    double alongAt(double[] values, double value) {
        return interpolate(meters, indexIn(values, value));
    }

    private double indexIn(double[] rising, double value) {
        int found = Arrays.binarySearch(rising, 0, size(), value);
        int next = -found - 1;
        if (found >= 0 || next == 0 || next == size()) {
            return found >= 0 ? found : Math.max(0, next - 1);
        }
        return next - 1 + (value - rising[next - 1]) / (rising[next] - rising[next - 1]);
    }

    private static double interpolate(double[] values, double index) {
        int i = (int) index;
        return index == i ? values[i] : values[i] + (index - i) * (values[i + 1] - values[i]);
    }
}

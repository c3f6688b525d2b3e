package dev.sortie.travel;

import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.model.Profile;
import java.util.List;

/** Travel along straight or great-circle lines at one speed. */
final class LineWays extends StraightWays {
    private final double detour;
    private final double metersPerSecond;

    LineWays(Profile.Line line, DayCurve day, Zones zones) {
        super(day, zones);
        detour = line.detour();
        metersPerSecond = line.speedKph() / 3.6;
    }

    @Override
    public double meters(Location from, Location to) {
        double meters = Geometry.meters(from, to);
        if (Double.isNaN(meters)) {
            throw unmeasurable(Geometry.comparable(from, from) ? to : from);
        }
        return meters * detour;
    }

    @Override
    public double meters(Underway leg) {
        return meters(leg.here(), leg.to());
    }

    @Override
    double seconds(Location from, Location to) {
        return meters(from, to) / metersPerSecond;
    }

    @Override
    double seconds(Underway leg) {
        return meters(leg) / metersPerSecond;
    }

    @Override
    Underway place(Underway leg, Location point, double share, double time) {
        return leg.moved(point, share, time);
    }

    @Override
    public Legs legs(List<Location> places) {
        return new LineLegs(places);
    }

    private static InvalidInput unmeasurable(Location place) {
        return new InvalidInput(
                "location",
                Geometry.describe(place),
                "a profile with a speedKph cannot measure to it",
                "Give all of the operation's locations as {lat, lon}, or all as {x, y}.");
    }

    private final class LineLegs extends TimedLegs {
        private final boolean planar;

        /** Three numbers a place: x and y on a plane, or a unit vector on the globe. */
        private final double[] points;

        LineLegs(List<Location> places) {
            super(places);
            planar = !places.isEmpty() && places.get(0) instanceof Location.Planar;
            points = new double[3 * places.size()];
            for (int p = 0; p < places.size(); p++) {
                Location place = places.get(p);
                if (!Geometry.comparable(places.get(0), place)) {
                    throw unmeasurable(place);
                }
                if (planar) {
                    points[3 * p] = Geometry.x(place);
                    points[3 * p + 1] = Geometry.y(place);
                } else {
                    Geometry.unitVector(place, points, 3 * p);
                }
            }
        }

        @Override
        public double meters(int from, int to) {
            if (!planar) {
                return Geometry.arcMeters(points, 3 * from, 3 * to) * detour;
            }
            double dx = points[3 * from] - points[3 * to];
            double dy = points[3 * from + 1] - points[3 * to + 1];
            return Math.sqrt(dx * dx + dy * dy) * detour;
        }

        @Override
        public double seconds(int from, int to) {
            return meters(from, to) / metersPerSecond;
        }

        @Override
        public boolean symmetric() {
            return true;
        }

        @Override
        public double metersPerSecond() {
            return metersPerSecond;
        }
    }
}

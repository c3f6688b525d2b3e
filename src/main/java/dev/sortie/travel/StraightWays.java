package dev.sortie.travel;

import dev.sortie.model.Location;
import dev.sortie.model.TravelChange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The base of line and matrix profiles. Travel changes act on the straight line between a leg's ends, with no detour. */
abstract sealed class StraightWays implements Ways permits LineWays, MatrixWays {
    private final DayCurve day;
    private final Zones zones;

    StraightWays(DayCurve day, Zones zones) {
        this.day = day;
        this.zones = zones;
    }

    /** The seconds of a leg in free flow. */
    abstract double seconds(Location from, Location to);

    /** What is left of a leg, in free flow. */
    abstract double seconds(Underway leg);

    @Override
    public double arrival(Location from, Location to, double departure) {
        double free = seconds(from, to);
        return zones.isEmpty()
                ? day.arrival(departure, free)
                : zones.among(List.of(from, to), day).arrival(0, 1, departure, free);
    }

    @Override
    public double arrival(Underway leg) {
        return zones.rest(leg, day).arrival(0, 1, leg.at(), seconds(leg));
    }

    @Override
    public Underway advance(Underway leg, double time) {
        if (time <= leg.at()) {
            return leg;
        }
        double part = zones.rest(leg, day).share(0, 1, leg.at(), seconds(leg), time);
        if (part >= 1) {
            return leg.moved(leg.to(), 1, time);
        }
        return place(leg, Geometry.between(leg.here(), leg.to(), part), leg.share() + part * (1 - leg.share()), time);
    }

    @Override
    public Underway seen(Underway leg, Location fix, double time) {
        double behind = Geometry.meters(leg.from(), fix);
        double ahead = Geometry.meters(fix, leg.to());
        if (Double.isNaN(behind + ahead)) {
            return advance(leg, time);
        }
        return place(leg, fix, ahead == 0 ? 1 : behind / (behind + ahead), time);
    }

    /** The leg with the vehicle at a point, which a matrix must turn into one of its own locations. */
    abstract Underway place(Underway leg, Location point, double share, double time);

    @Override
    public List<Location> geometry(Location from, Location to, double departure) {
        return List.of(from, to);
    }

    @Override
    public @Nullable String whyUnreachable(Location from, Location to, double departure) {
        if (arrival(from, to, departure) < Double.POSITIVE_INFINITY) {
            return null;
        }
        TravelChange closure = zones.among(List.of(from, to), day).closure(0, 1, departure, seconds(from, to));
        return closure != null
                ? Closures.explain(closure, to)
                : "The profile has no way from " + Geometry.describe(from) + " to " + Geometry.describe(to) + ".";
    }

    /** Adds the time of day and the travel changes to free-flow times. */
    abstract class TimedLegs implements Legs {
        private final Zones.Among among;
        private final DayCurve curve = day;
        private final boolean undisturbed = zones.isEmpty();
        private final double fastest = day.fastest() * zones.fastest();

        TimedLegs(List<Location> places) {
            among = zones.among(places, day);
        }

        @Override
        public final boolean timeDependent() {
            return !(undisturbed && curve.flat());
        }

        @Override
        public final double fastestFactor() {
            return fastest;
        }

        @Override
        public final double arrival(int from, int to, double departure, double freeSeconds) {
            return undisturbed
                    ? curve.arrival(departure, freeSeconds)
                    : among.arrival(from, to, departure, freeSeconds);
        }
    }
}

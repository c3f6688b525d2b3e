package dev.sortie.travel;

import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.model.Seconds;
import dev.sortie.model.TravelChange;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The travel changes of one snapshot, compiled for driving straight legs through them. */
final class Zones {
    /** A leg is on a link if both its ends are this near the link's line, or within a hundredth of a short link. */
    private static final double LINK_METERS = 10;

    /** A border this near an end of a leg is at that end: a vehicle that waits at a closure is not yet inside it. */
    private static final double EDGE_SHARE = 1e-7;

    private final List<TravelChange> changes;
    private final double referenceLon;
    private final double[] from;
    private final double[] until;
    private final double[] factor;
    private final @Nullable Shape[] shapes;
    private final double firstFrom;
    private final double lastUntil;

    Zones(List<TravelChange> changes) {
        this.changes = changes;
        referenceLon = changes.stream()
                .mapToDouble(Zones::longitude)
                .filter(Double::isFinite)
                .findFirst()
                .orElse(0);
        from = changes.stream()
                .mapToDouble(c -> time(c.from(), Double.NEGATIVE_INFINITY))
                .toArray();
        until = changes.stream()
                .mapToDouble(c -> time(c.until(), Double.POSITIVE_INFINITY))
                .toArray();
        factor = changes.stream().mapToDouble(TravelChange::speedFactor).toArray();
        shapes = new Shape[changes.size()];
        for (int z = 0; z < shapes.length; z++) {
            shapes[z] = Shape.of(changes.get(z).area(), referenceLon);
        }
        firstFrom = Arrays.stream(from).min().orElse(Double.POSITIVE_INFINITY);
        lastUntil = Arrays.stream(until).max().orElse(Double.NEGATIVE_INFINITY);
    }

    boolean isEmpty() {
        return changes.isEmpty();
    }

    double fastest() {
        return Math.max(1, Arrays.stream(factor).max().orElse(1));
    }

    /** Prepares the legs among some places. */
    Among among(List<Location> places, DayCurve day) {
        return new Among(places, places, day);
    }

    /** Prepares the rest of one leg as places 0 and 1. It stays on the links of the whole leg, wherever GPS puts it. */
    Among rest(Underway leg, DayCurve day) {
        return new Among(List.of(leg.here(), leg.to()), List.of(leg.from(), leg.to()), day);
    }

    private static double time(@Nullable Instant instant, double otherwise) {
        return instant == null ? otherwise : Seconds.of(instant);
    }

    private static double longitude(TravelChange change) {
        Location point = change.area() instanceof Area.Circle circle
                ? circle.center()
                : change.area() instanceof Area.Polygon polygon
                        ? polygon.rings().get(0).get(0)
                        : null;
        return point == null || point instanceof Location.Planar ? Double.NaN : Geometry.x(point);
    }

    private static boolean onLink(Area.Link link, Location place) {
        Location a = link.from();
        Location b = link.to();
        if (place instanceof Location.Indexed && a instanceof Location.Indexed && b instanceof Location.Indexed) {
            return Geometry.sameIndex(place, a) || Geometry.sameIndex(place, b);
        }
        double length = Geometry.meters(a, b);
        double toA = Geometry.meters(a, place);
        double toB = Geometry.meters(b, place);
        double reach = Math.min(LINK_METERS, length / 100);
        return Math.min(toA, toB) <= reach
                || (!(place instanceof Location.Indexed)
                        && Math.max(toA, toB) <= length
                        && Geometry.meters(place, Geometry.between(a, b, toA / length)) <= reach);
    }

    /** The changes, prepared for the legs among a fixed list of places. */
    final class Among {
        private final DayCurve day;
        private final int words = (changes.size() + 63) / 64;
        private final double[] x;
        private final double[] y;

        /**
         * For each place and each 64 changes, five masks: beyond the west, east, south and north of the change's box,
         * and out of its reach altogether. A leg misses a change if both ends are beyond one side, or either is out of
         * reach.
         */
        private final long[] masks;

        private Among(List<Location> places, List<Location> linkEnds, DayCurve day) {
            this.day = day;
            int count = isEmpty() ? 0 : places.size();
            x = new double[count];
            y = new double[count];
            masks = new long[count * words * 5];
            for (int p = 0; p < count; p++) {
                x[p] = Shape.x(places.get(p), referenceLon);
                y[p] = Geometry.y(places.get(p));
                for (int z = 0; z < shapes.length; z++) {
                    int bits = maskBits(z, p, linkEnds.get(p));
                    for (int k = 0; k < 5; k++) {
                        masks[(p * words + (z >> 6)) * 5 + k] |= (long) ((bits >> k) & 1) << z;
                    }
                }
                masks[(p * words + words - 1) * 5 + 4] |= (shapes.length & 63) == 0 ? 0 : -1L << shapes.length;
            }
        }

        private int maskBits(int z, int p, Location place) {
            Shape shape = shapes[z];
            if (shape != null) {
                return Double.isNaN(x[p] + y[p]) ? 16 : shape.sides(x[p], y[p]);
            }
            return changes.get(z).area() instanceof Area.Link link && !onLink(link, place) ? 16 : 0;
        }

        private long candidates(int a, int b, int word) {
            long[] m = masks;
            int i = (a * words + word) * 5;
            int j = (b * words + word) * 5;
            long beyond = (m[i] & m[j]) | (m[i + 1] & m[j + 1]) | (m[i + 2] & m[j + 2]) | (m[i + 3] & m[j + 3]);
            return ~(beyond | m[i + 4] | m[j + 4]);
        }

        /** Returns when the vehicle arrives. The search calls this very often. */
        double arrival(int a, int b, double departure, double free) {
            double plain = day.arrival(departure, free);
            if (departure >= lastUntil || plain <= firstFrom || free <= 0 || plain == Double.POSITIVE_INFINITY) {
                return plain;
            }
            for (int word = 0; word < words; word++) {
                for (long left = candidates(a, b, word); left != 0; left &= left - 1) {
                    int z = (word << 6) + Long.numberOfTrailingZeros(left);
                    if (departure < until[z] && from[z] < plain) {
                        return drive(a, b, departure, free, Double.POSITIVE_INFINITY, false);
                    }
                }
            }
            return plain;
        }

        /** The share of a leg that is done at {@code time}. */
        double share(int a, int b, double departure, double free, double time) {
            if (free <= 0 || free == Double.POSITIVE_INFINITY) {
                return free <= 0 ? 1 : 0;
            }
            return drive(a, b, departure, free, time, true);
        }

        /** The lasting closure at which a leg that never ends is stopped. */
        @Nullable
        TravelChange closure(int a, int b, double departure, double free) {
            double s = share(a, b, departure, free, Double.POSITIVE_INFINITY);
            for (int z = 0; z < shapes.length; z++) {
                boolean lasting = factor[z] == 0 && until[z] == Double.POSITIVE_INFINITY;
                if (lasting && ((candidates(a, b, z >> 6) >> z) & 1) != 0 && border(z, a, b, s) > 0) {
                    return changes.get(z);
                }
            }
            return null;
        }

        private double border(int z, int a, int b, double s) {
            Shape shape = shapes[z];
            return shape == null
                    ? Double.POSITIVE_INFINITY
                    : shape.border(x[a], y[a], x[b], y[b], Math.max(s, EDGE_SHARE));
        }

        /** Drives from one border or change of speed to the next, until the leg ends or it is {@code stop}. */
        private double drive(int a, int b, double departure, double free, double stop, boolean wantShare) {
            double s = 0;
            double now = departure;
            while (s < 1 && now < stop) {
                double lowest = Double.POSITIVE_INFINITY;
                double nextShare = 1;
                double nextTime = stop;
                for (int word = 0; word < words; word++) {
                    for (long left = candidates(a, b, word); left != 0; left &= left - 1) {
                        int z = (word << 6) + Long.numberOfTrailingZeros(left);
                        if (now >= until[z]) {
                            continue;
                        }
                        double border = border(z, a, b, s);
                        double distance = Math.abs(border);
                        if (distance < nextShare && distance < 1 - EDGE_SHARE) {
                            nextShare = distance;
                        }
                        if (border > 0) {
                            boolean begun = now >= from[z];
                            double turn = begun ? until[z] : from[z];
                            nextTime = turn < nextTime ? turn : nextTime;
                            lowest = begun && factor[z] < lowest ? factor[z] : lowest;
                        }
                    }
                }
                double speed = lowest == Double.POSITIVE_INFINITY ? 1 : lowest;
                if (speed == 0) {
                    now = nextTime;
                    continue;
                }
                double reached = day.arrival(now, (nextShare - s) * free / speed);
                if (reached <= nextTime) {
                    s = nextShare;
                    now = reached;
                } else {
                    s = Math.min(nextShare, s + day.covered(now, nextTime) * speed / free);
                    now = nextTime;
                }
            }
            return wantShare ? s : now;
        }
    }
}

package dev.sortie.travel.roads;

import dev.sortie.travel.DayCurve;
import java.util.ArrayList;
import java.util.List;

/** The few ways kept for a leg whose free-flow way meets a travel change. */
final class AlternativePaths {
    /** Of the way that heeds every change. */
    final double meters;

    /** A change that no way of at most these free-flow seconds can touch leaves the choice as it is. */
    final double horizon;

    private final RoadPath[] ways;

    /** {@code found} is the free-flow way, then one for each outlook. */
    AlternativePaths(List<RoadPath> found) {
        meters = found.get(1).meters;
        List<RoadPath> distinct = new ArrayList<>();
        double highest = 0;
        for (RoadPath way : found) {
            highest = Math.max(highest, way.cost);
            if (distinct.stream().noneMatch(way::sameAs)) {
                distinct.add(way);
            }
        }
        horizon = highest;
        ways = distinct.toArray(RoadPath[]::new);
    }

    /** Hot. */
    double arrival(double departure, DayCurve day, Zone[] everywhere) {
        double best = Double.POSITIVE_INFINITY;
        for (RoadPath way : ways) {
            best = Math.min(best, way.arrival(0, departure, day, everywhere));
        }
        return best;
    }
}

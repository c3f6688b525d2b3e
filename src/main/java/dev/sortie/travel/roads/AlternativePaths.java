package dev.sortie.travel.roads;

import dev.sortie.travel.DayCurve;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paths that are kept for a leg whose free-flow path meets a travel change. See {@link ChangeOverlay}. */
final class AlternativePaths {
    /** The length of the path that heeds every change. */
    final double meters;

    /** A closure without an end that even that path cannot avoid. */
    final @Nullable Zone blockedBy;

    /** A change matters to this leg only if some path through it takes at most this long in free flow. */
    final double horizon;

    private final RoadPath[] paths;

    /** {@code found} is the free-flow path, then one for each outlook. */
    AlternativePaths(List<RoadPath> found) {
        meters = found.get(1).meters;
        blockedBy = found.get(1).blockedBy();
        List<RoadPath> distinct = new ArrayList<>();
        double highest = 0;
        for (RoadPath path : found) {
            highest = Math.max(highest, path.cost);
            if (distinct.stream().noneMatch(path::sameAs)) {
                distinct.add(path);
            }
        }
        horizon = highest;
        paths = distinct.toArray(RoadPath[]::new);
    }

    /** The earliest arrival by any of the paths. Hot. */
    double arrival(double departure, DayCurve day, Zone[] everywhere) {
        double best = Double.POSITIVE_INFINITY;
        for (RoadPath path : paths) {
            best = Math.min(best, path.arrival(0, departure, day, everywhere));
        }
        return best;
    }
}

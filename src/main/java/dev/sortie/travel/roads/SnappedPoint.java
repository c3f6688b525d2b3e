package dev.sortie.travel.roads;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** A point on a road. It remembers its search spaces, so that each costs one search however many legs it ends. */
final class SnappedPoint {
    /** Stands for a location with no road in reach. */
    static final SnappedPoint NOWHERE = new SnappedPoint(-1, 0, Double.POSITIVE_INFINITY);

    final int edge;

    /** How far along the edge it lies, as a share of the length from the base node. */
    final double share;

    /** How far the location that was asked for lies from it. */
    final double offMeters;

    /** By direction: its latest search space in free flow. */
    final AtomicReferenceArray<@Nullable SearchSpace> spaces = new AtomicReferenceArray<>(2);

    SnappedPoint(int edge, double share, double offMeters) {
        this.edge = edge;
        this.share = share;
        this.offMeters = offMeters;
    }

    boolean onRoad() {
        return edge >= 0;
    }

    /** Its share counted along one of its edge's two arcs. */
    double along(int arc) {
        return (arc & 1) == 0 ? share : 1 - share;
    }
}

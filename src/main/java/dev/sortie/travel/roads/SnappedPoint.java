package dev.sortie.travel.roads;

/**
 * A point on a road.
 *
 * @param share how far along the edge, by length, from its base node
 * @param offMeters how far the location that was asked for lies from it
 */
record SnappedPoint(int edge, double share, double offMeters) {
    /** Stands for a location with no road in reach. */
    static final SnappedPoint NOWHERE = new SnappedPoint(-1, 0, Double.POSITIVE_INFINITY);

    boolean onRoad() {
        return edge >= 0;
    }

    /** The share counted along one of its edge's two arcs. */
    double along(int arc) {
        return (arc & 1) == 0 ? share : 1 - share;
    }
}

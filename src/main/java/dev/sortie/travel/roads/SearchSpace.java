package dev.sortie.travel.roads;

import java.util.BitSet;

/**
 * The nodes that an upward search reaches from one point, as a tree in the order of their costs. It ends at the core.
 * A fastest path between two points meets the forward space of the one and the backward space of the other.
 */
final class SearchSpace {
    /** Marks an entry that is reached straight from the point. */
    static final int START = -1;

    /** The {@link ChangeOverlay#id} under which it was searched. */
    final long overlay;

    // By entry.
    final int[] node;
    final double[] cost;
    final float[] meters;

    /** The entry that it is reached from, or {@link #START}. */
    final int[] parent;

    /** The index of the upward arc by which it is reached; for a start, the arc that leads away from the point. */
    final int[] arc;

    /** The entries whose paths use a road that a travel change covers. */
    final BitSet covered = new BitSet(0);

    SearchSpace(long overlay, int size) {
        this.overlay = overlay;
        node = new int[size];
        cost = new double[size];
        meters = new float[size];
        parent = new int[size];
        arc = new int[size];
    }
}

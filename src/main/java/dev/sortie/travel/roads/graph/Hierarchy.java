package dev.sortie.travel.roads.graph;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A contraction hierarchy of a {@link RoadNetwork}. Its nodes are ranked by importance, and shortcuts make sure that
 * the fastest path between any two first climbs in rank and then descends. A search from each end therefore needs to
 * follow only upward arcs, and sees a few hundred nodes of even a large map.
 *
 * <p>Local nodes have the lowest ranks. They are not contracted, and list all their roads, upward or not.
 */
public final class Hierarchy {
    /** A direction of search: along the roads from a start, or against them from a destination. */
    public static final int FORWARD = 0;

    public static final int BACKWARD = 1;

    /** More than the rounding of floats and of GraphHopper's milliseconds adds up to along a path. */
    public static final double SLACK_SECONDS = 0.2;

    /** By node of the graph. */
    public final int[] rank;

    /** Ranks below this are local nodes. */
    public final int localNodes;

    private final Arcs[] upward;

    Hierarchy(int[] rank, int localNodes, Arcs forward, Arcs backward) {
        this.rank = rank;
        this.localNodes = localNodes;
        upward = new Arcs[] {forward, backward};
    }

    public Arcs upward(int direction) {
        return upward[direction];
    }

    /**
     * The free-flow seconds on through roads from the nearest of some main nodes to every node, or backward from every
     * node to them, by rank. It takes one sweep up the ranks and one down (the PHAST algorithm).
     */
    public float[] secondsFrom(BitSet sources, int direction) {
        float[] seconds = new float[rank.length];
        Arrays.fill(seconds, Float.POSITIVE_INFINITY);
        sources.stream().forEach(node -> seconds[node] = 0);
        Arcs up = upward[direction];
        for (int node = localNodes; node < seconds.length; node++) {
            for (int i = up.first[node]; seconds[node] < Float.POSITIVE_INFINITY && i < up.first[node + 1]; i++) {
                seconds[up.head[i]] = Math.min(seconds[up.head[i]], seconds[node] + up.seconds[i]);
            }
        }
        Arcs down = upward[direction ^ 1];
        for (int node = seconds.length - 1; node >= localNodes; node--) {
            float least = seconds[node];
            for (int i = down.first[node]; i < down.first[node + 1]; i++) {
                float total = seconds[down.head[i]] + down.seconds[i];
                least = total < least ? total : least;
            }
            seconds[node] = least;
        }
        return seconds;
    }
}

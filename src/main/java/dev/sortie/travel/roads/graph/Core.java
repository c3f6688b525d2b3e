package dev.sortie.travel.roads.graph;

import java.util.BitSet;
import java.util.List;

/**
 * The part of a {@link Hierarchy} that has to be searched in full because some roads have become slower. This is how
 * closures get exact times without contracting the map again.
 *
 * <p>When a node {@code v} was contracted, each pair of its higher neighbors {@code u} and {@code w} got a shortcut
 * through it, unless another path was as fast. Either can use a slowed road only if the time from {@code u} to that road
 * plus the time from there to {@code w} is at most that of {@code u, v, w}. The nodes that have such a pair, and all
 * nodes above them, form the core. Every other node's shortcuts still hold. So a fastest path climbs to the core, crosses
 * it by Dijkstra's algorithm, and descends. Slowed roads appear in the core as themselves and never inside a shortcut.
 */
public final class Core {
    public static final Core NONE = new Core(new BitSet(), new Arcs[0]);

    private final BitSet nodes;
    private final Arcs[] arcs;

    private Core(BitSet nodes, Arcs[] arcs) {
        this.nodes = nodes;
        this.arcs = arcs;
    }

    /** The core nodes for slowed roads whose ends are {@code slowed}. The union of two such sets is valid for both. */
    public static BitSet nodesFor(Hierarchy hierarchy, BitSet slowed) {
        BitSet nodes = (BitSet) slowed.clone();
        if (slowed.isEmpty()) {
            return nodes;
        }
        float[] toSlowed = hierarchy.secondsFrom(slowed, Hierarchy.BACKWARD);
        float[] fromSlowed = hierarchy.secondsFrom(slowed, Hierarchy.FORWARD);
        Arcs out = hierarchy.upward(Hierarchy.FORWARD);
        Arcs in = hierarchy.upward(Hierarchy.BACKWARD);
        for (int node = hierarchy.localNodes; node < toSlowed.length; node++) {
            if (nodes.get(node)
                    || leastExcess(in, node, toSlowed) + leastExcess(out, node, fromSlowed)
                            <= Hierarchy.SLACK_SECONDS) {
                nodes.set(node);
                for (Arcs up : List.of(out, in)) {
                    for (int i = up.first[node]; i < up.first[node + 1]; i++) {
                        nodes.set(up.head[i]);
                    }
                }
            }
        }
        return nodes;
    }

    /** The least amount by which a higher neighbor is further from the slowed roads than from the node. */
    private static float leastExcess(Arcs arcs, int node, float[] seconds) {
        float least = Float.POSITIVE_INFINITY;
        for (int i = arcs.first[node]; i < arcs.first[node + 1]; i++) {
            float excess = seconds[arcs.head[i]] - arcs.seconds[i];
            least = excess < least ? excess : least;
        }
        return least;
    }

    /** Joins core nodes by their roads and by the shortcuts that bypass only nodes outside the core. */
    public static Core of(Hierarchy hierarchy, BitSet nodes) {
        if (nodes.isEmpty()) {
            return NONE;
        }
        Arcs.Builder[] builders = {new Arcs.Builder(), new Arcs.Builder()};
        for (int direction = 0; direction < 2; direction++) {
            Arcs up = hierarchy.upward(direction);
            for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
                for (int i = up.first[node]; i < up.first[node + 1]; i++) {
                    if (up.via[i] < 0 || !nodes.get(up.via[i])) {
                        builders[direction].add(node, up.head[i], up.seconds[i], up.meters[i], up.via[i]);
                        builders[direction ^ 1].add(up.head[i], node, up.seconds[i], up.meters[i], up.via[i]);
                    }
                }
            }
        }
        int size = hierarchy.rank.length;
        return new Core(nodes, new Arcs[] {builders[0].build(size), builders[1].build(size)});
    }

    public boolean isEmpty() {
        return arcs.length == 0;
    }

    public boolean contains(int node) {
        return nodes.get(node);
    }

    public Arcs arcs(int direction) {
        return arcs[direction];
    }
}

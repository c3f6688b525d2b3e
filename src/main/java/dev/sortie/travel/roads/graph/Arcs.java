package dev.sortie.travel.roads.graph;

import com.carrotsearch.hppc.FloatArrayList;
import com.carrotsearch.hppc.IntArrayList;

/**
 * The arcs that a search follows from each node of a {@link Hierarchy}, in one direction. Nodes are given by rank. The
 * arcs of node {@code n} have the indexes from {@code first[n]} up to {@code first[n + 1]}.
 */
public final class Arcs {
    public final int[] first;

    /** The node that the search gets to. In a backward search the vehicle comes from there. */
    public final int[] head;

    public final float[] seconds;
    public final float[] meters;

    /** For a shortcut, the node that it bypasses. For a road, the complement of its arc in the direction of driving. */
    public final int[] via;

    Arcs(int[] first, int[] head, float[] seconds, float[] meters, int[] via) {
        this.first = first;
        this.head = head;
        this.seconds = seconds;
        this.meters = meters;
        this.via = via;
    }

    /** The index of the fastest arc between two nodes. */
    public int between(int node, int other) {
        int best = -1;
        for (int i = first[node]; i < first[node + 1]; i++) {
            if (head[i] == other && (best < 0 || seconds[i] < seconds[best])) {
                best = i;
            }
        }
        return best;
    }

    /** Takes arcs in any order. */
    static final class Builder {
        private final IntArrayList tails = new IntArrayList();
        private final IntArrayList heads = new IntArrayList();
        private final FloatArrayList times = new FloatArrayList();
        private final FloatArrayList lengths = new FloatArrayList();
        private final IntArrayList vias = new IntArrayList();

        void add(int tail, int head, float seconds, float meters, int via) {
            tails.add(tail);
            heads.add(head);
            times.add(seconds);
            lengths.add(meters);
            vias.add(via);
        }

        Arcs build(int nodes) {
            int size = tails.size();
            Arcs arcs = new Arcs(new int[nodes + 1], new int[size], new float[size], new float[size], new int[size]);
            for (int i = 0; i < size; i++) {
                arcs.first[tails.get(i)]++;
            }
            for (int node = 0; node < nodes; node++) {
                arcs.first[node + 1] += arcs.first[node];
            }
            for (int i = 0; i < size; i++) {
                int at = --arcs.first[tails.get(i)];
                arcs.head[at] = heads.get(i);
                arcs.seconds[at] = times.get(i);
                arcs.meters[at] = lengths.get(i);
                arcs.via[at] = vias.get(i);
            }
            return arcs;
        }
    }
}

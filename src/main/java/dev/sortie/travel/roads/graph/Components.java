package dev.sortie.travel.roads.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** The strongly connected components of some of a graph's arcs, by Kosaraju's two passes. */
final class Components {
    /** By node: its component, which is named after one of its nodes. */
    final int[] of;

    /** By component: how many edges lie within it. */
    final int[] edges;

    private final ArcGraph graph;
    private final IntPredicate open;
    private final int[] stack;

    Components(ArcGraph graph, IntPredicate openArcs) {
        this.graph = graph;
        open = openArcs;
        stack = new int[graph.nodes];
        of = new int[graph.nodes];
        edges = new int[graph.nodes];
        Arrays.fill(of, -1);
        int[] finished = finishingOrder();
        for (int i = graph.nodes - 1; i >= 0; i--) {
            if (of[finished[i]] < 0) {
                claimAllThatReach(finished[i]);
            }
        }
        for (int arc = 0; arc < graph.head.length; arc += 2) {
            if (of[graph.head[arc]] == of[graph.tail(arc)] && (open.test(arc) || open.test(arc + 1))) {
                edges[of[graph.head[arc]]]++;
            }
        }
    }

    /** The nodes in the order in which a depth-first search is done with them. */
    private int[] finishingOrder() {
        int[] order = new int[graph.nodes];
        int[] next = graph.first.clone();
        boolean[] seen = new boolean[graph.nodes];
        int done = 0;
        for (int root = 0; root < graph.nodes; root++) {
            int depth = seen[root] ? 0 : 1;
            stack[0] = root;
            seen[root] = true;
            while (depth > 0) {
                int node = stack[depth - 1];
                if (next[node] == graph.first[node + 1]) {
                    order[done++] = stack[--depth];
                } else {
                    int arc = graph.arcs[next[node]++];
                    if (!seen[graph.head[arc]] && open.test(arc)) {
                        seen[graph.head[arc]] = true;
                        stack[depth++] = graph.head[arc];
                    }
                }
            }
        }
        return order;
    }

    private void claimAllThatReach(int root) {
        int depth = 0;
        stack[depth++] = root;
        of[root] = root;
        while (depth > 0) {
            int node = stack[--depth];
            for (int i = graph.first[node]; i < graph.first[node + 1]; i++) {
                int arc = graph.arcs[i];
                if (of[graph.head[arc]] < 0 && open.test(arc ^ 1)) {
                    of[graph.head[arc]] = root;
                    stack[depth++] = graph.head[arc];
                }
            }
        }
    }
}

package dev.sortie.travel.roads.graph;

import com.graphhopper.routing.util.AllEdgesIterator;
import com.graphhopper.storage.BaseGraph;
import java.util.Arrays;

/**
 * The junctions and road segments of a map, whatever the vehicle. Each of GraphHopper's edges {@code e} has two arcs:
 * {@code 2e} from its base node, and {@code 2e + 1} back to it. So {@code arc ^ 1} is the opposite arc.
 */
public final class ArcGraph {
    public final int nodes;

    /** By arc: the node that it leads to. */
    public final int[] head;

    /** By edge. */
    public final float[] meters;

    /** The arcs that leave node {@code n} are {@code arcs[first[n]]} up to {@code arcs[first[n + 1]]}. */
    public final int[] first;

    public final int[] arcs;

    public ArcGraph(BaseGraph base) {
        nodes = base.getNodes();
        head = new int[2 * base.getEdges()];
        meters = new float[base.getEdges()];
        first = new int[nodes + 1];
        for (AllEdgesIterator edge = base.getAllEdges(); edge.next(); ) {
            meters[edge.getEdge()] = (float) edge.getDistance();
            head[2 * edge.getEdge()] = edge.getAdjNode();
            head[2 * edge.getEdge() + 1] = edge.getBaseNode();
            first[edge.getBaseNode()]++;
            first[edge.getAdjNode()]++;
        }
        Arrays.parallelPrefix(first, Integer::sum);
        arcs = new int[head.length];
        for (int arc = 0; arc < head.length; arc++) {
            arcs[--first[tail(arc)]] = arc;
        }
    }

    public int tail(int arc) {
        return head[arc ^ 1];
    }
}

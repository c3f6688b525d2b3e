package dev.sortie.travel.roads.graph;

import java.util.List;

/**
 * One step of a path, in the direction of driving: a part of an arc, or a shortcut of the hierarchy.
 *
 * @param via as in {@link Arcs#via}: the complement of the arc, or the node that the shortcut bypasses
 * @param tail the rank of the node where a shortcut begins; {@code head} is where it ends
 * @param from the share of the arc at which the step begins; {@code to} is where it ends
 */
public record PathStep(int via, int tail, int head, double from, double to, double seconds, double meters) {

    public static PathStep part(RoadNetwork network, int arc, double from, double to) {
        double seconds = to > from ? (to - from) * network.seconds[arc] : 0;
        return new PathStep(~arc, -1, -1, from, to, seconds, (to - from) * network.graph.meters[arc >> 1]);
    }

    /** The step for an arc that a search has followed from {@code node}. */
    public static PathStep of(Arcs arcs, int index, int node, int direction) {
        int other = arcs.head[index];
        boolean forward = direction == Hierarchy.FORWARD;
        return new PathStep(
                arcs.via[index],
                forward ? node : other,
                forward ? other : node,
                0,
                1,
                arcs.seconds[index],
                arcs.meters[index]);
    }

    public boolean isShortcut() {
        return via >= 0;
    }

    public int arc() {
        return ~via;
    }

    public int edge() {
        return ~via >> 1;
    }

    /** The lesser end, as a share counted from the edge's base node. */
    public double low() {
        return (arc() & 1) == 0 ? from : 1 - to;
    }

    public double high() {
        return (arc() & 1) == 0 ? to : 1 - from;
    }

    /** Adds itself to a path, or for a shortcut the roads that it stands for. */
    public void unpack(Hierarchy hierarchy, List<PathStep> roads) {
        if (!isShortcut()) {
            roads.add(this);
            return;
        }
        Arcs in = hierarchy.upward(Hierarchy.BACKWARD);
        Arcs out = hierarchy.upward(Hierarchy.FORWARD);
        of(in, in.between(via, tail), via, Hierarchy.BACKWARD).unpack(hierarchy, roads);
        of(out, out.between(via, head), via, Hierarchy.FORWARD).unpack(hierarchy, roads);
    }
}

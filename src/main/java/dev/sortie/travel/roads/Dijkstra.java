package dev.sortie.travel.roads;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Dijkstra's search from one spot until many are settled. Backward, it finds the ways to the spot: arcs are still
 * counted away from it, and each is driven as its twin. For one thread at a time.
 */
final class Dijkstra {
    /** A part of an arc, in shares counted along the arc. */
    record Part(int arc, double from, double to) {
        /** The lesser end, as a share counted from the edge's base node. */
        double low() {
            return (arc & 1) == 0 ? from : 1 - to;
        }

        double high() {
            return (arc & 1) == 0 ? to : 1 - from;
        }
    }

    private static final int NONE = -1;

    private final RoadGraph graph;
    private final NodeHeap heap = new NodeHeap();

    // By node, and valid where `seen` equals `round`.
    private final int[] seen;
    private final int[] wanted;
    private final double[] cost;
    private final double[] free;
    private final double[] meters;

    /** The arc by which a node is reached; its complement if that is the part which leaves the source. */
    private final int[] via;

    /** The nearest node, this one or one on the way to it, that is reached by a covered arc. */
    private final int[] coveredAt;

    private int round;
    private int twin;
    private SnappedPoint source = SnappedPoint.NOWHERE;
    private ChangeOverlay cover = ChangeOverlay.NONE;
    private Predicate<Zone> outlook = ChangeOverlay.FREE;

    // The way that `reach` last found: it ends with a part of `lastArc`, entered at `lastNode` or from the source.
    private SnappedPoint target = SnappedPoint.NOWHERE;
    private int lastArc;
    private int lastNode;
    private double bestCost;

    Dijkstra(RoadGraph graph) {
        this.graph = graph;
        int nodes = graph.first.length;
        seen = new int[nodes];
        wanted = new int[nodes];
        cost = new double[nodes];
        free = new double[nodes];
        meters = new double[nodes];
        via = new int[nodes];
        coveredAt = new int[nodes];
    }

    void run(
            SnappedPoint from,
            boolean backward,
            ChangeOverlay changes,
            Predicate<Zone> heeded,
            List<SnappedPoint> targets) {
        begin(from, backward, changes, heeded);
        for (int arc = 2 * from.edge(); from.onRoad() && arc < 2 * from.edge() + 2; arc++) {
            double start = from.along(arc);
            int node = graph.head[arc];
            if (improve(node, partCost(arc, start, 1), ~arc)) {
                free[node] = partSeconds(arc, start, 1);
                meters[node] = (1 - start) * graph.meters[arc >> 1];
                coveredAt[node] = cover.covers(arc >> 1) ? node : NONE;
            }
        }
        settle(targets);
    }

    /** For each spot, a lower bound on the free-flow seconds from a zone to it, or backward from it to the zone. */
    double[] gaps(Zone zone, boolean backward, List<SnappedPoint> spots) {
        begin(SnappedPoint.NOWHERE, backward, ChangeOverlay.NONE, ChangeOverlay.FREE);
        Set<Integer> edges = new HashSet<>();
        for (Zone.Piece piece : zone.pieces) {
            edges.add(piece.edge());
            improve(graph.head[2 * piece.edge()], 0, NONE);
            improve(graph.head[2 * piece.edge() + 1], 0, NONE);
        }
        settle(spots);
        return spots.stream()
                .mapToDouble(
                        spot -> edges.contains(spot.edge()) ? 0 : reach(spot) ? bestCost : Double.POSITIVE_INFINITY)
                .toArray();
    }

    private void begin(SnappedPoint from, boolean backward, ChangeOverlay changes, Predicate<Zone> heeded) {
        round++;
        heap.clear();
        source = from;
        twin = backward ? 1 : 0;
        cover = changes;
        outlook = heeded;
    }

    private void settle(List<SnappedPoint> targets) {
        int open = 0;
        for (SnappedPoint spot : targets) {
            for (int arc = 2 * spot.edge(); spot.onRoad() && arc < 2 * spot.edge() + 2; arc++) {
                open += wanted[graph.head[arc]] == round ? 0 : 1;
                wanted[graph.head[arc]] = round;
            }
        }
        boolean anyCovered = !cover.local.isEmpty();
        while (open > 0 && !heap.isEmpty()) {
            double reached = heap.leastCost();
            int node = heap.pop();
            if (reached > cost[node]) {
                continue;
            }
            open -= wanted[node] == round ? 1 : 0;
            for (int i = graph.first[node]; i < graph.first[node + 1]; i++) {
                int arc = graph.arcs[i];
                int next = graph.head[arc];
                double seconds = graph.seconds[arc ^ twin];
                boolean covered = anyCovered && cover.covers(arc >> 1);
                if (improve(next, reached + (covered ? partCost(arc, 0, 1) : seconds), arc)) {
                    free[next] = free[node] + seconds;
                    meters[next] = meters[node] + graph.meters[arc >> 1];
                    coveredAt[next] = covered ? next : coveredAt[node];
                }
            }
        }
    }

    private boolean improve(int node, double total, int arc) {
        if (seen[node] == round ? total >= cost[node] : total == Double.POSITIVE_INFINITY) {
            return false;
        }
        seen[node] = round;
        cost[node] = total;
        via[node] = arc;
        heap.push(node, total);
        return true;
    }

    /** Finds the best way to one of the run's targets, for the methods below to describe; false if there is none. */
    boolean reach(SnappedPoint spot) {
        target = spot;
        bestCost = Double.POSITIVE_INFINITY;
        for (int arc = 2 * spot.edge(); spot.onRoad() && arc < 2 * spot.edge() + 2; arc++) {
            if (spot.edge() == source.edge() && source.along(arc) <= spot.along(arc)) {
                consider(partCost(arc, source.along(arc), spot.along(arc)), arc, NONE);
            }
            int node = graph.head[arc ^ 1];
            if (seen[node] == round) {
                consider(cost[node] + partCost(arc, 0, spot.along(arc)), arc, node);
            }
        }
        return bestCost < Double.POSITIVE_INFINITY;
    }

    private void consider(double total, int arc, int node) {
        if (total < bestCost) {
            bestCost = total;
            lastArc = arc;
            lastNode = node;
        }
    }

    double seconds() {
        return (lastNode == NONE ? 0 : free[lastNode]) + partSeconds(lastArc, entry(), target.along(lastArc));
    }

    double meters() {
        return (lastNode == NONE ? 0 : meters[lastNode])
                + (target.along(lastArc) - entry()) * graph.meters[lastArc >> 1];
    }

    /** Whether the way uses an edge that a change covers, at least in part. */
    boolean touchesCover() {
        return cover.covers(lastArc >> 1) || (lastNode != NONE && coveredAt[lastNode] != NONE);
    }

    /** The way from the source, or only its parts on covered edges. */
    List<Part> parts(boolean coveredOnly) {
        List<Part> parts = new ArrayList<>();
        parts.add(new Part(lastArc, entry(), target.along(lastArc)));
        int node = lastNode;
        while (node != NONE && (!coveredOnly || coveredAt[node] != NONE)) {
            int arc = via[coveredOnly ? coveredAt[node] : node];
            parts.add(arc < 0 ? new Part(~arc, source.along(~arc), 1) : new Part(arc, 0, 1));
            node = arc < 0 ? NONE : graph.head[arc ^ 1];
        }
        parts.removeIf(part -> part.from() >= part.to());
        Collections.reverse(parts);
        return parts;
    }

    /** The way, with the stretches that changes cover. */
    RoadPath way() {
        RoadPath.Builder way = new RoadPath.Builder();
        List<Part> parts = touchesCover() ? parts(true) : List.of();
        for (Part part : parts) {
            int arc = part.arc();
            double whole = graph.seconds[arc ^ twin];
            boolean first = arc >> 1 == source.edge() && part.from() == source.along(arc);
            double entered = (first ? 0 : free[graph.head[arc ^ 1]]) - part.from() * whole;
            for (Zone.Piece piece : cover.pieces(arc >> 1)) {
                double start = Math.max(part.from(), (arc & 1) == 0 ? piece.start() : 1 - piece.end());
                double end = Math.min(part.to(), (arc & 1) == 0 ? piece.end() : 1 - piece.start());
                if ((end - start) * graph.meters[arc >> 1] >= ChangeOverlay.GRAZE_METERS) {
                    way.cross(piece.zone(), entered + start * whole, entered + end * whole);
                }
            }
        }
        return way.build(seconds(), meters(), bestCost, twin == 1);
    }

    private double entry() {
        return lastNode == NONE ? source.along(lastArc) : 0;
    }

    private double partSeconds(int arc, double from, double to) {
        return to > from ? (to - from) * graph.seconds[arc ^ twin] : 0;
    }

    private double partCost(int arc, double from, double to) {
        double seconds = partSeconds(arc, from, to);
        int edge = arc >> 1;
        if (!cover.covers(edge) || seconds == 0 || seconds == Double.POSITIVE_INFINITY) {
            return seconds;
        }
        Part part = new Part(arc, from, to);
        return seconds
                + cover.delay(edge, part.low(), part.high(), graph.seconds[arc ^ twin], graph.meters[edge], outlook);
    }
}

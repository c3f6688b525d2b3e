package dev.sortie.travel.roads;

import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.model.Profile;
import dev.sortie.travel.roads.graph.ArcGraph;
import dev.sortie.travel.roads.graph.NodeHeap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The baseline of the road benchmark: one Dijkstra search of the map for each row, on flat arrays, as release 0.1.0 did
 * it. It is in the product's package so that it reads the same graph. It treats local roads as through roads.
 */
public final class PlainRows {
    private final RoadGraph roads;
    private final ArcGraph graph;
    private final float[] seconds;
    private final NodeHeap heap = new NodeHeap();
    private final double[] cost;
    private final double[] meters;
    private final BitSet wanted = new BitSet();
    private final List<SnappedPoint> points;
    private final BitSet closed = new BitSet();

    public PlainRows(RoadMap map, List<Location> places) {
        roads = map.graph(new Profile.Roads("car"));
        graph = roads.network.graph;
        seconds = roads.network.seconds.clone();
        cost = new double[graph.nodes];
        meters = new double[graph.nodes];
        points = places.stream().map(roads::snapSite).toList();
    }

    public int segments() {
        return graph.meters.length;
    }

    /** Takes the roads that an area covers out of the graph. */
    public void close(Area area) {
        for (Footprint.Piece piece : roads.footprint(area).pieces) {
            if ((piece.end() - piece.start()) * graph.meters[piece.edge()] >= ChangeOverlay.GRAZE_METERS) {
                closed.set(piece.edge());
                Arrays.fill(seconds, 2 * piece.edge(), 2 * piece.edge() + 2, Float.POSITIVE_INFINITY);
            }
        }
    }

    /** Whether a place is on a road that is closed at least in part, where these rows know no time. */
    public boolean onClosedRoad(int place) {
        return closed.get(points.get(place).edge);
    }

    /** The seconds from one place to all, or backward from all to it. */
    public double[] row(int place, boolean backward) {
        int twin = backward ? 1 : 0;
        SnappedPoint source = points.get(place);
        Arrays.fill(cost, Double.POSITIVE_INFINITY);
        heap.clear();
        for (SnappedPoint point : points) {
            wanted.set(graph.head[2 * point.edge]);
            wanted.set(graph.tail(2 * point.edge));
        }
        for (int arc = 2 * source.edge; arc < 2 * source.edge + 2; arc++) {
            improve(graph.head[arc], part(arc ^ twin, 1 - source.along(arc)), 0);
        }
        for (int open = wanted.cardinality(); open > 0 && !heap.isEmpty(); ) {
            double reached = heap.leastCost();
            int node = heap.pop();
            if (reached <= cost[node]) {
                open -= wanted.get(node) ? 1 : 0;
                for (int i = graph.first[node]; i < graph.first[node + 1]; i++) {
                    int arc = graph.arcs[i];
                    improve(graph.head[arc], reached + seconds[arc ^ twin], meters[node] + graph.meters[arc >> 1]);
                }
            }
        }
        return points.stream()
                .mapToDouble(target -> secondsTo(source, target, twin))
                .toArray();
    }

    private double secondsTo(SnappedPoint source, SnappedPoint target, int twin) {
        double best = Double.POSITIVE_INFINITY;
        for (int arc = 2 * target.edge; arc < 2 * target.edge + 2; arc++) {
            best = Math.min(best, cost[graph.tail(arc)] + part(arc ^ twin, target.along(arc)));
            if (target.edge == source.edge && source.along(arc) <= target.along(arc)) {
                best = Math.min(best, part(arc ^ twin, target.along(arc) - source.along(arc)));
            }
        }
        return best;
    }

    private double part(int arc, double share) {
        return share == 0 ? 0 : share * seconds[arc];
    }

    private void improve(int node, double total, double length) {
        if (total < cost[node]) {
            cost[node] = total;
            meters[node] = length;
            heap.push(node, total);
        }
    }
}

package dev.sortie.travel.roads;

import com.graphhopper.GraphHopper;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.util.AllEdgesIterator;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.storage.index.LocationIndex;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.shapes.BBox;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;

/**
 * The roads of one kind of vehicle, as flat arrays for searches from one place to many. Each of GraphHopper's edges
 * {@code e} has two arcs: {@code 2e} from its base node, and {@code 2e + 1} back to it.
 */
final class RoadGraph {
    /** A place further than this from any road is not served. */
    static final double REACH_METERS = 500;

    /** A spot this near a junction is at the junction, and so on all of its roads. */
    private static final double JUNCTION_METERS = 0.5;

    final String vehicle;

    /** By arc; infinity against a one-way street. */
    final float[] seconds;

    /** By arc. */
    final int[] head;

    /** By edge. */
    final float[] meters;

    /** The arcs that leave node {@code n} are {@code arcs[first[n]]} up to {@code arcs[first[n + 1]]}. */
    final int[] first;

    final int[] arcs;

    private final BaseGraph base;
    private final LocationIndex index;
    private final Queue<Dijkstra> idle = new ConcurrentLinkedQueue<>();

    RoadGraph(GraphHopper hopper, String vehicle) {
        this.vehicle = vehicle;
        base = hopper.getBaseGraph();
        index = hopper.getLocationIndex();
        seconds = new float[2 * base.getEdges()];
        head = new int[seconds.length];
        meters = new float[base.getEdges()];
        first = new int[base.getNodes() + 1];
        RoadRules rules = new RoadRules(vehicle, hopper.getEncodingManager());
        BooleanEncodedValue stray = hopper.getEncodingManager().getBooleanEncodedValue(Subnetwork.key(vehicle));
        for (AllEdgesIterator edges = base.getAllEdges(); edges.next(); ) {
            int edge = edges.getEdge();
            meters[edge] = (float) edges.getDistance();
            for (int side = 0; side < 2; side++) {
                head[2 * edge + side] = side == 0 ? edges.getAdjNode() : edges.getBaseNode();
                seconds[2 * edge + side] =
                        edges.get(stray) ? Float.POSITIVE_INFINITY : (float) rules.calcEdgeWeight(edges, side == 1);
            }
            if (usable(edge)) {
                first[edges.getBaseNode()]++;
                first[edges.getAdjNode()]++;
            }
        }
        Arrays.parallelPrefix(first, Integer::sum);
        arcs = new int[first[first.length - 1]];
        for (int arc = 0; arc < head.length; arc++) {
            if (usable(arc >> 1)) {
                arcs[--first[head[arc ^ 1]]] = arc;
            }
        }
    }

    boolean usable(int edge) {
        return Math.min(seconds[2 * edge], seconds[2 * edge + 1]) < Float.POSITIVE_INFINITY;
    }

    /** The nearest point on a road that this vehicle may use, if the index finds one: it looks for some kilometers. */
    SnappedPoint snap(Location place) {
        if (place instanceof Location.Planar || !Geometry.comparable(place, place)) {
            throw new InvalidInput(
                    "location",
                    Geometry.describe(place),
                    "a profile on roads cannot find it on the map",
                    "Give it as {lat, lon}.");
        }
        Snap snap = index.findClosest(Geometry.y(place), Geometry.x(place), edge -> usable(edge.getEdge()));
        if (!snap.isValid()) {
            return SnappedPoint.NOWHERE;
        }
        int edge = snap.getClosestEdge().getEdge();
        Polyline line = line(edge);
        Polyline.Foot foot = line.nearest(place);
        double share = foot.along() < JUNCTION_METERS
                ? 0
                : line.length() - foot.along() < JUNCTION_METERS ? 1 : foot.along() / line.length();
        return new SnappedPoint(edge, share, foot.off());
    }

    /** As {@link #snap}, but nowhere if the road is out of reach. */
    SnappedPoint snapNear(Location place) {
        SnappedPoint spot = snap(place);
        return spot.offMeters() <= REACH_METERS ? spot : SnappedPoint.NOWHERE;
    }

    /** An edge's course, from its base node. */
    Polyline line(int edge) {
        return new Polyline(base.getEdgeIteratorState(edge, Integer.MIN_VALUE).fetchWayGeometry(FetchMode.ALL));
    }

    /** At least the usable edges that touch a box. */
    BitSet edgesIn(double west, double south, double east, double north) {
        BitSet found = new BitSet();
        index.query(new BBox(west, east, south, north), edge -> found.set(edge, usable(edge)));
        return found;
    }

    /** Lends a search, whose arrays are as long as the graph and so worth keeping. */
    <T> T searching(Function<Dijkstra, T> work) {
        Dijkstra search = Objects.requireNonNullElseGet(idle.poll(), () -> new Dijkstra(this));
        T result = work.apply(search);
        idle.add(search);
        return result;
    }
}

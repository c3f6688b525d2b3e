package dev.sortie.travel.roads;

import com.graphhopper.GraphHopper;
import com.graphhopper.routing.ev.EnumEncodedValue;
import com.graphhopper.routing.ev.RoadClass;
import com.graphhopper.routing.ev.RoadEnvironment;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.storage.index.LocationIndex;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.Parameters;
import com.graphhopper.util.shapes.BBox;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The lines, names and classes of a map's edges, and which edges lie where. It is the same for every vehicle. */
final class RoadSegments {
    /** A point this near a road's line was put on that road on purpose. */
    static final double ON_ROAD_METERS = 1;

    /** A point this near a junction is at the junction, and so on all of its roads. */
    private static final double JUNCTION_METERS = 0.5;

    private final BaseGraph base;
    private final LocationIndex index;
    private final EnumEncodedValue<RoadClass> classes;
    private final EnumEncodedValue<RoadEnvironment> environments;

    RoadSegments(GraphHopper hopper) {
        base = hopper.getBaseGraph();
        index = hopper.getLocationIndex();
        classes = hopper.getEncodingManager().getEnumEncodedValue(RoadClass.KEY, RoadClass.class);
        environments = hopper.getEncodingManager().getEnumEncodedValue(RoadEnvironment.KEY, RoadEnvironment.class);
    }

    EdgeIteratorState state(int edge) {
        return base.getEdgeIteratorState(edge, Integer.MIN_VALUE);
    }

    /** An edge's line, from its base node. */
    Polyline line(int edge) {
        return new Polyline(state(edge).fetchWayGeometry(FetchMode.ALL));
    }

    RoadClass roadClass(int edge) {
        return state(edge).get(classes);
    }

    RoadEnvironment environment(int edge) {
        return state(edge).get(environments);
    }

    /** The road's name, or else its number, or else the empty text. */
    String name(int edge) {
        EdgeIteratorState state = state(edge);
        return state.getName().isEmpty()
                ? Objects.toString(state.getValue(Parameters.Details.STREET_REF), "")
                : state.getName();
    }

    /** The edges that touch a box, and some that lie just outside it. */
    BitSet edgesIn(double west, double south, double east, double north) {
        BitSet found = new BitSet();
        index.query(new BBox(west, east, south, north), found::set);
        return found;
    }

    /** The edges that pass within a distance of a point, the nearest first. */
    List<SnappedPoint> near(Location point, double meters) {
        double lat = meters / Geometry.METERS_PER_DEGREE;
        double lon = lat / Math.cos(Math.toRadians(Geometry.y(point)));
        Set<Integer> edges = new TreeSet<>();
        index.query(
                new BBox(
                        Geometry.x(point) - lon,
                        Geometry.x(point) + lon,
                        Geometry.y(point) - lat,
                        Geometry.y(point) + lat),
                edges::add);
        return edges.stream()
                .map(edge -> project(point, edge))
                .filter(snapped -> snapped.offMeters <= meters)
                .sorted(Comparator.comparingDouble(snapped -> snapped.offMeters))
                .toList();
    }

    /** The nearest point on an edge that {@code accepted} takes. The index looks a few kilometers far. */
    SnappedPoint snap(Location place, IntPredicate accepted) {
        if (place instanceof Location.Planar || !Geometry.comparable(place, place)) {
            throw new InvalidInput(
                    "location",
                    Geometry.describe(place),
                    "a profile on roads cannot find it on the map",
                    "Give it as {lat, lon}.");
        }
        Snap snap = index.findClosest(Geometry.y(place), Geometry.x(place), edge -> accepted.test(edge.getEdge()));
        return snap.isValid() ? project(place, snap.getClosestEdge().getEdge()) : SnappedPoint.NOWHERE;
    }

    SnappedPoint project(Location place, int edge) {
        Polyline line = line(edge);
        Polyline.Foot foot = line.nearest(place);
        double share = foot.along() < JUNCTION_METERS
                ? 0
                : line.length() - foot.along() < JUNCTION_METERS ? 1 : foot.along() / line.length();
        return new SnappedPoint(edge, share, foot.off());
    }

    /** The stretch between two points if both lie on one edge, or else null. */
    Footprint.@Nullable Piece stretchBetween(Location one, Location other) {
        Footprint.Piece best = null;
        double least = Double.POSITIVE_INFINITY;
        for (SnappedPoint start : Geometry.comparable(one, new Location.Geo(0, 0))
                ? near(one, ON_ROAD_METERS)
                : List.<SnappedPoint>of()) {
            SnappedPoint end = project(other, start.edge);
            if (end.offMeters <= ON_ROAD_METERS && start.offMeters + end.offMeters < least) {
                least = start.offMeters + end.offMeters;
                best = new Footprint.Piece(
                        start.edge, Math.min(start.share, end.share), Math.max(start.share, end.share));
            }
        }
        return best;
    }
}

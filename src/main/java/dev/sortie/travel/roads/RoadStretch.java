package dev.sortie.travel.roads;

import com.graphhopper.routing.ev.RoadEnvironment;
import dev.sortie.Internal;
import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.roads.access.Obstacle;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A piece of road from one junction to the next, as a coordinator picks it on the map in order to close it.
 *
 * @param name the road's name or number; it may be empty
 * @param kind {@code road}, {@code bridge}, {@code tunnel}, {@code ford} or {@code ferry}
 * @param link the area of a travel change that covers this stretch and no other road
 */
@Internal
public record RoadStretch(String name, String kind, List<Location> points, Area.Link link) {
    /** A link ends this far short of the junctions, so that it is clear which road it lies on. */
    private static final double INSET_METERS = 2;

    /** Shorter edges are gates and slivers. A closure on one would be too short to stop anything. */
    private static final double SHORTEST_METERS = 3;

    private static final double CARRIAGEWAY_GAP_METERS = 35;

    /** The stretch nearest to a point, and the opposite carriageway if it has one. Streets come before footpaths. */
    static List<RoadStretch> near(Location point, double meters, RoadGraph cars) {
        RoadSegments segments = cars.segments;
        List<SnappedPoint> near = segments.near(point, meters).stream()
                .filter(found -> cars.network.graph.meters[found.edge] >= SHORTEST_METERS)
                .toList();
        Optional<SnappedPoint> picked = near.stream()
                .filter(found -> cars.obstacles.on(found.edge) != Obstacle.NO_ROAD)
                .findFirst()
                .or(() -> near.stream().findFirst());
        return picked.stream()
                .flatMap(found -> Stream.concat(Stream.of(found), opposite(found, cars).stream()))
                .map(found -> of(found.edge, segments))
                .toList();
    }

    private static Optional<SnappedPoint> opposite(SnappedPoint picked, RoadGraph cars) {
        RoadSegments segments = cars.segments;
        return segments.near(cars.location(picked), CARRIAGEWAY_GAP_METERS).stream()
                .filter(other -> cars.network.graph.meters[other.edge] >= SHORTEST_METERS
                        && segments.name(other.edge).equals(segments.name(picked.edge))
                        && segments.roadClass(other.edge) == segments.roadClass(picked.edge)
                        && segments.environment(other.edge) == segments.environment(picked.edge)
                        && Math.cos(heading(other, cars) - heading(picked, cars)) < -0.8)
                .findFirst();
    }

    /** The direction of traffic at a point on a one-way road, in radians; NaN on any other road. */
    private static double heading(SnappedPoint point, RoadGraph cars) {
        boolean forward = Float.isFinite(cars.network.seconds[2 * point.edge]);
        if (forward == Float.isFinite(cars.network.seconds[2 * point.edge + 1])) {
            return Double.NaN;
        }
        Polyline line = cars.segments.line(point.edge);
        Location behind = line.at(point.share * line.length() + (forward ? -5 : 5));
        Location ahead = line.at(point.share * line.length() + (forward ? 5 : -5));
        return Math.atan2(
                Geometry.y(ahead) - Geometry.y(behind),
                (Geometry.x(ahead) - Geometry.x(behind)) * Math.cos(Math.toRadians(Geometry.y(ahead))));
    }

    private static RoadStretch of(int edge, RoadSegments segments) {
        Polyline line = segments.line(edge);
        RoadEnvironment environment = segments.environment(edge);
        double inset = Math.min(INSET_METERS, line.length() / 4);
        return new RoadStretch(
                segments.name(edge),
                environment == RoadEnvironment.OTHER ? "road" : environment.toString(),
                line.points(),
                new Area.Link(line.at(inset), line.at(line.length() - inset)));
    }
}

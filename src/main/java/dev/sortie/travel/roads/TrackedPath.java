package dev.sortie.travel.roads;

import com.graphhopper.util.PointList;
import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.roads.graph.PathStep;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A path with its line on the map, for following a vehicle along it. */
final class TrackedPath {
    final RoadPath path;
    final Polyline line;

    /** The free-flow seconds to each point of the line. */
    private final double[] seconds;

    private TrackedPath(RoadGraph graph, SnappedPoint start, RoadPath path, List<PathStep> roads) {
        this.path = path;
        PointList points = new PointList();
        List<Double> times = new ArrayList<>(List.of(0.0));
        add(points, graph.location(start));
        double done = 0;
        for (PathStep road : roads) {
            Polyline edge = graph.segments.line(road.edge());
            boolean forward = (road.arc() & 1) == 0;
            double whole = graph.network.seconds[road.arc()];
            for (int k = 1; k < edge.size() - 1; k++) {
                int i = forward ? k : edge.size() - 1 - k;
                double share = forward ? edge.metersTo(i) / edge.length() : 1 - edge.metersTo(i) / edge.length();
                if (share > road.from() && share < road.to()) {
                    add(points, edge.point(i));
                    times.add(done + (share - road.from()) * whole);
                }
            }
            done += road.seconds();
            add(points, edge.at((forward ? road.to() : 1 - road.to()) * edge.length()));
            times.add(done);
        }
        line = new Polyline(points);
        seconds = times.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The paths that {@link AlternativePaths} would keep; none if the roads do not connect the points. */
    static List<TrackedPath> between(RoadGraph graph, ChangeOverlay overlay, SnappedPoint from, SnappedPoint to) {
        return graph.searching(search -> {
            List<TrackedPath> found = new ArrayList<>();
            for (Predicate<Zone> outlook : Stream.concat(Stream.of(ChangeOverlay.FREE), overlay.outlooks.stream())
                    .toList()) {
                search.run(from, false, overlay, outlook, List.of(to));
                if (!search.reach(0)) {
                    break;
                }
                List<PathStep> roads = search.roads();
                RoadPath path = RoadPath.along(roads, overlay, search.cost());
                if (found.stream().noneMatch(other -> other.path.sameAs(path))) {
                    found.add(new TrackedPath(graph, from, path, roads));
                }
                if (found.get(0).path.isClear()) {
                    break;
                }
            }
            return found;
        });
    }

    double secondsAt(double along) {
        return line.valueAt(seconds, along);
    }

    double alongAt(double secondsDone) {
        return line.alongAt(seconds, secondsDone);
    }

    double metersLeft(double along) {
        return path.meters * (line.length() == 0 ? 0 : 1 - along / line.length());
    }

    private static void add(PointList points, Location point) {
        points.add(Geometry.y(point), Geometry.x(point));
    }
}

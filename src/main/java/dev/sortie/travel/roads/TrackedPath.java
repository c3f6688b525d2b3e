package dev.sortie.travel.roads;

import com.graphhopper.util.PointList;
import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A way with its course on the map, for following a vehicle along it. */
final class TrackedPath {
    final RoadPath way;
    final Polyline line;

    /** The free-flow seconds to each point of the line. */
    private final double[] seconds;

    private TrackedPath(RoadGraph graph, SnappedPoint start, RoadPath way, List<Dijkstra.Part> parts) {
        this.way = way;
        PointList points = new PointList();
        List<Double> times = new ArrayList<>(List.of(0.0));
        Polyline first = graph.line(start.edge());
        add(points, first.at(start.share() * first.length()));
        double done = 0;
        for (Dijkstra.Part part : parts) {
            Polyline edge = graph.line(part.arc() >> 1);
            boolean forward = (part.arc() & 1) == 0;
            double whole = graph.seconds[part.arc()];
            for (int k = 1; k < edge.size() - 1; k++) {
                int i = forward ? k : edge.size() - 1 - k;
                double share = forward ? edge.metersTo(i) / edge.length() : 1 - edge.metersTo(i) / edge.length();
                if (share > part.from() && share < part.to()) {
                    add(points, edge.point(i));
                    times.add(done + (share - part.from()) * whole);
                }
            }
            done += (part.to() - part.from()) * whole;
            add(points, edge.at((forward ? part.to() : 1 - part.to()) * edge.length()));
            times.add(done);
        }
        line = new Polyline(points);
        seconds = times.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The ways that a {@link AlternativePaths} would keep; none if the roads do not connect the spots. */
    static List<TrackedPath> between(RoadGraph graph, ChangeOverlay cover, SnappedPoint from, SnappedPoint to) {
        return graph.searching(search -> {
            List<TrackedPath> trips = new ArrayList<>();
            for (Predicate<Zone> outlook : Stream.concat(Stream.of(ChangeOverlay.FREE), cover.outlooks.stream())
                    .toList()) {
                search.run(from, false, cover, outlook, List.of(to));
                if (!search.reach(to)) {
                    break;
                }
                RoadPath way = search.way();
                if (trips.stream().noneMatch(trip -> trip.way.sameAs(way))) {
                    trips.add(new TrackedPath(graph, from, way, search.parts(false)));
                }
                if (trips.get(0).way.clear()) {
                    break;
                }
            }
            return trips;
        });
    }

    double secondsAt(double along) {
        return line.valueAt(seconds, along);
    }

    double alongAt(double secondsDone) {
        return line.alongAt(seconds, secondsDone);
    }

    private static void add(PointList points, Location point) {
        points.add(Geometry.y(point), Geometry.x(point));
    }
}

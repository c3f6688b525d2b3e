package dev.sortie.travel.roads;

import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.roads.access.Obstacle;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Explains to a coordinator why a place is off the roads or cannot be reached, and which setting would change that. */
final class AccessAdvice {
    /** A stop further than this from its road is served, but with a warning. */
    private static final double DOUBT_METERS = 100;

    private static final int MOST_OBSTACLES = 3;

    private final RoadGraph graph;

    AccessAdvice(RoadGraph graph) {
        this.graph = graph;
    }

    /** A sentence if a place lies well off the vehicle's roads, or else null. */
    @Nullable
    String doubt(Location place, SnappedPoint served) {
        if (served.offMeters <= DOUBT_METERS) {
            return null;
        }
        double off = served.onRoad() ? served.offMeters : graph.snap(place).offMeters;
        String point = "The point at " + Geometry.describe(place);
        String user = graph.rules.user();
        if (served.onRoad()) {
            return String.format(
                    Locale.ROOT,
                    "%s is %,.0f m from the nearest road where a %s can stop. The route goes to that road.",
                    point,
                    off,
                    user);
        }
        int own = anyRoad(place, served);
        String obstacles = own < 0 ? "" : obstacles(graph.obstacles.toNetwork(own));
        if (!obstacles.isEmpty()) {
            return point + " is on a road that a " + user + " cannot reach." + obstacles;
        }
        return off > 4 * RoadGraph.REACH_METERS
                ? point + " is far from any road on the map that a " + user
                        + " can use. Check its coordinates, and that the map covers it."
                : String.format(
                        Locale.ROOT,
                        "%s is %,.0f m from the nearest road that a %s can use. Move it to within 500 m of one, or serve it with another profile.",
                        point,
                        off,
                        user);
    }

    /** Why no road leads from one place to another, even with no travel change in force. */
    String whyNoRoad(Location from, SnappedPoint start, Location to, SnappedPoint end) {
        int startEdge = anyRoad(from, start);
        int endEdge = anyRoad(to, end);
        String obstacles = startEdge < 0 || endEdge < 0 ? "" : obstacles(graph.obstacles.between(startEdge, endEdge));
        String offRoad = !end.onRoad() ? doubt(to, end) : !start.onRoad() ? doubt(from, start) : null;
        return obstacles.isEmpty() && offRoad != null
                ? offRoad
                : "No road that is open to a " + graph.rules.user() + " leads from " + Geometry.describe(from) + " to "
                        + Geometry.describe(to) + "." + obstacles;
    }

    /** The edge that a place is served from, or else one in reach that an obstacle keeps the vehicle from, or -1. */
    private int anyRoad(Location place, SnappedPoint served) {
        SnappedPoint point = served.onRoad()
                ? served
                : graph.segments.snap(place, edge -> graph.obstacles.on(edge) != Obstacle.NO_ROAD);
        return served.onRoad() || point.offMeters <= RoadGraph.REACH_METERS ? point.edge : -1;
    }

    /** A sentence for each kind of obstacle on some edges, each after a space. */
    private String obstacles(List<Integer> edges) {
        Set<Obstacle> kinds = EnumSet.noneOf(Obstacle.class);
        StringBuilder sentences = new StringBuilder();
        for (int edge : edges) {
            if (kinds.size() < MOST_OBSTACLES && kinds.add(graph.obstacles.on(edge))) {
                String name = graph.segments.name(edge);
                String where = (name.isEmpty() ? "" : "on " + name + " ") + "at "
                        + Geometry.describe(graph.location(new SnappedPoint(edge, 0.5, 0)));
                sentences
                        .append(kinds.size() == 1 ? " The way there " : " It also ")
                        .append(graph.rules.explain(graph.segments.state(edge), where));
            }
        }
        return sentences.toString();
    }
}

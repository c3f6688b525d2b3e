package dev.sortie.travel.roads;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.graphhopper.util.EdgeIteratorState;
import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.osm.MapCache;
import dev.sortie.travel.roads.access.Obstacle;
import dev.sortie.travel.roads.access.ObstacleTree;
import dev.sortie.travel.roads.access.RoadRules;
import dev.sortie.travel.roads.graph.ArcGraph;
import dev.sortie.travel.roads.graph.Contraction;
import dev.sortie.travel.roads.graph.Hierarchy;
import dev.sortie.travel.roads.graph.HierarchyFile;
import dev.sortie.travel.roads.graph.RoadNetwork;
import java.util.BitSet;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The roads of one profile, with their hierarchy. All operations with that profile share it, on any thread. */
final class RoadGraph {
    /** A place further than this from any road is not served. */
    static final double REACH_METERS = 500;

    /** An estimate takes a road to be this much longer than the straight line. */
    static final double DETOUR = 1.3;

    final RoadRules rules;
    final RoadSegments segments;
    final RoadNetwork network;
    final ObstacleTree obstacles;

    private final BitSet stoppable = new BitSet();
    private final MapCache cache;
    private final Queue<PathSearch> idle = new ConcurrentLinkedQueue<>();
    private final Cache<Area, Footprint> footprints =
            Caffeine.newBuilder().weakValues().build();
    private volatile @Nullable Hierarchy hierarchy;

    RoadGraph(RoadRules rules, ArcGraph arcs, RoadSegments segments, MapCache cache) {
        this.rules = rules;
        this.segments = segments;
        this.cache = cache;
        float[] seconds = new float[arcs.head.length];
        Obstacle[] byEdge = new Obstacle[arcs.meters.length];
        BitSet restricted = new BitSet();
        for (int edge = 0; edge < byEdge.length; edge++) {
            EdgeIteratorState state = segments.state(edge);
            byEdge[edge] = rules.obstacle(state);
            for (int side = 0; side < 2; side++) {
                seconds[2 * edge + side] =
                        byEdge[edge].blocks() ? Float.POSITIVE_INFINITY : (float) rules.seconds(state, side == 1);
            }
            if (byEdge[edge].stopsOnlyThroughTraffic()) {
                restricted.set(edge);
            }
            if (rules.allowsStopping(state)) {
                stoppable.set(edge);
            }
        }
        network = new RoadNetwork(arcs, seconds, restricted);
        obstacles = new ObstacleTree(network, byEdge);
    }

    /** Loads the hierarchy from the cache. If it is not there, this contracts the graph, which can take minutes. */
    Hierarchy hierarchy() {
        Hierarchy known = hierarchy;
        return known != null ? known : loadHierarchy();
    }

    private synchronized Hierarchy loadHierarchy() {
        if (hierarchy == null) {
            hierarchy = cache.open(
                    "hierarchy-" + network.fingerprint(),
                    (folder, stages) -> {
                        stages.accept("preparing fast routes for a " + rules.user());
                        HierarchyFile.write(Contraction.of(network), folder);
                    },
                    HierarchyFile::read);
        }
        return hierarchy;
    }

    Footprint footprint(Area area) {
        return footprints.get(area, unknown -> Footprint.of(unknown, this));
    }

    /** The nearest point on any road that the vehicle may use. This is for a vehicle, which may be in a tunnel. */
    SnappedPoint snap(Location place) {
        return segments.snap(place, network::usable);
    }

    /** The point from which a site is served: on a road where a vehicle can stop, if one is in reach. */
    SnappedPoint snapSite(Location place) {
        SnappedPoint point = snap(place);
        if (point.offMeters <= REACH_METERS && !stoppable.get(point.edge)) {
            SnappedPoint street = segments.snap(place, this::servesSites);
            point = street.offMeters <= REACH_METERS ? street : point;
        }
        return point.offMeters <= REACH_METERS ? point : SnappedPoint.NOWHERE;
    }

    boolean servesSites(int edge) {
        return stoppable.get(edge) && network.usable(edge);
    }

    Location location(SnappedPoint point) {
        Polyline line = segments.line(point.edge);
        return line.at(point.share * line.length());
    }

    static double estimatedMeters(Location from, Location to) {
        return Geometry.meters(from, to) * DETOUR;
    }

    double estimatedSeconds(double meters) {
        return meters * 3.6 / rules.estimatedKph();
    }

    /** Lends a search. Its arrays are as long as the graph, so searches are kept for reuse. */
    <T> T searching(Function<PathSearch, T> work) {
        PathSearch search = Objects.requireNonNullElseGet(idle.poll(), () -> new PathSearch(network, hierarchy()));
        T result = work.apply(search);
        idle.add(search);
        return result;
    }
}

package dev.sortie.travel.roads;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.graphhopper.GraphHopper;
import com.graphhopper.routing.ev.RoadClass;
import com.graphhopper.storage.index.LocationIndexTree;
import com.graphhopper.util.shapes.BBox;
import dev.sortie.Internal;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.model.Profile;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.Atlas;
import dev.sortie.travel.DayCurve;
import dev.sortie.travel.Ways;
import dev.sortie.travel.osm.MapCache;
import dev.sortie.travel.roads.access.RoadImport;
import dev.sortie.travel.roads.access.RoadRules;
import dev.sortie.travel.roads.graph.ArcGraph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The roads of a loaded OpenStreetMap extract. A process needs only one, which is safe for many threads. */
public final class RoadMap implements AutoCloseable {
    /** A box in degrees. */
    public record Bounds(double west, double south, double east, double north) {}

    /** A piece of road for drawing; {@code kind} is its OpenStreetMap highway class. */
    public record Road(String kind, List<Location> points) {}

    /** In order of importance; all other classes follow. */
    private static final List<RoadClass> MAIN_ROADS = List.of(
            RoadClass.MOTORWAY,
            RoadClass.TRUNK,
            RoadClass.PRIMARY,
            RoadClass.SECONDARY,
            RoadClass.TERTIARY,
            RoadClass.UNCLASSIFIED,
            RoadClass.RESIDENTIAL,
            RoadClass.SERVICE,
            RoadClass.TRACK);

    private final GraphHopper hopper;
    private final MapCache cache;
    private final ArcGraph arcs;
    private final RoadSegments segments;

    /** The graphs of profiles with the usual size and roads are kept for good, and others while memory allows. */
    private final Map<Profile.Roads, RoadGraph> usualGraphs = new ConcurrentHashMap<>();

    private final Cache<Profile.Roads, RoadGraph> otherGraphs =
            Caffeine.newBuilder().softValues().build();

    private final ExecutorService rowThreads = Executors.newFixedThreadPool(2, work -> {
        Thread thread = new Thread(work, "sortie-roads");
        thread.setDaemon(true);
        return thread;
    });

    private RoadMap(MapCache cache) {
        this.cache = cache;
        hopper = RoadImport.open(cache);
        arcs = new ArcGraph(hopper.getBaseGraph());
        segments = new RoadSegments(hopper);
        ((LocationIndexTree) hopper.getLocationIndex()).setMaxRegionSearch(16);
    }

    /**
     * Imports a map, or loads it from the cache that an earlier import left in {@code dataFolder}.
     *
     * @param progress takes one line at a time, maybe on another thread
     * @throws InvalidInput if the file is missing or damaged
     */
    public static RoadMap open(Path file, Path dataFolder, Consumer<String> progress) {
        return open(new MapCache(file, dataFolder, progress));
    }

    /** As {@link #open(Path, Path, Consumer)}, for a caller that keeps other things in the same cache. */
    @Internal
    public static RoadMap open(MapCache cache) {
        return new RoadMap(cache);
    }

    /**
     * Builds the graphs of the four usual profiles, and the hierarchies of the car and the truck, so that no operation waits
     * for them. It takes seconds if the hierarchies are in the cache, and up to minutes on a large map if not.
     */
    @Internal
    public RoadMap prepared() {
        RoadRules.VEHICLES.forEach(vehicle -> graph(new Profile.Roads(vehicle)));
        graph(new Profile.Roads("car")).hierarchy();
        graph(new Profile.Roads("truck")).hierarchy();
        return this;
    }

    /** Returns the travel times for one operation whose planner waits until they are exact. */
    public Atlas exactAtlas() {
        return new Atlas(new MatrixCaches(null));
    }

    /** Returns the travel times for one live operation. They are estimates until a background search raises the version. */
    public Atlas liveAtlas() {
        return liveAtlas(rowThreads);
    }

    /** As {@link #liveAtlas()}, with the rows searched by the caller's own executor. */
    public Atlas liveAtlas(Executor background) {
        return new Atlas(new MatrixCaches(background));
    }

    public Bounds bounds() {
        BBox box = hopper.getBaseGraph().getBounds();
        return new Bounds(box.minLon, box.minLat, box.maxLon, box.maxLat);
    }

    /** At most {@code limit} of the roads in a box: the main ones first, and lesser classes only if they fit whole. */
    public List<Road> roadsIn(Bounds box, int limit) {

        BitSet[] ranks =
                Stream.generate(BitSet::new).limit(MAIN_ROADS.size() + 1L).toArray(BitSet[]::new);
        hopper.getLocationIndex().query(new BBox(box.west(), box.east(), box.south(), box.north()), edge -> {
            int rank = MAIN_ROADS.indexOf(segments.roadClass(edge));
            ranks[rank < 0 ? MAIN_ROADS.size() : rank].set(edge);
        });
        List<Road> roads = new ArrayList<>();
        for (BitSet rank : ranks) {
            if (!roads.isEmpty() && roads.size() + rank.cardinality() > limit) {
                break;
            }
            rank.stream()
                    .limit(limit)
                    .forEach(edge -> roads.add(new Road(
                            segments.roadClass(edge).toString(),
                            segments.line(edge).points())));
        }
        return roads;
    }

    /** The stretch of road within {@code meters} of a point, and then its opposite carriageway if it has one. */
    @Internal
    public List<RoadStretch> stretchesAt(Location point, double meters) {
        return RoadStretch.near(point, meters, graph(new Profile.Roads("car")));
    }

    /** Places on a vehicle's roads, most of them where the network is dense, and all within reach of each other. */
    public List<Location> randomPlaces(String vehicle, int count, RandomGenerator random) {
        RoadGraph graph = graph(new Profile.Roads(vehicle));
        int[] streets = IntStream.range(0, arcs.meters.length)
                .filter(edge -> graph.network.isThrough(edge) && graph.servesSites(edge))
                .toArray();
        List<SnappedPoint> best = List.of();
        for (int attempt = 0; attempt < 5 && streets.length > 0 && best.size() < count; attempt++) {
            List<SnappedPoint> drawn = Stream.generate(() ->
                            new SnappedPoint(streets[random.nextInt(streets.length)], random.nextDouble(0.1, 0.9), 0))
                    .limit(count + count / 2 + 5L)
                    .toList();
            MatrixRow row = MatrixRow.search(graph, ChangeOverlay.NONE, drawn.get(0), false, drawn);
            List<SnappedPoint> joined = IntStream.range(0, drawn.size())
                    .filter(i -> Float.isFinite(row.seconds[i]))
                    .mapToObj(drawn::get)
                    .toList();
            best = joined.size() > best.size() ? joined : best;
        }
        if (best.size() < count) {
            throw new InvalidInput(
                    "--map", null, "the map has no connected roads for a " + vehicle, "Use another extract.");
        }
        return best.stream().limit(count).map(graph::location).toList();
    }

    @Override
    public void close() {
        // The graph is on the heap, and is left to the collector: a search on another thread may still be reading it.
        rowThreads.shutdownNow();
    }

    GraphHopper hopper() {
        return hopper;
    }

    RoadGraph graph(Profile.Roads profile) {
        Map<Profile.Roads, RoadGraph> graphs = isUsual(profile) ? usualGraphs : otherGraphs.asMap();
        return graphs.computeIfAbsent(
                profile, key -> new RoadGraph(new RoadRules(key, hopper.getEncodingManager()), arcs, segments, cache));
    }

    private static boolean isUsual(Profile.Roads profile) {
        return profile.equals(new Profile.Roads(profile.roads()));
    }

    /** The caches of one operation, by profile. */
    private final class MatrixCaches implements Atlas.RoadTimes {
        private final @Nullable Executor background;
        private final Map<Profile.Roads, RoadMatrixCache> caches = new ConcurrentHashMap<>();
        private final Set<Profile.Roads> building = ConcurrentHashMap.newKeySet();
        private final AtomicLong version = new AtomicLong();

        MatrixCaches(@Nullable Executor background) {
            this.background = background;
        }

        @Override
        public Ways ways(String vehicle, DayCurve day, List<TravelChange> changes) {
            return ways(new Profile.Roads(vehicle), day, changes);
        }

        @Override
        public Ways ways(Profile.Roads profile, DayCurve day, List<TravelChange> changes) {
            return cacheOf(profile).ways(day, changes);
        }

        /** Building a graph passes over the whole map, so a live operation leaves that to the background too. */
        @Override
        public Profile.@Nullable Line standIn(Profile.Roads profile) {
            if (background == null
                    || isUsual(profile)
                    || caches.containsKey(profile)
                    || otherGraphs.getIfPresent(profile) != null) {
                return null;
            }
            RoadRules rules = new RoadRules(profile, hopper.getEncodingManager());
            if (building.add(profile)) {
                try {
                    background.execute(() -> {
                        try {
                            cacheOf(profile);
                            version.incrementAndGet();
                        } finally {
                            building.remove(profile);
                        }
                    });
                } catch (RejectedExecutionException closed) {
                    building.remove(profile);
                }
            }
            return new Profile.Line(rules.estimatedKph(), RoadGraph.DETOUR);
        }

        private RoadMatrixCache cacheOf(Profile.Roads profile) {
            RoadMatrixCache known = caches.get(profile);
            if (known != null) {
                return known;
            }
            RoadGraph graph = graph(profile);
            if (background == null) {
                // Loading it now keeps it out of the time budget of the first plan.
                graph.hierarchy();
            }
            return caches.computeIfAbsent(
                    profile, key -> new RoadMatrixCache(graph, background, version::incrementAndGet));
        }

        @Override
        public long version() {
            return version.get();
        }
    }
}

package dev.sortie.load.roads;

import com.sun.management.OperatingSystemMXBean;
import dev.sortie.basemap.BaseMap;
import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.TravelChange;
import dev.sortie.places.PlaceIndex;
import dev.sortie.travel.Atlas;
import dev.sortie.travel.Legs;
import dev.sortie.travel.Ways;
import dev.sortie.travel.osm.MapCache;
import dev.sortie.travel.roads.PlainRows;
import dev.sortie.travel.roads.RoadMap;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Times a matrix of 1,000 stops, one more stop and a closure against rows by plain search, and checks that the times are
 * the same. All of it runs on one thread, whose CPU time is what is measured.
 *
 * <p>Arguments: the map, and how many plain rows to search (default: all). Fewer are scaled up to the full matrix.
 */
public final class RoadTimes {
    private static final int STOPS = 1000;
    private static final int ADDED = 21;
    private static final int CLOSURES = 7;
    private static final int CHECKED_ROWS = 10;
    private static final double CLOSURE_METERS = 2000;
    private static final Operation OPERATION =
            Operation.of("bench", Map.of("car", new Profile(new Profile.Roads("car"), List.of())), Map.of(), List.of());

    private RoadTimes() {}

    public static void main(String[] args) {
        RoadMap map = open(args);
        List<Location> places = map.randomPlaces("car", STOPS + ADDED, new Random(1));
        List<Location> stops = places.subList(0, STOPS);
        int plainRows = args.length > 1 ? Integer.parseInt(args[1]) : STOPS;
        PlainRows plain = new PlainRows(map, stops);
        System.out.printf("%,d road segments%n", plain.segments());

        Atlas atlas = map.exactAtlas();
        double first = millis(() -> legs(atlas, stops, List.of()));
        double[][] expected = new double[plainRows][];
        double plainMatrix = millis(() -> Arrays.setAll(expected, row -> plain.row(row, false))) * STOPS / plainRows;
        double plainStop = median(ADDED, round -> List.of(false, true).forEach(backward -> plain.row(round, backward)));
        double matrix = median(3, round -> legs(map.exactAtlas(), stops, List.of()));
        Legs legs = legs(atlas, stops, List.of());
        System.out.printf("matrix by plain rows:     %9.1f ms, from %d rows%n", plainMatrix, plainRows);
        System.out.printf("matrix, first in the JVM: %9.1f ms, %.0f times as fast%n", first, plainMatrix / first);
        System.out.printf(
                "matrix:                   %9.1f ms, %.0f times as fast; greatest difference %.3f s%n",
                matrix,
                plainMatrix / matrix,
                IntStream.range(0, plainRows)
                        .mapToDouble(row -> difference(legs, row, expected[row], plain))
                        .max()
                        .orElseThrow());

        Atlas growing = map.exactAtlas();
        legs(growing, stops, List.of());
        double stop = median(ADDED, round -> legs(growing, places.subList(0, STOPS + round + 1), List.of()));
        System.out.printf(
                "one more stop:            %9.2f ms, %.0f times as fast as %.1f ms%n",
                stop, plainStop / stop, plainStop);

        close(map, atlas, stops, busiestPoint(atlas, stops), "the busiest place", plainMatrix);
        for (int round = 0; round < CLOSURES; round++) {
            close(map, atlas, stops, places.get(STOPS + round), "a random place", plainMatrix);
        }
    }

    /** The point that most of a sample of legs pass, where a closure is the most work. */
    private static Location busiestPoint(Atlas atlas, List<Location> stops) {
        Ways ways = atlas.travel(OPERATION, List.of()).ways("car");
        Map<Location, Integer> passes = new LinkedHashMap<>();
        for (int leg = 1; leg < stops.size(); leg++) {
            ways.geometry(stops.get(leg - 1), stops.get(leg), 0).forEach(point -> passes.merge(point, 1, Integer::sum));
        }
        return Collections.max(passes.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** Opens the map as the service does, and reports how long that took and how much of the heap it holds. */
    private static RoadMap open(String[] args) {
        long began = System.nanoTime();
        MapCache cache = MapArgument.cache(args);
        boolean cached = Files.isDirectory(cache.folder());
        RoadMap map = RoadMap.open(cache).prepared();
        PlaceIndex.open(cache);
        BaseMap.open(cache);
        double seconds = (System.nanoTime() - began) / 1e9;
        double cpu =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime() / 1e9;
        System.gc();
        System.out.printf(
                "%s: %.1f s, %.1f s of CPU on all threads; it holds %d MB of a heap of %d MB%n",
                cached ? "start from the cache" : "import",
                seconds,
                cpu,
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                Runtime.getRuntime().maxMemory() >> 20);
        return map;
    }

    private static void close(
            RoadMap map, Atlas atlas, List<Location> stops, Location center, String where, double plainMatrix) {
        Area circle = new Area.Circle(center, CLOSURE_METERS);
        List<TravelChange> closure = List.of(new TravelChange("closure", null, null, 0, circle, false));
        double millis = millis(() -> legs(atlas, stops, closure));
        Legs legs = legs(atlas, stops, closure);
        long changed = IntStream.range(0, STOPS * STOPS)
                .filter(leg -> {
                    double free = legs.seconds(leg / STOPS, leg % STOPS);
                    return legs.arrival(leg / STOPS, leg % STOPS, 0, free) > free + 0.1;
                })
                .count();
        PlainRows plain = new PlainRows(map, stops);
        plain.close(circle);
        double worst = IntStream.range(0, CHECKED_ROWS)
                .mapToDouble(row -> difference(legs, row, plain.row(row, false), plain))
                .max()
                .orElseThrow();
        double lifting = millis(() -> legs(atlas, stops, List.of()));
        System.out.printf(
                "closure in %-18s %9.1f ms, 1/%.0f of the plain matrix; %.1f%% of legs changed; greatest difference %.3f s; lifted in %.1f ms%n",
                where + ":", millis, plainMatrix / millis, 100.0 * changed / (STOPS * STOPS), worst, lifting);
    }

    private static double difference(Legs legs, int from, double[] expected, PlainRows plain) {
        return IntStream.range(0, expected.length)
                .filter(to -> !plain.onClosedRoad(from) && !plain.onClosedRoad(to))
                .mapToDouble(to -> {
                    double seconds = legs.arrival(from, to, 0, legs.seconds(from, to));
                    return seconds == expected[to] ? 0 : Math.abs(seconds - expected[to]);
                })
                .max()
                .orElse(0);
    }

    private static Legs legs(Atlas atlas, List<Location> places, List<TravelChange> changes) {
        return atlas.travel(OPERATION, changes).legs("car", places);
    }

    private static double median(int rounds, IntConsumer work) {
        return IntStream.range(0, rounds)
                .mapToDouble(round -> millis(() -> work.accept(round)))
                .sorted()
                .toArray()[rounds / 2];
    }

    private static double millis(Runnable work) {
        long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        work.run();
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began) / 1e6;
    }
}

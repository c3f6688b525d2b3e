package dev.sortie.load.roads;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.GraphHopper;
import com.graphhopper.config.CHProfile;
import com.graphhopper.util.GHUtility;
import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.Atlas;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.roads.RoadMap;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntConsumer;

/**
 * Times a full road matrix against pairwise queries, and one more stop or a closure against the full matrix. All of it
 * runs on one thread, whose CPU time is what is measured.
 */
public final class RoadMatrix {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final int STOPS = 1000;
    private static final int PAIRWISE_STOPS = 200;
    private static final int ROUNDS = 5;
    private static final int ADDED = 41;
    private static final Operation OPERATION =
            Operation.of("bench", Map.of("car", new Profile(new Profile.Roads("car"), List.of())), Map.of(), List.of());

    private RoadMatrix() {}

    public static void main(String[] args) throws IOException {
        RoadMap map = MapArgument.open(args);
        List<Location> places = map.randomPlaces("car", STOPS + ADDED, new Random(1));
        List<Location> few = places.subList(0, PAIRWISE_STOPS);
        double full = median(ROUNDS, round -> legs(map.exactAtlas(), places.subList(0, STOPS), List.of()));
        double small = median(ROUNDS, round -> legs(map.exactAtlas(), few, List.of()));
        Atlas grown = map.exactAtlas();
        legs(grown, places.subList(0, STOPS), List.of());
        double oneMore = median(ADDED, round -> legs(grown, places.subList(0, STOPS + round + 1), List.of()));
        double closure = median(
                9,
                round -> legs(
                        grown,
                        places,
                        List.of(new TravelChange(
                                "closure", null, null, 0, new Area.Circle(places.get(round), 100), false))));

        GraphHopper hopper = contracted(Path.of(args[0]));
        pairwise(hopper, few.subList(0, 100));
        double pairs = median(1, round -> pairwise(hopper, few));

        System.out.printf("%d x %d by rows:     %9.1f ms%n", PAIRWISE_STOPS, PAIRWISE_STOPS, small);
        System.out.printf(
                "%d x %d pairwise:    %9.1f ms, %.0f times as long%n",
                PAIRWISE_STOPS, PAIRWISE_STOPS, pairs, pairs / small);
        System.out.printf("%d x %d by rows:   %9.1f ms%n", STOPS, STOPS, full);
        System.out.printf(
                "one more stop:         %9.2f ms, %.2f%% of the full matrix%n", oneMore, 100 * oneMore / full);
        System.out.printf(
                "moving a closure:      %9.1f ms, %.0f%% of the full matrix%n", closure, 100 * closure / full);
    }

    private static void legs(Atlas atlas, List<Location> places, List<TravelChange> changes) {
        if (Double.isInfinite(
                atlas.travel(OPERATION, changes).legs("car", places).seconds(0, places.size() - 1))) {
            throw new IllegalStateException("The places are not connected");
        }
    }

    /** GraphHopper at its fastest for single pairs: contraction hierarchies, with no geometry or instructions. */
    private static GraphHopper contracted(Path file) throws IOException {
        GraphHopper hopper = new GraphHopper()
                .setOSMFile(file.toString())
                .setStoreOnFlush(false)
                .setGraphHopperLocation(MapArgument.cache().resolve("pairwise").toString())
                .setEncodedValuesString("car_access,car_average_speed")
                .setProfiles(new com.graphhopper.config.Profile("car")
                        .setCustomModel(GHUtility.loadCustomModelFromJar("car.json")));
        hopper.getCHPreparationHandler().setCHProfiles(new CHProfile("car"));
        return hopper.importOrLoad();
    }

    private static void pairwise(GraphHopper hopper, List<Location> places) {
        int failed = 0;
        for (Location from : places) {
            for (Location to : places) {
                GHResponse response =
                        hopper.route(new GHRequest(Geometry.y(from), Geometry.x(from), Geometry.y(to), Geometry.x(to))
                                .setProfile("car")
                                .putHint("instructions", false)
                                .putHint("calc_points", false));
                failed += response.hasErrors() ? 1 : 0;
            }
        }
        if (failed > places.size() * places.size() / 10) {
            throw new IllegalStateException(failed + " pairwise queries failed");
        }
    }

    private static double median(int rounds, IntConsumer work) {
        double[] millis = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            long began = THREADS.getCurrentThreadCpuTime();
            work.accept(round);
            millis[round] = (THREADS.getCurrentThreadCpuTime() - began) / 1e6;
        }
        Arrays.sort(millis);
        return millis[rounds / 2];
    }
}

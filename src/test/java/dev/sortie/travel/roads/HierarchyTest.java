package dev.sortie.travel.roads;

import static dev.sortie.travel.roads.TinyMap.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.model.Profile;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.Legs;
import dev.sortie.travel.osm.MapSketch;
import dev.sortie.travel.roads.graph.PathStep;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the hierarchy to a plain search, on a random town with one-way streets, private roads and travel changes. */
class HierarchyTest {
    private static final int SIDE = 30;
    private static final double BLOCK_KM = 0.2;

    private static RoadGraph graph;

    private final Random random = new Random(5);

    @BeforeAll
    static void buildTown(@TempDir Path folder) throws IOException {
        Random random = new Random(3);
        double[] jitter = random.doubles(2L * SIDE * SIDE, -0.06, 0.06).toArray();
        MapSketch town = new MapSketch();
        for (int node = 0; node < SIDE * SIDE; node++) {
            for (int next : new int[] {node % SIDE == SIDE - 1 ? -1 : node + 1, node + SIDE}) {
                boolean main = (next == node + 1 ? node / SIDE : node % SIDE) % 7 == 3;
                boolean estate = node % SIDE / 4 == 3 && node / SIDE / 4 % 3 == 1;
                if (next >= 0 && next < SIDE * SIDE && (main || random.nextInt(8) > 0)) {
                    String tags = main
                            ? "highway=primary"
                            : "highway=residential" + (estate || random.nextInt(8) == 0 ? "|access=private" : "")
                                    + (random.nextInt(6) == 0 ? "|oneway=yes" : "");
                    town.way(
                            tags,
                            node % SIDE * BLOCK_KM + jitter[2 * node],
                            Math.floorDiv(node, SIDE) * BLOCK_KM + jitter[2 * node + 1],
                            next % SIDE * BLOCK_KM + jitter[2 * next],
                            Math.floorDiv(next, SIDE) * BLOCK_KM + jitter[2 * next + 1]);
                }
            }
        }
        graph = RoadMap.open(town.write(folder)).graph(new Profile.Roads("car"));
        graph.hierarchy();
    }

    /** A place between two junctions, on a through road or a local one. */
    private Location place() {
        int edge = random.ints(0, graph.network.graph.meters.length)
                .filter(graph.network::usable)
                .findFirst()
                .orElseThrow();
        return graph.location(new SnappedPoint(edge, random.nextDouble(0.1, 0.9), 0));
    }

    private TravelChange change(int number) {
        Area area = random.nextInt(5) == 0
                ? new Area.Link(place(), place())
                : new Area.Circle(place(), 20 + random.nextInt(700));
        Instant until = random.nextBoolean() ? null : Instant.ofEpochSecond(random.nextInt(900));
        return new TravelChange("c" + number, null, until, random.nextInt(3) * 0.2, area, false);
    }

    @Test
    void everyPathCostsWhatAPlainSearchFindsUnderEveryOutlook() {
        for (int round = 0; round < 40; round++) {
            ChangeOverlay overlay = ChangeOverlay.NONE.with(
                    IntStream.range(0, round % 4).mapToObj(this::change).toList(), graph);
            List<SnappedPoint> points =
                    Stream.generate(this::place).limit(40).map(graph::snap).toList();
            for (Predicate<Zone> outlook : Stream.concat(Stream.of(ChangeOverlay.FREE), overlay.outlooks.stream())
                    .toList()) {
                for (int source = 0; source < 4; source++) {
                    compare(points.get(source), points, overlay, outlook);
                }
            }
        }
    }

    private static void compare(
            SnappedPoint source, List<SnappedPoint> targets, ChangeOverlay overlay, Predicate<Zone> outlook) {
        PlainSearch plain = new PlainSearch(graph.network, source, overlay, outlook);
        graph.searching(search -> {
            for (SnappedPoint target : targets) {
                for (boolean backward : new boolean[] {false, true}) {
                    search.run(
                            backward ? target : source,
                            backward,
                            overlay,
                            outlook,
                            List.of(backward ? source : target));
                    assertThat(search.reach(0)).isTrue();
                    assertThat(search.cost()).isCloseTo(plain.costTo(target), within(0.02));
                    List<PathStep> roads = search.roads();
                    assertThat(roads.stream()
                                    .mapToDouble(road -> overlay.cost(road, outlook))
                                    .sum())
                            .isCloseTo(search.cost(), within(0.02));
                    assertThat(roads.stream().mapToDouble(PathStep::meters).sum())
                            .isCloseTo(search.meters(), within(0.1));
                    for (int i = 1; i < roads.size(); i++) {
                        assertThat(graph.network.graph.tail(roads.get(i).arc()))
                                .isEqualTo(graph.network
                                        .graph
                                        .head[roads.get(i - 1).arc()]);
                    }
                }
            }
            return search;
        });
    }

    @Test
    void aSmallClosurePutsOnlyAPartOfTheTownIntoTheCore() {
        Footprint footprint = graph.footprint(new Area.Circle(at(3.4, 3.4), 150));

        assertThat(footprint.coreNodes.cardinality()).isBetween(footprint.throughNodes.cardinality(), SIDE * SIDE / 4);
    }

    @Test
    void aMatrixThatGrowsShrinksAndChangesEqualsOneComputedAfresh() {
        List<Location> places =
                new ArrayList<>(Stream.generate(this::place).limit(25).toList());
        List<TravelChange> changes = new ArrayList<>();
        RoadMatrix matrix = new RoadMatrix(graph);
        for (int round = 0; round < 60; round++) {
            if (changes.size() > 2 || (!changes.isEmpty() && random.nextBoolean())) {
                changes.remove(random.nextInt(changes.size()));
            } else {
                TravelChange timed = change(round);
                changes.add(new TravelChange(timed.id(), null, null, timed.speedFactor(), timed.area(), false));
            }
            places.remove(0);
            places.add(place());
            matrix = matrix.keeping(Set.copyOf(places))
                    .under(matrix.overlay.with(List.copyOf(changes), graph))
                    .adding(places, graph::snapSite);
            Legs kept = RoadMatrixTest.legs(matrix, places);
            Legs afresh = RoadMatrixTest.legs(
                    new RoadMatrix(graph).under(matrix.overlay).adding(places, graph::snapSite), places);
            for (int a = 0; a < places.size(); a++) {
                for (int b = 0; b < places.size(); b++) {
                    assertThat(Math.min(1e9, kept.arrival(a, b, 0, kept.seconds(a, b))))
                            .as("round %d, from %d to %d", round, a, b)
                            .isCloseTo(Math.min(1e9, afresh.arrival(a, b, 0, afresh.seconds(a, b))), within(0.05));
                }
            }
        }
    }
}

package dev.sortie.travel.roads;

import static dev.sortie.travel.roads.TinyMap.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.DayCurve;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Legs;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoadMatrixTest {
    private static final DayCurve FLAT = new DayCurve(List.of(), ZoneOffset.UTC);

    private final RoadMap map = TinyMap.shared();
    private final RoadGraph graph = map.graph("car");
    private final Random random = new Random(11);

    private static Legs legs(RoadMatrix table, List<Location> places) {
        return new RoadLegs(
                table,
                places,
                table.slots(places),
                new MatrixRow[places.size()],
                new boolean[places.size()],
                FLAT,
                table.cover);
    }

    @Test
    void oneMoreStopAmongAThousandComputesOneRowAndOneColumn() {
        RoadMatrix thousand = new RoadMatrix(graph).adding(map.randomPlaces("car", 1000, random));
        RoadMatrix more = thousand.adding(List.of(at(1.234, 0)));
        assertThat(thousand.effort()).isEqualTo(new RoadMatrix.Effort(1000, 1_000_000));
        assertThat(more.effort()).isEqualTo(new RoadMatrix.Effort(1002, 1001 * 1001));
    }

    @Test
    void closingAValleySearchesOnlyTheLinesOfThePlacesInIt() {
        List<Location> places = new ArrayList<>(List.of(at(6, 0), at(6.5, 0)));
        IntStream.range(1, 20).forEach(i -> places.add(at(i * 0.1, i % 2)));
        RoadMatrix open = new RoadMatrix(graph).adding(places);
        TravelChange slide = new TravelChange("slide", null, null, 0, new Area.Circle(at(5, 0), 100), false);

        RoadMatrix closed = open.under(ChangeOverlay.NONE.with(List.of(slide), graph));

        assertThat(closed.effort().lines() - open.effort().lines()).isEqualTo(4);
        assertThat(closed.effort().legs() - open.effort().legs()).isEqualTo(2 * 2 * 19 + 2);
    }

    @Test
    void freeFlowAgreesWithGraphHoppersOwnRoutes() {
        List<Location> places = map.randomPlaces("car", 14, random);
        RoadMatrix table = new RoadMatrix(graph)
                .adding(places.subList(0, 3))
                .adding(places.subList(3, 9))
                .adding(places);
        Legs legs = legs(table, places);
        for (int a = 0; a < places.size(); a++) {
            for (int b = 0; b < places.size(); b++) {
                GHRequest request = new GHRequest(
                        Geometry.y(places.get(a)),
                        Geometry.x(places.get(a)),
                        Geometry.y(places.get(b)),
                        Geometry.x(places.get(b)));
                request.setProfile("car").putHint("instructions", false);
                assertThat(legs.seconds(a, b))
                        .isCloseTo(map.hopper().route(request).getBest().getTime() / 1000.0, within(0.5));
            }
        }
    }

    @Test
    void aTableThatGrowsShrinksAndChangesEqualsOneComputedAfresh() {
        List<Location> places = new ArrayList<>(map.randomPlaces("car", 10, random));
        List<TravelChange> changes = new ArrayList<>();
        RoadMatrix table = new RoadMatrix(graph).adding(places);
        for (int round = 0; round < 80; round++) {
            if (changes.size() > 2 || (!changes.isEmpty() && random.nextBoolean())) {
                changes.remove(random.nextInt(changes.size()));
            } else {
                Area area = new Area.Circle(map.randomPlaces("car", 1, random).get(0), 50 + random.nextInt(300));
                changes.add(new TravelChange("c" + round, null, null, random.nextInt(3) * 0.1, area, false));
            }
            places.remove(0);
            places.addAll(map.randomPlaces("car", 1, random));
            table = table.keeping(Set.copyOf(places))
                    .under(table.cover.with(List.copyOf(changes), graph))
                    .adding(places);
            Legs kept = legs(table, places);
            LegTracker afresh = new LegTracker(graph, table.cover);
            for (int a = 0; a < places.size(); a++) {
                for (int b = 0; b < places.size(); b++) {
                    LegTracker.Course course = afresh.course(places.get(a), places.get(b), places.get(a), 0, 0, FLAT);
                    assertThat(Math.min(1e9, kept.arrival(a, b, 0, kept.seconds(a, b))))
                            .as("round %d, from %d to %d", round, a, b)
                            .isCloseTo(course == null ? 1e9 : Math.min(1e9, course.arrival()), within(0.05));
                }
            }
        }
    }
}

package dev.sortie.travel.roads;

import static dev.sortie.travel.roads.TinyMap.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.model.Profile;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.DayCurve;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Legs;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoadMatrixTest {
    private static final Speeds FLAT = new Speeds(new DayCurve(List.of(), ZoneOffset.UTC), new Zone[0]);

    private final RoadMap map = TinyMap.shared();
    private final RoadGraph graph = map.graph(new Profile.Roads("car"));
    private final Random random = new Random(11);

    static Legs legs(RoadMatrix matrix, List<Location> places) {
        return new RoadLegs(
                matrix, places, matrix.slots(places), new MatrixRow[places.size()], new boolean[places.size()], FLAT);
    }

    @Test
    void oneMoreStopAmongAThousandComputesOneRowAndOneColumn() {
        RoadMatrix thousand = new RoadMatrix(graph).adding(map.randomPlaces("car", 1000, random), graph::snapSite);
        RoadMatrix more = thousand.adding(List.of(at(1.234, 0)), graph::snapSite);
        assertThat(thousand.effort()).isEqualTo(new RoadMatrix.Effort(1000, 1_000_000));
        assertThat(more.effort()).isEqualTo(new RoadMatrix.Effort(1002, 1001 * 1001));
    }

    @Test
    void closingAValleySearchesOnlyTheLinesOfThePlacesInIt() {
        List<Location> places = new ArrayList<>(List.of(at(6, 0), at(6.5, 0)));
        IntStream.range(1, 20).forEach(i -> places.add(at(i * 0.1, i % 2)));
        RoadMatrix open = new RoadMatrix(graph).adding(places, graph::snapSite);
        TravelChange slide = new TravelChange("slide", null, null, 0, new Area.Circle(at(5, 0), 100), false);

        RoadMatrix closed = open.under(ChangeOverlay.NONE.with(List.of(slide), graph));

        assertThat(closed.effort().lines() - open.effort().lines()).isEqualTo(4);
        assertThat(closed.effort().legs() - open.effort().legs()).isEqualTo(2 * 2 * 19 + 2);
    }

    @Test
    void freeFlowAgreesWithGraphHoppersOwnRoutes() {
        List<Location> places = map.randomPlaces("car", 14, random);
        RoadMatrix matrix = new RoadMatrix(graph)
                .adding(places.subList(0, 3), graph::snapSite)
                .adding(places.subList(3, 9), graph::snapSite)
                .adding(places, graph::snapSite);
        Legs legs = legs(matrix, places);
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
}

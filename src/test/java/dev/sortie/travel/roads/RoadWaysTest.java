package dev.sortie.travel.roads;

import static dev.sortie.travel.roads.TinyMap.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Seconds;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.Atlas;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Travel;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import dev.sortie.travel.roads.access.RoadRules;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoadWaysTest {
    private static final double T0 = Seconds.of(Instant.parse("2026-01-05T08:00:00Z"));
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final Location WEST = at(0, 0);
    private static final Location EAST = at(4, 0);
    private static final Location VALLEY = at(6.5, 0);
    private static final Operation OPERATION = Operation.of(
            "op",
            RoadRules.VEHICLES.stream()
                    .collect(Collectors.toMap(kind -> kind, kind -> new Profile(new Profile.Roads(kind), List.of()))),
            Map.of(),
            List.of());

    private final Atlas atlas = TinyMap.shared().exactAtlas();

    private Ways car(TravelChange... changes) {
        return atlas.travel(OPERATION, List.of(changes)).ways("car");
    }

    /** Acts on 200 m of road. */
    private static TravelChange change(double factor, Location center, double from, double until) {
        return new TravelChange(
                "slide",
                Seconds.toInstant(T0 + from),
                until == NEVER ? null : Seconds.toInstant(T0 + until),
                factor,
                new Area.Circle(center, 100),
                false);
    }

    private static void takes(Ways ways, Location from, Location to, double seconds) {
        assertThat(ways.arrival(from, to, T0) - T0).isCloseTo(seconds, within(0.5));
        assertThat(ways.arrival(Underway.leaving(from, to, T0)) - T0).isCloseTo(seconds, within(0.5));
    }

    @Test
    void aOneWayStreetMakesTimesAsymmetric() {
        takes(car(), at(2, 0.8), at(2, 0.2), 60);
        takes(car(), at(2, 0.2), at(2, 0.8), 540);
    }

    @Test
    void eachKindOfVehicleHasItsOwnRoadsAndSpeeds() {
        Travel travel = atlas.travel(OPERATION, List.of());
        assertThat(travel.meters("car", at(0, 1), at(2, 1))).isCloseTo(2000, within(2.0));
        assertThat(travel.meters("truck", at(0, 1), at(2, 1))).isCloseTo(8000, within(5.0));
        takes(travel.ways("foot"), at(2, 0), at(2, 1), 720);
        assertThat(travel.arrival("bike", WEST, EAST, T0) - T0).isBetween(600.0, 1200.0);
    }

    @Test
    void aClosureIsDrivenRoundAndTheGeometryShowsIt() {
        Ways closed = car(change(0, at(3, 0), 0, NEVER));
        takes(closed, WEST, EAST, 600);
        assertThat(closed.meters(WEST, EAST)).isCloseTo(6000, within(5.0));
        assertThat(closed.geometry(WEST, EAST, T0)).anyMatch(point -> Geometry.meters(point, at(4, 1)) < 1);
    }

    @Test
    void aSlowdownIsDrivenThroughUntilTheDetourIsFaster() {
        takes(car(change(0.5, at(3, 0), 0, NEVER)), WEST, EAST, 420);
        takes(car(change(0.05, at(3, 0), 0, NEVER)), WEST, EAST, 600);
    }

    @Test
    void aShortClosureIsWaitedOutAndALongOneIsNot() {
        takes(car(change(0, at(3, 0), 0, 350)), WEST, EAST, 460);
        takes(car(change(0, at(3, 0), 0, 3600)), WEST, EAST, 600);
    }

    @Test
    void aClosureAnnouncedForLaterSparesWhoeverIsThroughInTime() {
        Ways ways = car(change(0, at(5, 0), 600, NEVER));
        takes(ways, WEST, VALLEY, 650);
        assertThat(ways.arrival(WEST, VALLEY, T0 + 200)).isInfinite();
    }

    @Test
    void aDetourThatClosesTomorrowIsStillUsedToday() {
        takes(car(change(0, at(3, 0), 0, NEVER), change(0, at(3, 1), 86_400, NEVER)), WEST, EAST, 600);
    }

    @Test
    void aCutOffSiteIsUnreachableUntilTheRoadReopens() {
        takes(car(), WEST, VALLEY, 650);
        Ways closed = car(change(0, at(5, 0), 0, NEVER));
        assertThat(closed.arrival(WEST, VALLEY, T0)).isInfinite();
        assertThat(closed.whyUnreachable(WEST, VALLEY, T0)).contains("'slide'");
        takes(closed, at(5.5, 0), VALLEY, 100);
        takes(car(), WEST, VALLEY, 650);
    }

    @Test
    void aLinkClosesTheRoadBetweenItsEnds() {
        Ways ways = car(new TravelChange("bridge", null, null, 0, new Area.Link(at(2.5, 0), at(3.5, 0)), false));
        takes(ways, EAST, at(2, 0), 400);
        takes(ways, WEST, at(2.5, 0), 250);
    }

    @Test
    void aChangeWithoutAnAreaSlowsEveryRoad() {
        takes(car(new TravelChange("snow", null, null, 0.5, null, false)), WEST, EAST, 800);
    }

    @Test
    void aVehicleTurnsRoundWhenItsOwnSegmentClosesJustAhead() {
        Underway leg = car().advance(Underway.leaving(WEST, EAST, T0), T0 + 280);
        assertThat(Geometry.meters(leg.here(), at(2.8, 0))).isLessThan(3);
        Ways closed = car(change(0, at(3, 0), 280, NEVER));
        assertThat(closed.arrival(leg)).isCloseTo(T0 + 280 + 880, within(1.0));
        assertThat(closed.arrival(leg.here(), EAST, leg.at())).isCloseTo(T0 + 280 + 880, within(1.0));
        assertThat(Geometry.meters(closed.advance(leg, T0 + 330).here(), at(2.3, 0)))
                .isLessThan(3);
    }

    @Test
    void arrivalFollowsTheVehiclesRealPositionEvenOffThePlannedWay() {
        Ways ways = car();
        Underway leg = ways.seen(Underway.leaving(WEST, EAST, T0), at(1, 0.02), T0 + 500);
        assertThat(ways.arrival(leg)).isCloseTo(T0 + 800, within(1.0));
        leg = ways.seen(leg, at(3, 1), T0 + 900);
        assertThat(ways.arrival(leg)).isCloseTo(T0 + 1100, within(1.0));
        assertThat(ways.meters(leg)).isCloseTo(2000, within(5.0));
    }

    @Test
    void aPointFarFromAnyRoadIsNamed() {
        Ways ways = car();
        assertThat(ways.doubt(at(1, -0.05))).isNull();
        assertThat(ways.doubt(at(1, -0.3))).contains("300 m", "The route goes to that road");
        assertThat(ways.whyUnreachable(WEST, at(1, -0.8), T0)).contains("800 m from the nearest road");
        assertThat(ways.whyUnreachable(WEST, at(1, -40), T0)).contains("far from any road");
    }

    @Test
    void aLiveSnapshotEstimatesANewStopAndNeverChanges() {
        List<Runnable> background = new ArrayList<>();
        Atlas live = TinyMap.shared().liveAtlas(background::add);
        Ways first = live.travel(OPERATION, List.of()).ways("car");
        double estimate = first.arrival(at(2, 0.2), at(2, 0.8), T0);
        assertThat(estimate - T0).isBetween(30.0, 100.0);
        assertThat(first.arrival(WEST, at(1, -40), T0)).isInfinite();
        assertThat(live.version()).isZero();

        background.remove(0).run();

        assertThat(live.version()).isPositive();
        assertThat(first.arrival(at(2, 0.2), at(2, 0.8), T0)).isEqualTo(estimate);
        takes(live.travel(OPERATION, List.of()).ways("car"), at(2, 0.2), at(2, 0.8), 540);
    }

    private static void finish(List<Runnable> background) {
        while (!background.isEmpty()) {
            background.remove(0).run();
        }
    }

    @Test
    void aLiveLegIsTimedFromTheMatrixAndMovesOnceItsPathHasBeenSearched() {
        List<Runnable> background = new ArrayList<>();
        Atlas live = TinyMap.shared().liveAtlas(background::add);
        live.travel(OPERATION, List.of()).legs("car", List.of(WEST, VALLEY));
        finish(background);
        long version = live.version();
        Ways ways = live.travel(OPERATION, List.of()).ways("car");
        Underway leg = Underway.leaving(WEST, VALLEY, T0);

        assertThat(ways.arrival(leg)).isCloseTo(T0 + 650, within(0.5));
        assertThat(ways.advance(leg, T0 + 100)).isEqualTo(leg);
        finish(background);

        assertThat(Geometry.meters(ways.advance(leg, T0 + 100).here(), at(1, 0)))
                .isLessThan(3);
        assertThat(live.version()).as("a good estimate needs no new times").isEqualTo(version);
    }

    @Test
    void aMovingVehicleGetsItsOwnRowInTheBackgroundAndThatStandsInFurtherOn() {
        List<Runnable> background = new ArrayList<>();
        Atlas live = TinyMap.shared().liveAtlas(background::add);
        live.travel(OPERATION, List.of()).legs("car", List.of(WEST, VALLEY, at(2, 0.8)));
        live.travel(OPERATION, List.of()).ways("car").position(WEST, VALLEY, T0, T0 + 1);
        finish(background);
        Ways ways = live.travel(OPERATION, List.of()).ways("car");
        Location here = ways.position(WEST, VALLEY, T0, T0 + 100);
        long version = live.version();

        assertThat(ways.arrival(here, VALLEY, 0)).isCloseTo(550, within(0.5));
        assertThat(ways.arrival(here, at(2, 0.8), 0)).isLessThan(150);
        finish(background);
        assertThat(live.version()).isEqualTo(version + 1);

        Ways later = live.travel(OPERATION, List.of()).ways("car");
        assertThat(later.arrival(here, at(2, 0.8), 0)).isCloseTo(420, within(0.5));
        assertThat(later.arrival(later.position(WEST, VALLEY, T0, T0 + 105), at(2, 0.8), 0))
                .isCloseTo(425, within(6.0));
        finish(background);
        assertThat(live.version()).isEqualTo(version + 1);
    }

    @Test
    void aLiveOperationTravelsByLineWhileTheGraphOfAnUnusualProfileIsBuilt() {
        Profile tall = new Profile(new Profile.Roads("car", null, 3.21, null, List.of(), List.of()), List.of());
        Operation operation = Operation.of("op", Map.of("tall", tall), Map.of(), List.of());
        List<Runnable> background = new ArrayList<>();
        Atlas live = TinyMap.shared().liveAtlas(background::add);

        assertThat(live.travel(operation, List.of()).meters("tall", WEST, EAST)).isCloseTo(5200, within(5.0));
        finish(background);
        assertThat(live.version()).isEqualTo(1);
        live.travel(operation, List.of()).meters("tall", WEST, EAST);
        finish(background);

        assertThat(live.travel(operation, List.of()).meters("tall", WEST, EAST)).isCloseTo(4000, within(5.0));
    }

    @Test
    void aLiveSnapshotSearchesNothingOnTheCallersThread(@TempDir Path folder) throws IOException {
        List<String> progress = new ArrayList<>();
        List<Runnable> background = new ArrayList<>();
        Atlas live = RoadMap.open(TinyMap.write(folder), folder, progress::add).liveAtlas(background::add);
        TravelChange link = new TravelChange("bridge", null, null, 0, new Area.Link(at(1, 0), at(3, 0)), false);
        Ways ways = live.travel(OPERATION, List.of(link, change(0, at(5, 0), 0, NEVER)))
                .ways("car");

        Underway leg = ways.seen(ways.advance(Underway.leaving(WEST, EAST, T0), T0 + 50), at(1, 1), T0 + 200);
        assertThat(List.of(ways.arrival(leg), ways.meters(leg), ways.arrival(leg.here(), VALLEY, T0)))
                .allMatch(Double::isFinite);
        assertThat(ways.whyUnreachable(WEST, at(1, -40), T0)).isNotNull();

        // Every search needs the hierarchy, and this map has not been contracted yet.
        assertThat(progress).noneMatch(line -> line.contains("preparing fast routes"));
        finish(background);
        assertThat(progress).anyMatch(line -> line.contains("preparing fast routes"));
    }
}

package dev.sortie.dispatch.tracking;

import static dev.sortie.travel.roads.TinyMap.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.model.Change;
import dev.sortie.model.Location;
import dev.sortie.model.Position;
import dev.sortie.model.Report;
import dev.sortie.model.RequestState.Status;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Unassigned;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Roads and GPS as the dispatcher's users see them. */
class FleetOnRoadsTest {
    private final Fleet fleet = new Fleet().car("v", at(0, 0));

    private void driveEast(int fromSecond, int toSecond, double fromKm, double metersPerSecond) {
        for (int time = fromSecond; time <= toSecond; time += 10) {
            fleet.fix("v", time, at(fromKm + (time - fromSecond) * metersPerSecond / 1000, 0));
        }
    }

    private void isUnreachable(String request, String words) {
        assertThat(fleet.request(request).unassigned()).isNotNull().satisfies(entry -> {
            assertThat(entry.reason()).isEqualTo(Unassigned.Reason.UNREACHABLE);
            assertThat(entry.message()).contains(words);
        });
    }

    @Test
    void aNewRequestIsAnsweredFromAnEstimateAndThenTimedOnTheRoads() {
        fleet.collect("r", at(2, 0.5));
        assertThat(fleet.request("r").status()).isEqualTo(Status.PLANNED);
        fleet.settle();
        assertThat(fleet.eta("r")).isBetween(378L, 382L);
    }

    @Test
    void ofFiftyRequestsTheOneInTheSeaIsNamedAndTheRestArePlanned() {
        IntStream.range(1, 50).forEach(i -> fleet.collect("r" + i, at(i * 0.08, i % 2)));
        fleet.collect("sea", at(3, -20)).settle();
        assertThat(fleet.dispatcher.plan().unassigned()).hasSize(1);
        isUnreachable("sea", "far from any road");
        assertThat(fleet.vehicle("v").route().stops()).hasSize(49);
    }

    @Test
    void aPointOffTheRoadIsServedWithAWarning() {
        fleet.collect("farm", at(1, -0.3)).settle();
        assertThat(fleet.request("farm").status()).isEqualTo(Status.PLANNED);
        assertThat(fleet.request("farm").warnings()).singleElement().asString().contains("300 m");
    }

    @Test
    void swappedCoordinatesAreFlaggedAndNeverSwapped() {
        fleet.collect("r", new Location.Geo(at(1, 0).lon(), at(1, 0).lat())).settle();
        assertThat(fleet.request("r").warnings()).anyMatch(warning -> warning.contains("swapped"));
        assertThat(fleet.request("r").status()).isEqualTo(Status.UNASSIGNED);
    }

    @Test
    void aVehicleIsReroutedWhenItsSegmentClosesJustAhead() {
        fleet.collect("r", at(4, 0));
        driveEast(30, 310, 0, 10);
        fleet.close(at(3, 0));
        assertThat(fleet.eta("r")).isBetween(310 + 875L, 310 + 885L);
        fleet.send(new Change.Lift("slide"));
        fleet.settle();
        assertThat(fleet.eta("r")).isBetween(425L, 435L);
    }

    @Test
    void aStopThatIsCutOffIsReleasedAndReopeningRestoresIt() {
        fleet.collect("r", at(6.5, 0));
        driveEast(30, 500, 0, 10);
        fleet.close(at(5, 0));
        isUnreachable("r", "'slide'");
        assertThat(fleet.vehicle("v").route().stops()).noneMatch(stop -> "r".equals(stop.request()));
        fleet.at(900);
        fleet.send(new Change.Lift("slide"));
        fleet.settle();
        assertThat(fleet.eta("r")).isBetween(1070L, 1120L);
    }

    @Test
    void aSteadilySlowVehicleHasItsLaterArrivalsCorrected() {
        fleet.collect("near", at(4, 0)).collect("far", at(7, 0));
        driveEast(30, 430, 0, 5);
        assertThat(fleet.eta("near")).isBetween(810L, 850L);
        assertThat(fleet.eta("far") - fleet.eta("near")).isBetween(120 + 590L, 120 + 610L);
    }

    @Test
    void aBacklogSentNewestFirstCompletesEachVisitOnceAndKeepsThePosition() {
        fleet.collect("a", at(1, 0)).collect("b", at(3, 0));
        fleet.fix("v", 0, at(0, 0));
        for (int repeat = 0; repeat < 2; repeat++) {
            for (int time = 900; time > 0; time -= 10) {
                fleet.fix("v", time, at(TrackTest.tour(time), 0));
            }
        }
        assertThat(fleet.history).extracting(done -> done.stop().request()).containsExactlyInAnyOrder("a", "b");
        assertThat(fleet.vehicle("v").position()).extracting(Position::location).isEqualTo(at(5, 0));
    }

    @Test
    void zeroZeroAndAJumpAreCountedByReason() {
        fleet.fix("v", 0, at(0, 0));
        fleet.fix("v", 10, at(90, 0));
        fleet.fix("v", 20_000, new Location.Geo(0, 0));
        assertThat(fleet.dropped).containsExactly("jump", "nullIsland");
        assertThat(fleet.vehicle("v").position()).extracting(Position::location).isEqualTo(at(0, 0));
    }

    @Test
    void aStopThatIsDrivenPastWaitsForTheDriversReport() {
        fleet.collect("r", at(1, 0));
        driveEast(30, 600, 0, 10);
        assertThat(fleet.history).isEmpty();
        String stop = fleet.vehicle("v").route().stops().get(0).id();
        fleet.send(new Change.Reported(new Report("v", stop, Report.Status.DONE, null, null, null)));
        assertThat(fleet.request("r").status()).isEqualTo(Status.DONE);
    }

    @Test
    void aSilentVehicleIsStaleAndNewWorkPrefersAnother() {
        fleet.car("w", at(4, 0)).fix("v", 0, at(0, 0));
        fleet.fix("w", 700, at(4, 0));
        fleet.collect("r", at(0.5, 0)).settle();
        assertThat(fleet.vehicle("v").stale()).isTrue();
        assertThat(fleet.request("r").vehicle()).isEqualTo("w");
    }

    @Test
    void twoVehiclesCrawlingThroughOnePlaceMakeAnObservedChangeThatExpires() {
        fleet.car("w", at(0, 0)).collect("r", at(7, 0), "v").collect("s", at(6, 0), "w");
        for (int time = 30; time <= 230; time += 10) {
            fleet.fix("v", time, at((time - 30) * 0.004, 0));
            fleet.fix("w", time, at((time - 30) * 0.004, 0));
        }
        assertThat(fleet.dispatcher.travelChanges()).isNotEmpty().allMatch(TravelChange::observed);
        fleet.at(1800);
        assertThat(fleet.dispatcher.travelChanges()).isEmpty();
    }
}

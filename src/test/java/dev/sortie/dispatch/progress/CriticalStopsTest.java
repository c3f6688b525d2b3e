package dev.sortie.dispatch.progress;

import static dev.sortie.dispatch.Given.around;
import static dev.sortie.dispatch.Given.call;
import static dev.sortie.dispatch.Given.closedUntil;
import static dev.sortie.dispatch.Given.delivery;
import static dev.sortie.dispatch.Given.due;
import static dev.sortie.dispatch.Given.km;
import static dev.sortie.dispatch.Given.minute;
import static dev.sortie.dispatch.Given.need;
import static dev.sortie.dispatch.Given.open;
import static dev.sortie.dispatch.Given.operation;
import static dev.sortie.dispatch.Given.ranked;
import static dev.sortie.dispatch.Given.shift;
import static dev.sortie.dispatch.Given.truck;
import static dev.sortie.dispatch.Given.water;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.model.Area;
import dev.sortie.model.Change;
import dev.sortie.model.Depot;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Report;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Work;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CriticalStopsTest {
    private static final double TOMORROW = 1440;

    private static Host onTheWayToAFarm(Operation operation) {
        Host host = new Host(operation, truck("t"));
        host.put(call("farm", 30, 0));
        host.at(5);
        assertThat(host.first("t").critical()).isTrue();
        return host;
    }

    @Test
    void aLongClosureReleasesTheStopAndTheTruckSetsOutWhenItIsAboutToEnd() {
        Host host = onTheWayToAFarm(operation());
        String id = host.first("t").id();
        host.put(closedUntil(30, 0, 2, TOMORROW));
        assertThat(host.first("t")).extracting(Stop::id, Stop::critical).containsExactly(id, false);
        assertThat(host.route("t").departure()).isBetween(minute(TOMORROW - 29), minute(TOMORROW - 27));
        host.put(ranked("A", call("clinic", due(-5, 0, 60))));
        assertThat(host.steps("t")).containsExactly("visit clinic", "visit farm");
    }

    @ParameterizedTest
    @CsvSource({"1800, 57, true", "1800, 59, false", "7200, 140, true", "0, 29, false"})
    void theWaitAtAClosureIsHeldAgainstHoldSeconds(double hold, double reopens, boolean holds) {
        Host host = onTheWayToAFarm(operation().toBuilder().holdSeconds(hold).build());
        host.put(closedUntil(30, 0, 2, reopens));
        assertThat(host.first("t").critical()).isEqualTo(holds);
    }

    @Test
    void aSlowDriveIsNoWait() {
        Host host = onTheWayToAFarm(operation());
        host.put(around("mud", 20, 0, 10, 0.1));
        assertThat(host.first("t").critical()).isTrue();
    }

    @Test
    void aWindowMovedToTomorrowReleasesTheStopEvenAtTheDoor() {
        Host host = onTheWayToAFarm(operation());
        host.at(30);
        host.report("t", host.first("t"), Report.Status.ARRIVED);
        host.put(call("farm", open(30, 0, TOMORROW, TOMORROW + 60)));
        assertThat(host.first("t").critical()).isFalse();
        assertThat(host.route("t").departure()).isAfter(minute(TOMORROW - 6));
    }

    @Test
    void aWindowMovedToBeforeTheArrivalReleasesTheStop() {
        Host host = onTheWayToAFarm(operation());
        host.put(call("farm", open(30, 0, 0, 10)));
        assertThat(host.steps("t")).isEmpty();
        assertThat(host.reason("farm")).isEqualTo(Unassigned.Reason.WINDOW);
    }

    @Test
    void aDepotThatClosesForTheDayReleasesItsLoad() {
        Host host = new Host(truck("t", 40, 0).loadsAt(List.of("base")));
        host.put(delivery("camp", 5, 0, 4, false));
        host.at(5);
        host.accept(new Change.PutOperation(operation()
                .withDepots(List.of(new Depot("base", km(0, 0), null, List.of(shift(TOMORROW, TOMORROW + 600)), 0)))));
        assertThat(host.first("t").critical()).isFalse();
        assertThat(host.route("t").departure()).isAfter(minute(TOMORROW - 60));
    }

    @Test
    void nobodySetsOutHoursEarlyWhateverElseTheOperationUses() {
        Profile slowerLater = new Profile(
                Profile.line(60).basis(),
                List.of(
                        new Profile.SpeedFactor(LocalTime.of(9, 0), 0.8),
                        new Profile.SpeedFactor(LocalTime.of(19, 0), 1)));
        for (Operation operation : List.of(
                operation().toBuilder().makespanPerHour(10).build(),
                operation().withProfiles(Map.of("road", slowerLater)))) {
            Host host = new Host(operation, truck("t"));
            host.put(need("farm", open(30, 0, 540, 600), 2));
            assertThat(host.route("t").departure()).isAfter(minute(490));
            assertThat(host.request("farm").eta()).isEqualTo(minute(540));
        }
    }

    @Test
    void nobodyDrivesIntoAClosureThatIsAboutToBegin() {
        Host host = onTheWayToAFarm(operation());
        host.put(new TravelChange("flood", minute(15), minute(TOMORROW), 0, new Area.Circle(km(15, 0), 5000), false));
        assertThat(host.first("t").critical()).isFalse();
        assertThat(host.route("t").departure()).isAfter(minute(TOMORROW - 30));
    }

    @Test
    void aTruckThatMustPassBeforeAClosureGoesEarlyAndIsFreeOnceItIsThere() {
        Host host = new Host(truck("t"));
        host.put(new TravelChange("flood", minute(30), minute(TOMORROW), 0, new Area.Circle(km(10, 0), 2000), false));
        host.put(call("farm", open(20, 0, 300, 360)));
        assertThat(host.route("t").departure()).isBefore(minute(18));
        host.at(19);
        host.at(40);
        assertThat(host.first("t").critical()).isFalse();
        assertThat(host.vehicle("t").location()).isEqualTo(km(20, 0));
    }

    @Test
    void waitingNeverMissesADepotsWindowForTheNext() {
        Host host = new Host(
                operation()
                        .withDepots(List.of(
                                new Depot("base", km(0, 0), null, List.of(shift(0, 60), shift(1440, 1500)), 0))),
                truck("t"));
        host.put(Request.of(
                "farm",
                new Work.Need(
                        new Site(km(5, 0), List.of(shift(400, 500), shift(1840, 1940)), null, 0, 0),
                        water(2),
                        Map.of(),
                        false)));
        assertThat(host.request("farm").eta()).isEqualTo(minute(400));
    }
}

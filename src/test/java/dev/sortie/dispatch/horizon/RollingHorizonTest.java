package dev.sortie.dispatch.horizon;

import static dev.sortie.dispatch.Given.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.model.Anchor;
import dev.sortie.model.Break;
import dev.sortie.model.Details;
import dev.sortie.model.Report;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Revision;
import dev.sortie.model.Site;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Window;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RollingHorizonTest {

    @Test
    void aNewRequestIsInsertedAtOnceAndTheIdleVehicleGetsItsNotice() {
        Host host = new Host(operation(null, 30, 0.05), truck("t"));
        RequestState state = host.put(call("a", 10, 0)).requests().get(0);
        assertThat(state.status()).isEqualTo(RequestState.Status.PLANNED);
        assertThat(state.eta()).isEqualTo(minute(10.5));
        host.at(0.4);
        assertThat(host.first("t").critical()).isFalse();
        host.at(0.5);
        assertThat(host.first("t").critical()).isTrue();
        assertThat(host.revisions).extracting(Revision::cause).containsExactly("request", "departure");
    }

    @Test
    void theStopAMinuteAheadStaysFirstWhenANearerRequestComes() {
        Host host = new Host(truck("t"));
        host.put(call("far", 10, 0));
        host.at(9);
        host.put(ranked("A", call("near", due(9.1, 0, 9))));
        host.improve();
        assertThat(host.steps("t")).containsExactly("visit far", "visit near");
    }

    @Test
    void aShipmentOnBoardKeepsItsDropOffOnThatVehicleLateIfNeedBe() {
        Host host = new Host(truck("t"), truck("other", 20, 1));
        host.put(pinned("t", shipment("p", 1, site(1, 0), open(20, 0, 0, 25))));
        host.at(0);
        host.now = minute(40);
        host.finish("t");
        host.put(shipment("p", 1, site(1, 0), open(20, 0, 0, 25)));
        host.improve();
        assertThat(host.steps("t")).containsExactly("dropoff p");
        assertThat(host.first("t").violates()).isTrue();
        assertThat(host.first("t").lateSeconds()).isEqualTo(34 * 60);
    }

    @Test
    void aPickupThatDoesNotFitIsPlannedAfterWhatIsOnBoardIsOff() {
        Host host = new Host(truck("t").capacity(pallets(7)));
        host.put(shipment("five", 5, site(1, 0), site(20, 0)));
        host.finish("t");
        host.put(shipment("four", 4, site(2, 0), site(19, 0)));
        host.improve();
        assertThat(host.steps("t")).containsExactly("dropoff five", "pickup four", "dropoff four");
    }

    @Test
    void aFortyMinuteDelayIsRepairedAndItsLatenessReported() {
        Host host = new Host(truck("t"), truck("spare", 20, 8));
        host.put(call("a", 10, 0), call("window", open(20, 0, 0, 59)), pinned("t", call("deadline", due(21, 0, 30))));
        host.improve();
        assertThat(host.steps("t")).containsExactly("visit a", "visit window", "visit deadline");
        host.now = minute(50);
        host.report("t", host.first("t"), Report.Status.ARRIVED);
        assertThat(host.steps("spare")).containsExactly("visit window");
        assertThat(host.request("deadline").lateSeconds()).isEqualTo(31 * 60);
        assertThat(host.dispatcher.plan().cost().lateness()).isEqualTo(31);
    }

    @Test
    void ofTwoDeadlinesThatCannotBothBeMetTheLowerPriorityIsLate() {
        Host host = new Host(truck("t"));
        host.put(call("low", due(9, 0, 10)));
        host.put(ranked("A", call("high", due(-10, 0, 10))));
        host.improve();
        assertThat(host.request("high").lateSeconds()).isZero();
        assertThat(host.request("low").lateSeconds()).isEqualTo(19 * 60);
    }

    @Test
    void aLoadTooLargeForAnyVehicleComesInPartsOnlyIfItIsSplittable() {
        Host host = new Host(truck("t").capacity(pallets(15)), truck("u").capacity(pallets(15)));
        host.put(delivery("whole", 5, 0, 23, false), delivery("parts", 0, 5, 23, true));
        for (int i = 0; i < 4; i++) {
            host.finish(host.steps("t").isEmpty() ? "u" : "t");
        }
        assertThat(host.reason("whole")).isEqualTo(Unassigned.Reason.NO_CAPACITY);
        assertThat(host.request("parts").status()).isEqualTo(RequestState.Status.DONE);
        assertThat(host.request("parts").delivered()).isEqualTo(water(23));
    }

    @Test
    void aMissingSkillAnOversizeLoadAndAnUnreachablePlaceEachGetTheirOwnReason() {
        Host host = new Host(truck("t").capacity(pallets(10)));
        host.put(around("flood", 0, 30, 2, 0));
        host.put(
                new Request("cold", call("", 1, 0).work(), "C", Set.of("fridge"), null, null, Details.NONE),
                delivery("big", 2, 0, 11, false),
                call("island", 0, 30));
        assertThat(List.of(host.reason("cold"), host.reason("big"), host.reason("island")))
                .containsExactly(
                        Unassigned.Reason.NO_SKILL, Unassigned.Reason.NO_CAPACITY, Unassigned.Reason.UNREACHABLE);
    }

    @Test
    void threeDropsAtOneDoorPayForParkingOnceAndAreConfirmedOneByOne() {
        Host host = new Host(truck("t"));
        Site door = new Site(km(10, 0), List.of(), null, 60, 300);
        host.put(call("a", door), call("b", door), call("c", door));
        for (int left = 2; left >= 0; left--) {
            host.finish("t");
            assertThat(host.dispatcher.requests()).hasSize(left);
        }
        assertThat(host.history)
                .extracting(entry -> entry.stop().departure())
                .containsExactly(minute(16), minute(17), minute(18));
    }

    @Test
    void aVehicleOnItsWayToLoadIsToldToLoadMoreInsteadOfLoadingTwice() {
        Host host = new Host(truck("t", 10, 0).loadsAt(List.of("base")));
        host.put(delivery("a", 0, 5, 4, false));
        host.at(1);
        host.put(delivery("b", 0, 6, 3, false));
        assertThat(host.steps("t")).containsExactly("load", "visit a", "visit b");
        assertThat(host.first("t").loaded()).isEqualTo(water(7));
    }

    @Test
    void aStopKeepsItsIdWhenItMovesToAnotherVehicle() {
        Host host = new Host(truck("t"), truck("u", 50, 0));
        host.put(call("a", 10, 0));
        String id = host.first("t").id();
        host.at(1);
        host.put(pinned("u", call("a", 10, 0)));
        assertThat(host.steps("t")).isEmpty();
        assertThat(host.first("u").id()).isEqualTo(id);
    }

    @Test
    void anIdleVehicleStaysOutUntilItsShiftCallsItHomeAndCanBeTurnedRound() {
        Host host = new Host(truck("t").end(new Anchor.AtDepot("base")).shift(new Window(START, minute(120))));
        host.put(call("a", 20, 0));
        host.finish("t");
        assertThat(host.steps("t")).containsExactly("end");
        assertThat(host.route("t").departure()).isEqualTo(minute(95));
        host.at(100);
        assertThat(host.first("t").critical()).isFalse();
        host.put(call("b", 16, 0));
        assertThat(host.steps("t")).containsExactly("visit b", "end");
        assertThat(host.first("t").arrival()).isEqualTo(minute(101));
    }

    @Test
    void aBreakIsTakenOnceAndEndsByTheClock() {
        Host host = new Host(truck("t").breaks(List.of(new Break(minute(10), minute(15), 1800))));
        host.put(call("a", 10, 0), call("b", 30, 0));
        host.finish("t");
        assertThat(host.steps("t")).containsExactly("break", "visit b");
        host.at(40);
        assertThat(host.steps("t")).containsExactly("visit b");
        assertThat(host.first("t").arrival()).isEqualTo(minute(60));
    }

    @Test
    void aBreakSpentStandingIdleIsNotOwedAfterwards() {
        Host host = new Host(truck("t").breaks(List.of(new Break(minute(20), minute(30), 1800))));
        host.put(call("a", 5, 0));
        host.finish("t");
        host.at(55);
        host.put(call("b", 10, 0));
        assertThat(host.steps("t")).containsExactly("visit b");
    }
}

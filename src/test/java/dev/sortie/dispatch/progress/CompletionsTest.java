package dev.sortie.dispatch.progress;

import static dev.sortie.dispatch.Given.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.dispatch.Outcome;
import dev.sortie.model.Anchor;
import dev.sortie.model.Meeting;
import dev.sortie.model.Report;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Window;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Hand-overs, live. The walker cannot reach the mail centre by its cut-off, and the van cannot make both pickups. */
class CompletionsTest {

    private static Host meeting(int seats) {
        Anchor base = new Anchor.AtDepot("base");
        Host host = new Host(
                truck("van").end(base).transfers(new Vehicle.Transfers(Vehicle.Role.VAN, seats)),
                truck("walker", 10, 1)
                        .profile("foot")
                        .end(base)
                        .transfers(new Vehicle.Transfers(Vehicle.Role.COURIER, 0)));
        Site mail = open(0, 0, 0, 60);
        host.put(
                pinned(
                        "van",
                        shipment(
                                "bank",
                                1,
                                new Site(km(10, 0), List.of(new Window(START, minute(12))), null, 600, 0),
                                mail)),
                shipment("notary", 1, open(10, 1, 0, 5), mail));
        host.improve();
        assertThat(host.steps("walker")).containsExactly("pickup notary", "hand_over", "end");
        host.finish("walker");
        return host;
    }

    @Test
    void eitherSidesReportMovesTheItemsToTheVanAndFinishesBothStops() {
        for (String reporter : List.of("van", "walker")) {
            Host host = meeting(0);
            host.finish("van");
            Stop theirs = host.first("walker");
            assertThat(theirs.critical()).isFalse();
            host.finish(reporter);
            assertThat(host.vehicle("van").shipments()).containsExactly("bank", "notary");
            assertThat(host.vehicle("walker").shipments()).isEmpty();
            assertThat(host.history)
                    .extracting(entry -> entry.stop().type())
                    .contains(StopType.HAND_OVER, StopType.TAKE_OVER);
            assertThat(host.report("walker", theirs, Report.Status.DONE).kind()).isEqualTo(Outcome.Kind.UNCHANGED);
        }
    }

    @Test
    void aLateVanGetsTheMeetingRetimedOnBothRoutes() {
        Host host = meeting(0);
        host.now = minute(25);
        host.report("van", host.first("van"), Report.Status.ARRIVED);
        assertThat(host.route("van").stops().get(1).start()).isEqualTo(minute(35));
        assertThat(host.first("walker").start()).isEqualTo(minute(35));
    }

    @Test
    void aLateCourierGetsTheMeetingUndoneAndKeepsTheDropOff() {
        Host host = meeting(0);
        host.fix("walker", 15, 10, 1);
        host.tick();
        assertThat(host.steps("van")).doesNotContain("take_over", "dropoff notary");
        assertThat(host.steps("walker")).containsExactly("dropoff notary", "end");
    }

    @Test
    void aRiderTakesNoWorkAndIsPutDownWhereTheVanEnds() {
        Host host = meeting(1);
        host.finish("van");
        assertThat(host.first("van").meeting()).extracting(Meeting::rides).isEqualTo(true);
        host.finish("van");
        host.put(pinned("walker", call("errand", 0, 1)));
        assertThat(host.route("walker").stops()).extracting(Stop::arrival).containsExactly(minute(30));
        host.finish("van");
        assertThat(host.vehicle("walker").location()).isEqualTo(km(0, 0));
        assertThat(host.steps("walker")).containsExactly("visit errand", "end");
    }

    @Test
    void aVanThatBreaksDownLeavesTheCourierItsItems() {
        Host host = meeting(1);
        host.at(5);
        host.put(truck("van").status(Vehicle.Status.OUT_OF_SERVICE));
        assertThat(host.steps("walker")).contains("dropoff notary").doesNotContain("hand_over");
    }
}

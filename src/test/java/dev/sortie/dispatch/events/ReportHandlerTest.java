package dev.sortie.dispatch.events;

import static dev.sortie.dispatch.Given.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.dispatch.Outcome;
import dev.sortie.model.Change;
import dev.sortie.model.Report;
import dev.sortie.model.RequestState;
import dev.sortie.model.Stop;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ReportHandlerTest {
    private final Host host = new Host(operation(water(20), 0, 0.05), truck("t").capacity(pallets(15)));

    private Outcome done(@Nullable Map<String, Long> unloaded, @Nullable Map<String, Long> loaded) {
        Stop stop = host.first("t");
        host.now = stop.departure();
        return host.apply(new Change.Reported(new Report("t", stop.id(), Report.Status.DONE, null, unloaded, loaded)));
    }

    @Test
    void stockFollowsWhatIsReallyLoaded() {
        host.put(delivery("a", 5, 0, 10, false));
        assertThat(host.dispatcher.stock()).containsEntry("base", water(20));
        done(null, water(12));
        assertThat(host.last.stock()).containsEntry("base", water(8));
        assertThat(host.vehicle("t").load()).isEqualTo(water(12));
    }

    @Test
    void theRemainderOfAShortDeliveryReturnsToThePool() {
        host.put(delivery("a", 5, 0, 10, false));
        host.finish("t");
        done(water(6), null);
        assertThat(host.request("a").delivered()).isEqualTo(water(6));
        assertThat(host.first("t").unloaded()).isEqualTo(water(4));
        host.finish("t");
        assertThat(host.request("a").status()).isEqualTo(RequestState.Status.DONE);
    }

    @Test
    void aFailedDeliveryIsTriedAgainAfterAPauseUnderANewStopId() {
        host.put(delivery("a", 5, 0, 10, false));
        host.finish("t");
        Stop tried = host.first("t");
        host.at(5);
        host.report("t", tried, Report.Status.FAILED);
        assertThat(host.vehicle("t").load()).isEqualTo(water(10));
        assertThat(host.first("t").id()).isNotEqualTo(tried.id());
        assertThat(host.first("t").start()).isEqualTo(minute(15));
        assertThat(host.history.get(1).status()).isEqualTo(Report.Status.FAILED);
    }

    @Test
    void aReportOfMoreThanIsOnBoardOrFitsIsRefusedByField() {
        host.put(delivery("a", 5, 0, 10, false));
        assertThat(done(null, water(16)).refusal())
                .extracting(Outcome.Refusal::field)
                .isEqualTo("loaded");
        host.finish("t");
        assertThat(done(water(11), null).refusal())
                .extracting(Outcome.Refusal::field)
                .isEqualTo("unloaded.water");
    }

    @Test
    void aRepeatedOrOvertakenReportChangesNothing() {
        host.put(call("a", 5, 0));
        Stop stop = host.first("t");
        host.finish("t");
        for (Report.Status status : Report.Status.values()) {
            assertThat(host.report("t", stop, status).kind()).isEqualTo(Outcome.Kind.UNCHANGED);
        }
        assertThat(host.history).hasSize(1);
    }

    @Test
    void aDropOffReportedBeforeItsPickupWaitsForIt() {
        host.put(shipment("p", 1, site(1, 0), site(2, 0)));
        List<Stop> stops = host.route("t").stops();
        host.at(3);
        for (int i = 1; i >= 0; i--) {
            host.receive(Host.event(
                    minute(i + 1),
                    new Change.Reported(new Report("t", stops.get(i).id(), Report.Status.DONE, null, null, null))));
        }
        assertThat(host.request("p").status()).isEqualTo(RequestState.Status.DONE);
        assertThat(host.vehicle("t").location()).isEqualTo(km(2, 0));
    }

    @Test
    void aDriverWhoChoosesALaterStopKeepsTheCriticalOneNext() {
        host.put(call("a", 5, 0), call("b", 6, 0));
        host.at(1);
        host.report("t", host.route("t").stops().get(1), Report.Status.DEPARTED);
        assertThat(host.steps("t")).containsExactly("visit b", "visit a");
        host.finish("t");
        assertThat(host.first("t").critical()).isTrue();
        assertThat(host.first("t").arrival()).isEqualTo(minute(7));
    }

    @Test
    void aStopServedOutOfCoverageAfterItWasGivenAwayIsNotServedTwice() {
        host.put(truck("u", 50, 0));
        host.put(call("a", 5, 0));
        Stop stop = host.first("t");
        host.put(pinned("u", call("a", 5, 0)));
        host.at(6);
        assertThat(host.report("t", stop, Report.Status.DONE).accepted()).isTrue();
        assertThat(host.request("a").vehicle()).isEqualTo("t");
        assertThat(host.steps("u")).isEmpty();
    }

    @Test
    void aReportOnAnotherVehiclesStopIsNotFound() {
        host.put(truck("u", 50, 0));
        host.put(call("a", 5, 0));
        assertThat(host.report("u", host.first("t"), Report.Status.DONE).kind()).isEqualTo(Outcome.Kind.NOT_FOUND);
    }

    @Test
    void aPinnedRequestStaysAndADeclinedOneIsNotOfferedToThatDriverAgain() {
        host.put(truck("far", 50, 0));
        host.put(pinned("far", call("pinned", 1, 1)), call("declined", -5, 0));
        host.at(1);
        host.report("t", host.first("t"), Report.Status.DECLINED);
        host.improve();
        assertThat(host.steps("t")).isEmpty();
        assertThat(host.steps("far")).containsExactly("visit pinned", "visit declined");
        assertThat(host.request("declined").declinedBy()).containsExactly("t");
    }

    @Test
    void aShipmentOnBoardCanBeNeitherDeclinedNorCancelled() {
        host.put(shipment("p", 1, site(1, 0), site(9, 0)));
        host.finish("t");
        assertThat(host.report("t", host.first("t"), Report.Status.DECLINED).kind())
                .isEqualTo(Outcome.Kind.CONFLICT);
        assertThat(host.apply(new Change.Cancel("p")).kind()).isEqualTo(Outcome.Kind.CONFLICT);
        assertThat(host.steps("t")).containsExactly("dropoff p");
    }

    @Test
    void aVehicleWhoseCriticalStopIsCancelledGoesOnFromWhereItIs() {
        host.put(call("a", 10, 0));
        host.at(4);
        host.accept(new Change.Cancel("a"));
        host.put(call("b", 4, 3));
        assertThat(host.first("t").arrival()).isEqualTo(minute(7));
    }
}

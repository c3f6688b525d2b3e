package dev.sortie.dispatch.events;

import static dev.sortie.dispatch.Given.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.model.Area;
import dev.sortie.model.Change;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Unassigned;
import org.junit.jupiter.api.Test;

class TravelChangeHandlerTest {
    private final Host host = new Host(truck("t"), truck("idle", 0, 90));

    @Test
    void aSlowdownActsOnlyOnWhatIsLeftOfALegUnderWayAndOnlyWhileItLasts() {
        host.put(call("a", 20, 0));
        host.at(10);
        host.put(new TravelChange("snow", null, null, 0.5, null, false));
        assertThat(host.first("t").arrival()).isEqualTo(minute(30));
        host.at(20);
        host.accept(new Change.Lift("snow"));
        assertThat(host.first("t").arrival()).isEqualTo(minute(25));
    }

    @Test
    void aClosureJustAheadReleasesTheStopAsUnreachableAndReopeningRestoresIt() {
        host.put(call("a", 20, 0));
        String id = host.first("t").id();
        host.at(10);
        host.put(around("slide", 16, 0, 5, 0));
        assertThat(host.steps("t")).isEmpty();
        assertThat(host.reason("a")).isEqualTo(Unassigned.Reason.UNREACHABLE);
        host.at(30);
        host.accept(new Change.Lift("slide"));
        assertThat(host.first("t").id()).isEqualTo(id);
        assertThat(host.first("t").arrival()).isEqualTo(minute(40));
    }

    @Test
    void aChangeElsewherePublishesNothingAndOneThatHasRunOutIsForgotten() {
        host.put(call("a", 20, 0));
        host.at(1);
        host.revisions.clear();
        host.put(new TravelChange("far", null, minute(5), 0.1, new Area.Circle(km(-50, 0), 1000), false));
        host.at(5);
        assertThat(host.revisions).isEmpty();
        assertThat(host.last.lifted()).containsExactly("far");
    }

    @Test
    void anOlderPutDoesNotBringBackALiftedChange() {
        host.at(5);
        host.receive(Host.event(minute(3), new Change.Lift("x")));
        host.receive(Host.event(minute(1), new Change.PutTravelChange(around("x", 5, 5, 1, 0))));
        host.receive(Host.event(minute(2), new Change.PutTravelChange(around("x", 5, 5, 2, 0))));
        assertThat(host.dispatcher.travelChanges()).isEmpty();
    }
}

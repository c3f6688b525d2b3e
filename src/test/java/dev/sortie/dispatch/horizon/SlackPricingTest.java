package dev.sortie.dispatch.horizon;

import static dev.sortie.dispatch.Given.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.model.Change;
import dev.sortie.model.Plan;
import dev.sortie.model.Work;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class SlackPricingTest {

    /** Two shipments that are only just in time, after others that arose and were cancelled. */
    private static Host tight(int earlierShipments) {
        Host host = new Host(truck("t"));
        for (int i = 0; i < earlierShipments; i++) {
            host.at(i);
            host.accept(
                    new Change.PutRequest(shipment("p" + i, 1, site(1, 1), site(2, 2))), new Change.Cancel("p" + i));
        }
        host.at(10);
        host.put(
                pinned("t", shipment("long", 1, open(0, 0, 10, 11), open(20, 0, 10, 31))),
                shipment("short", 1, site(20, 0), open(20, 1, 10, 32)));
        host.improve();
        return host;
    }

    @Test
    void theSearchIsShownAMildDeadlineOnlyWhileShipmentsKeepArising() {
        assertThat(deadlines(tight(0))).containsOnlyNulls();
        assertThat(deadlines(tight(3))).doesNotContainNull();
    }

    @Test
    void thatDeadlineIsNoPartOfThePublishedPlan() {
        Plan plan = tight(3).dispatcher.plan();
        assertThat(plan.cost().lateness()).isZero();
        assertThat(plan.routes().get(0).stops()).hasSize(4).allMatch(stop -> stop.lateSeconds() == 0);
    }

    private static List<Instant> deadlines(Host host) {
        return host.search().problem().demands().stream()
                .map(demand ->
                        ((Work.Shipment) demand.request().work()).dropoff().deadline())
                .toList();
    }
}

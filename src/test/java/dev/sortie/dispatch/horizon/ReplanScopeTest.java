package dev.sortie.dispatch.horizon;

import static dev.sortie.dispatch.Given.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.dispatch.Given;
import dev.sortie.dispatch.Host;
import dev.sortie.dispatch.Stored;
import dev.sortie.model.Change;
import dev.sortie.model.Unassigned;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplanScopeTest {
    private final Host host = new Host(operation(null, 30, 0.05));

    /** Forty vehicles in a row, 100 km apart, each with six stops of its own. Only the last has room for goods. */
    ReplanScopeTest() {
        List<Change> day = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            day.add(new Change.PutVehicle(
                    truck("t" + i, 100 * i, 0).load(water(i == 39 ? 5 : 0)).build()));
            for (int j = 1; j <= 6; j++) {
                day.add(new Change.PutRequest(pinned("t" + i, call(i + "-" + j, 100 * i, j))));
            }
        }
        host.accept(day.toArray(Change[]::new));
    }

    @Test
    void aRequestRewritesOneRouteAndThePlansCostStaysWhole() {
        host.put(call("new", 700, 9));
        assertThat(host.last.stored())
                .extracting(Stored::key)
                .containsExactlyInAnyOrder("ledger", "request/new", "route/t7");
        assertThat(host.dispatcher.plan().cost().total()).isCloseTo(243, within(1e-6));
    }

    /** The same fleet, in which t0 is to load 6 of the base's 10 pallets for a request of its own. */
    private void withFiniteStock() {
        host.accept(new Change.PutOperation(operation(water(10), 30, 0.05)));
        host.put(truck("t0", 0, 0).loadsAt(List.of("base")));
        host.put(truck("t30", 3000, 0).loadsAt(List.of("base")));
        host.put(pinned("t0", delivery("first", 0, 8, 6, false)));
    }

    @Test
    void aPartOfTheFleetPlansOnTheStockThatTheOtherRoutesLeave() {
        withFiniteStock();
        host.put(pinned("t30", delivery("fits", 3000, 8, 4, false)));
        assertThat(host.request("fits").vehicle()).isEqualTo("t30");

        host.put(pinned("t30", delivery("tooMany", 3000, 9, 6, false)));
        assertThat(host.reason("tooMany")).isEqualTo(Unassigned.Reason.NO_STOCK);
    }

    @Test
    void aHigherPriorityTakesStockFromARouteFarAway() {
        withFiniteStock();
        host.put(Given.ranked("A", pinned("t30", delivery("urgent", 3000, 8, 10, false))));

        assertThat(host.request("urgent").vehicle()).isEqualTo("t30");
        assertThat(host.reason("first")).isEqualTo(Unassigned.Reason.NO_STOCK);
    }

    @Test
    void aRequestThatNoNeighborCanServeIsOfferedToTheWholeFleet() {
        host.put(delivery("new", 0, 9, 5, false));
        assertThat(host.request("new").vehicle()).isEqualTo("t39");
    }
}

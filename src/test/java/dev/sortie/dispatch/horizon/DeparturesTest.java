package dev.sortie.dispatch.horizon;

import static dev.sortie.dispatch.Given.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.model.Costs;
import dev.sortie.model.Request;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DeparturesTest {
    private final Host host = new Host(truck("t"));
    private final Request parcel = shipment("p", 1, open(10, 0, 0, 200), open(20, 0, 0, 240));

    @Test
    void aVehicleWithSlackWaitsSoThatALaterRequestCanGoFirst() {
        host.put(parcel);
        host.at(60);
        assertThat(host.first("t").critical()).isFalse();
        assertThat(host.revisions).hasSize(1);
        host.put(shipment("q", 1, open(5, 0, 60, 70), open(15, 0, 60, 240)));
        assertThat(host.steps("t")).containsExactly("pickup q", "pickup p", "dropoff q", "dropoff p");
        assertThat(host.route("t").departure()).isEqualTo(minute(60));
    }

    @Test
    void waitingLeavesAReserveAgainstTheTightestWindow() {
        host.put(parcel);
        assertThat(host.first("t").start()).isBetween(minute(120), minute(190));
    }

    @Test
    void reliefUrgentShipmentsAndShipmentsWithNoTimeSetNeverWait() {
        for (Request request : List.of(
                call("site", due(5, 0, 600)), ranked("B", parcel), shipment("asap", 1, site(5, 0), site(6, 0)))) {
            Host fresh = new Host(truck("t"));
            fresh.put(request);
            assertThat(fresh.route("t").departure()).as(request.id()).isEqualTo(START);
        }
    }

    @Test
    void aVehicleThatIsPaidByTheHourDoesNotWait() {
        host.put(truck("t").costs(new Costs(0, 1, 0, 20, 0, Map.of())));
        host.put(parcel);
        assertThat(host.route("t").departure()).isEqualTo(START);
    }

    @Test
    void aVehicleDoesNotSetOutHoursAheadOfAWindow() {
        host.put(ranked("A", call("later", open(10, 0, 180, 181))));
        assertThat(host.first("t").arrival()).isEqualTo(minute(175));
        assertThat(host.first("t").start()).isEqualTo(minute(180));
    }
}

package dev.sortie.dispatch.horizon;

import static dev.sortie.dispatch.Given.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.model.Change;
import dev.sortie.model.Site;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class StandbyTest {

    /** A courier that has just delivered 20 km out, after ten shipments arose, and were cancelled, at these places. */
    private static Host idleAfter(IntFunction<Site> origin) {
        Host host = new Host(truck("t"));
        host.put(call("out", 20, 0));
        for (int i = 0; i < 10; i++) {
            host.at(i);
            host.accept(
                    new Change.PutRequest(shipment("p" + i, 1, origin.apply(i), site(0, 1))),
                    new Change.Cancel("p" + i));
        }
        host.finish("t");
        return host;
    }

    @Test
    void anIdleVehicleStandsByWhereShipmentsAriseAndCanBeTurnedRoundOnTheWay() {
        Host host = idleAfter(i -> site(0, 0));
        assertThat(host.steps("t")).containsExactly("wait");
        assertThat(host.first("t").location()).isEqualTo(km(0, 0));
        host.at(25);
        assertThat(host.first("t").critical()).isFalse();
        host.put(call("aside", 15, 2));
        assertThat(host.first("t").arrival()).isEqualTo(minute(27));
    }

    @Test
    void havingArrivedItStaysThere() {
        Host host = idleAfter(i -> site(0, 0));
        host.at(41);
        assertThat(host.steps("t")).isEmpty();
        assertThat(host.vehicle("t").location()).isEqualTo(km(0, 0));
    }

    @Test
    void whereShipmentsAriseAllAroundItStaysPut() {
        assertThat(idleAfter(i -> site(20 + 15 * Math.cos(i * 2.5), 15 * Math.sin(i * 2.5)))
                        .steps("t"))
                .isEmpty();
    }
}

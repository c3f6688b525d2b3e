package dev.sortie.dispatch.progress;

import static dev.sortie.dispatch.Given.atBase;
import static dev.sortie.dispatch.Given.call;
import static dev.sortie.dispatch.Given.closedUntil;
import static dev.sortie.dispatch.Given.minute;
import static dev.sortie.dispatch.Given.open;
import static dev.sortie.dispatch.Given.pallets;
import static dev.sortie.dispatch.Given.shift;
import static dev.sortie.dispatch.Given.shipment;
import static dev.sortie.dispatch.Given.site;
import static dev.sortie.dispatch.Given.truck;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import org.junit.jupiter.api.Test;

class NextShiftTest {
    private static Host withAParcelForTomorrow() {
        Host host = new Host(truck("t").end(atBase()).capacity(pallets(5)).shift(shift(0, 600)));
        host.put(shipment("parcel", 3, site(1, 0), site(5, 0)));
        host.finish("t");
        host.put(shipment("parcel", 3, site(1, 0), open(5, 0, 1440, 1500)));
        return host;
    }

    @Test
    void theParcelKeepsItsRoomOnBoardAndTheVanWorksOn() {
        Host host = withAParcelForTomorrow();
        assertThat(host.request("parcel").unassigned().message()).startsWith("It stays on board t");
        host.put(shipment("small", 2, site(4, 0), site(2, 0)), shipment("large", 3, site(4, 0), site(2, 0)));
        assertThat(host.steps("t")).containsExactly("pickup small", "dropoff small", "end");
        host.finishAll("t");
        host.put(truck("t").end(atBase()).capacity(pallets(5)).shift(shift(1430, 2000)));
        assertThat(host.request("parcel").eta()).isEqualTo(minute(1440));
    }

    @Test
    void anotherVanFetchesItOnceTheFirstIsOffDuty() {
        Host host = withAParcelForTomorrow();
        host.put(truck("u").shift(shift(1400, 2000)));
        host.finishAll("t");
        host.at(601);
        assertThat(host.steps("u")).containsExactly("pickup parcel", "dropoff parcel");
        host.finishAll("u");
        assertThat(host.vehicle("t").shipments()).isEmpty();
    }

    @Test
    void aVanCutOffFromItsEndUntilTomorrowWorksOnAndGoesThereThen() {
        Host host = new Host(truck("t").end(atBase()).shift(shift(0, 600)));
        host.put(call("out", 20, 0));
        host.finish("t");
        host.put(closedUntil(0, 0, 2, 1440));
        host.put(call("near", 22, 0));
        assertThat(host.steps("t")).containsExactly("visit near");
        host.finish("t");
        host.at(1440);
        assertThat(host.steps("t")).containsExactly("end");
    }

    @Test
    void aPickupIsReleasedWhenItsDropoffMovesPastTheShift() {
        Host host = new Host(truck("t").shift(shift(0, 600)));
        host.put(shipment("parcel", 3, site(20, 0), site(25, 0)));
        host.at(5);
        host.put(truck("u"));
        host.put(shipment("parcel", 3, site(20, 0), open(25, 0, 1440, 1500)));
        assertThat(host.steps("t")).isEmpty();
        assertThat(host.steps("u")).containsExactly("pickup parcel", "dropoff parcel");
    }
}

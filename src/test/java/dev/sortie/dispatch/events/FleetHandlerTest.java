package dev.sortie.dispatch.events;

import static dev.sortie.dispatch.Given.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.model.Adjustment;
import dev.sortie.model.Change;
import dev.sortie.model.RequestState;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.model.Window;
import dev.sortie.travel.Geometry;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FleetHandlerTest {

    private static Host brokenDownWithAParcel() {
        Host host = new Host(truck("t"), truck("u", 0, 60));
        host.put(
                shipment("aboard", 1, site(1, 0), open(20, 0, 0, 30)),
                shipment("waiting", 1, site(21, 0), site(22, 0)));
        host.finish("t");
        host.at(10);
        host.put(truck("t").status(Vehicle.Status.OUT_OF_SERVICE));
        return host;
    }

    @Test
    void aBreakdownReleasesOpenStopsAndWhatIsOnBoardIsFetchedFromWhereTheTruckStands() {
        Host host = brokenDownWithAParcel();
        assertThat(host.steps("t")).isEmpty();
        assertThat(host.steps("u"))
                .containsExactly("pickup aboard", "dropoff aboard", "pickup waiting", "dropoff waiting");
        assertThat(Geometry.meters(host.first("u").location(), km(10, 0))).isLessThan(0.1);
        host.finish("u");
        assertThat(host.vehicle("t").shipments()).isEmpty();
        assertThat(host.vehicle("u").shipments()).containsExactly("aboard");
    }

    @Test
    void aTruckMendedBeforeHelpArrivesDeliversItsOwnParcel() {
        Host host = brokenDownWithAParcel();
        host.at(12);
        host.put(truck("t"));
        assertThat(host.steps("t")).contains("dropoff aboard");
        assertThat(host.steps("u")).noneMatch(step -> step.contains("aboard"));
    }

    @Test
    void goodsOnABrokenTruckAreFetchedFromIt() {
        Host host = new Host(operation(Map.of(), 0, 0.05), truck("t").load(water(10)), truck("u"));
        host.put(delivery("a", 20, 0, 8, false));
        host.at(10);
        host.put(truck("t").status(Vehicle.Status.OUT_OF_SERVICE));
        assertThat(host.first("u").depot()).isEqualTo("vehicle:t");
        host.finish("u");
        host.finish("u");
        assertThat(host.vehicle("t").load()).isEqualTo(water(2));
        assertThat(host.request("a").status()).isEqualTo(RequestState.Status.DONE);
    }

    @Test
    void aRetiredVehicleIsForgottenOnceItsShipmentsAreFetched() {
        Host host = new Host(truck("t"), truck("u", 0, 60));
        host.put(shipment("p", 1, site(1, 0), site(20, 0)));
        host.finish("t");
        host.accept(new Change.Retire("t"));
        assertThat(host.last.retired()).containsExactly("t");
        assertThat(host.dispatcher.vehicle("t")).isNull();
        host.finish("u");
        assertThat(host.store.keySet()).noneMatch(key -> key.endsWith("/t"));
    }

    @Test
    void puttingAgainResetsNeitherPlaceNorLoadNorStockButANewShiftCountsTripsAfresh() {
        VehicleBuilder truck = truck("t").maxTrips(1).shift(new Window(START, null));
        Host host = new Host(operation(water(20), 0, 0.05), truck);
        host.put(delivery("a", 5, 0, 10, false));
        host.finish("t");
        host.finish("t");
        host.put(truck.load(water(3)));
        host.accept(new Change.PutOperation(operation(water(50), 0, 0.05)));
        host.put(delivery("b", 6, 0, 10, false));
        assertThat(host.vehicle("t").location()).isEqualTo(km(5, 0));
        assertThat(host.vehicle("t").load()).isEmpty();
        assertThat(host.dispatcher.stock()).containsEntry("base", water(10));
        assertThat(host.request("b").status()).isEqualTo(RequestState.Status.UNASSIGNED);
        host.put(truck.shift(new Window(minute(1440), null)));
        assertThat(host.request("b").eta()).isEqualTo(minute(1451));
    }

    @Test
    void aRestockReplansAndARecountTrimsEvenACriticalLoad() {
        Host host = new Host(operation(water(0), 0, 0.05), truck("t", 5, 0).loadsAt(List.of("base")));
        host.put(delivery("a", 0, 5, 10, true));
        assertThat(host.reason("a")).isEqualTo(Unassigned.Reason.NO_STOCK);
        host.accept(new Change.Adjust(new Adjustment("base", null, water(10))));
        host.at(1);
        host.accept(new Change.Adjust(new Adjustment("base", null, water(-4))));
        assertThat(host.first("t").critical()).isTrue();
        assertThat(host.first("t").loaded()).isEqualTo(water(6));
        assertThat(host.request("a").unassigned())
                .extracting(Unassigned::remaining)
                .isEqualTo(water(4));
        assertThat(host.apply(new Change.Adjust(new Adjustment("base", null, water(-7))))
                        .accepted())
                .isFalse();
    }
}

package dev.sortie.dispatch.progress;

import static dev.sortie.dispatch.Given.call;
import static dev.sortie.dispatch.Given.delivery;
import static dev.sortie.dispatch.Given.km;
import static dev.sortie.dispatch.Given.minute;
import static dev.sortie.dispatch.Given.operation;
import static dev.sortie.dispatch.Given.pinned;
import static dev.sortie.dispatch.Given.shift;
import static dev.sortie.dispatch.Given.truck;
import static dev.sortie.dispatch.Given.water;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.dispatch.Outcome;
import dev.sortie.model.Adjustment;
import dev.sortie.model.Change;
import dev.sortie.model.Depot;
import dev.sortie.model.Operation;
import dev.sortie.model.Report;
import dev.sortie.model.RequestState;
import dev.sortie.model.Stop;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InventoryTest {
    private static Operation stocked(long pallets) {
        return operation(water(pallets), 0, 0.05);
    }

    @Test
    void aLateLoadIsBookedAndItsShortfallIsShown() {
        Host host = new Host(stocked(10), truck("t"));
        host.put(delivery("a", 20, 0, 10, false));
        Stop old = host.first("t");
        host.put(truck("u"));
        host.put(pinned("u", delivery("a", 20, 0, 10, false)));
        host.finish("u");
        assertThat(host.report("t", old, Report.Status.DONE).warnings())
                .singleElement()
                .asString()
                .contains("shows -10");
        assertThat(host.waterHeld()).isEqualTo(10);
        host.accept(new Change.Adjust(new Adjustment("base", null, water(4))));
        assertThat(host.dispatcher.stock().get("base")).isEqualTo(water(-6));
    }

    @Test
    void aDeliveryReportedAfterACancelIsCounted() {
        Host host = new Host(truck("t").load(water(6)));
        host.put(delivery("a", 5, 0, 4, false));
        Stop visit = host.first("t");
        host.accept(new Change.Cancel("a"));
        host.report("t", visit, Report.Status.DONE);
        host.report("t", visit, Report.Status.DONE);
        assertThat(host.request("a"))
                .extracting(RequestState::status, RequestState::delivered)
                .containsExactly(RequestState.Status.CANCELLED, water(4));
        assertThat(host.waterHeld()).isEqualTo(2);
    }

    @Test
    void aStopThatAnotherVehicleHasFinishedIsRefused() {
        Host host = new Host(truck("t").load(water(4)), truck("u", 9, 9).load(water(4)));
        host.put(delivery("a", 1, 0, 4, false));
        Stop visit = host.first("t");
        host.put(pinned("u", delivery("a", 1, 0, 4, false)));
        host.finish("u");
        assertThat(host.report("t", visit, Report.Status.DONE).kind()).isEqualTo(Outcome.Kind.CONFLICT);
    }

    @Test
    void aFailedVisitThatMovedEverythingEndsTheRequest() {
        Host host = new Host(truck("t").load(water(4)));
        host.put(delivery("a", 5, 0, 4, false));
        host.report("t", host.first("t"), Report.Status.FAILED, water(4), Map.of());
        assertThat(host.request("a").status()).isEqualTo(RequestState.Status.DONE);
    }

    @Test
    void aChangedStockAppliesUntilTheGoodsMove() {
        Host host = new Host(stocked(0), truck("t"));
        assertThat(host.accept(new Change.PutOperation(stocked(50))).warnings()).isEmpty();
        host.put(delivery("a", 5, 0, 4, false));
        host.finish("t");
        host.accept(new Change.Adjust(new Adjustment("base", null, water(4))));
        assertThat(host.accept(new Change.PutOperation(stocked(80))).warnings())
                .singleElement()
                .asString()
                .contains("kept at 50 water", "adjustment of 30");
        assertThat(host.dispatcher.stock().get("base")).isEqualTo(water(50));
    }

    @Test
    void aChangedLoadAppliesUntilTheGoodsMove() {
        Host host = new Host(truck("t").load(water(2)));
        host.put(truck("t").load(water(9)));
        host.put(delivery("a", 5, 0, 4, false));
        host.finish("t");
        assertThat(host.accept(new Change.PutVehicle(truck("t").load(water(1)).build()))
                        .warnings())
                .anyMatch(warning -> warning.contains("kept at 5 water"));
        assertThat(host.vehicle("t").load()).isEqualTo(water(5));
    }

    @Test
    void aChangedStartAppliesUntilTheVehicleMovesAndANewShiftDoesNotUndoThat() {
        Host host = new Host(truck("t", 500, 0));
        host.put(truck("t"));
        host.put(call("out", 5, 0));
        host.finish("t");
        host.put(call("back", 0, 0));
        host.finish("t");
        assertThat(host.now).isEqualTo(minute(10));
        host.put(truck("t").shift(shift(20, 600)));
        assertThat(host.accept(new Change.PutVehicle(
                                truck("t", 7, 7).shift(shift(20, 600)).build()))
                        .warnings())
                .anyMatch(warning -> warning.contains("kept where it now is"));
        assertThat(host.vehicle("t").location()).isEqualTo(km(0, 0));
    }

    @Test
    void anUnmovedVehicleFollowsItsDepotToACorrectedPlace() {
        Host host = new Host(truck("t"));
        host.accept(new Change.PutOperation(
                operation().withDepots(List.of(new Depot("base", km(3, 3), null, List.of(), 0)))));
        assertThat(host.vehicle("t").location()).isEqualTo(km(3, 3));
    }

    @Test
    void whatChangesNothingOrStopsBeingCountedIsSaid() {
        Host host = new Host(stocked(7), truck("t"));
        assertThat(host.accept(new Change.PutOperation(operation())).warnings())
                .singleElement()
                .asString()
                .contains("7 water");
        assertThat(host.accept(new Change.Adjust(new Adjustment("base", null, water(4))))
                        .warnings())
                .singleElement()
                .asString()
                .contains("unlimited");
        host.receive(
                Host.event(minute(-5), new Change.PutVehicle(truck("t", 1, 1).build())));
        assertThat(host.last.warnings()).singleElement().asString().contains("passed over");
    }

    @Test
    void aRetiredVehiclesGoodsStayInStockUntilTheyAreWrittenOff() {
        Host host = new Host(stocked(10), truck("t"));
        host.put(delivery("a", 5, 0, 4, false));
        host.finish("t");
        host.accept(new Change.Cancel("a"), new Change.Retire("t"));
        assertThat(host.last.stock()).containsEntry("vehicle:t", water(4));
        host.accept(new Change.Adjust(new Adjustment(null, "t", water(-4))));
        assertThat(host.last.stock()).containsOnlyKeys("base");
        assertThat(host.store).doesNotContainKey("vehicle/t");
    }
}

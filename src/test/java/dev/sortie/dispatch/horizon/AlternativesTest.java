package dev.sortie.dispatch.horizon;

import static dev.sortie.dispatch.Given.call;
import static dev.sortie.dispatch.Given.delivery;
import static dev.sortie.dispatch.Given.due;
import static dev.sortie.dispatch.Given.km;
import static dev.sortie.dispatch.Given.minute;
import static dev.sortie.dispatch.Given.need;
import static dev.sortie.dispatch.Given.open;
import static dev.sortie.dispatch.Given.operation;
import static dev.sortie.dispatch.Given.pinned;
import static dev.sortie.dispatch.Given.ranked;
import static dev.sortie.dispatch.Given.shift;
import static dev.sortie.dispatch.Given.truck;
import static dev.sortie.dispatch.Given.water;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.model.Operation;
import dev.sortie.model.Report;
import dev.sortie.model.RequestState;
import dev.sortie.model.Stop;
import dev.sortie.model.Vehicle;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlternativesTest {
    private static final Operation EMPTY_DEPOT = operation(Map.of(), 0, 0.05);

    @Test
    void goodsOnAnIdleTruckAreFetchedAndItWaitsUntilTheyAre() {
        Host host = new Host(EMPTY_DEPOT, truck("t", 20, 0).load(water(10)), truck("u"));
        host.put(pinned("u", ranked("A", delivery("clinic", 25, 0, 6, false))));
        assertThat(host.first("u")).extracting(Stop::depot, Stop::loaded).containsExactly("vehicle:t", water(6));
        host.put(pinned("t", delivery("farm", 30, 0, 4, false)));
        assertThat(host.route("t").departure()).isAfter(minute(20));
        host.finish("u");
        assertThat(host.route("t").departure()).isEqualTo(minute(20));
        assertThat(host.waterHeld()).isEqualTo(10);
    }

    @Test
    void twoIdleTrucksPoolTheirGoodsForOneNeed() {
        Host host = new Host(
                EMPTY_DEPOT, truck("t").load(water(5)), truck("u", 3, 0).load(water(5)));
        host.put(delivery("camp", 9, 0, 10, false));
        host.finishAll(host.request("camp").vehicle());
        assertThat(host.request("camp").delivered()).isEqualTo(water(10));
    }

    @ParameterizedTest
    @CsvSource({"-600, -60", "1440, 2000"})
    void goodsOnATruckWhoseShiftIsOverOrFarOffAreFetched(double from, double to) {
        Host host = new Host(EMPTY_DEPOT, truck("t").load(water(10)).shift(shift(from, to)), truck("u"));
        host.put(ranked("A", delivery("clinic", 5, 0, 6, false)));
        assertThat(host.request("clinic"))
                .extracting(RequestState::vehicle, RequestState::eta)
                .containsExactly("u", minute(5));
    }

    @Test
    void aTruckIsNotHeldForAFetchOfTomorrowWhenUrgentWorkComes() {
        Host host = new Host(EMPTY_DEPOT, truck("t").load(water(10)), truck("u").shift(shift(1400, 2000)));
        host.put(pinned("u", need("farm", open(5, 0, 1440, 1500), 4)));
        host.put(pinned("t", ranked("A", need("clinic", due(-5, 0, 30), 4))));
        assertThat(host.request("clinic").eta()).isEqualTo(minute(5));
        host.finish("t");
        assertThat(host.request("farm").eta()).isEqualTo(minute(1440));
    }

    @Test
    void aFetchIsReleasedWhenTheHolderDrivesOff() {
        Host host = new Host(EMPTY_DEPOT, truck("t", 20, 0).load(water(10)), truck("u"));
        host.put(pinned("u", ranked("A", delivery("clinic", 25, 0, 6, false))));
        host.at(1);
        host.put(pinned("t", call("farm", 30, 0)));
        host.report("t", host.first("t"), Report.Status.DEPARTED);
        assertThat(host.steps("u")).isEmpty();
        host.finish("t");
        assertThat(host.first("u").location()).isEqualTo(km(30, 0));
    }

    @Test
    void anOverdueTruckLosesUrgentWorkFirstAndInTheEndAllOpenWork() {
        Host host = new Host(truck("t"));
        host.put(call("first", 20, 0));
        host.at(1);
        host.put(ranked("A", call("clinic", due(25, 0, 120))), call("farm", 20, 1));
        host.put(truck("u", 0, 1));
        host.improve();
        host.at(25);
        assertThat(host.steps("u")).isEmpty();
        host.at(90);
        assertThat(host.steps("u")).contains("visit clinic");
        host.at(300);
        assertThat(host.steps("t")).containsExactly("visit first");
    }

    @Test
    void aSilentTruckIsAssumedLaterBeforeItsStopIsDue() {
        Host host = new Host(truck("t"));
        host.put(call("far", 200, 0), call("beyond", 210, 0));
        host.at(0);
        host.fix("t", 1, 1, 0);
        host.at(71);
        assertThat(host.request("beyond").eta()).isEqualTo(minute(270));
        host.fix("t", 72, 72, 0);
        host.tick();
        assertThat(host.request("beyond").eta()).isEqualTo(minute(210));
    }

    @Test
    void aFetchIsReleasedWhenALateReportShowsThatTheGoodsAreGone() {
        Host host = new Host(EMPTY_DEPOT, truck("t", 20, 0).load(water(3)), truck("u"));
        host.put(delivery("farm", 21, 0, 3, false));
        Stop visit = host.first("t");
        host.put(truck("t", 20, 0).load(water(3)).status(Vehicle.Status.OUT_OF_SERVICE));
        host.put(ranked("A", delivery("clinic", 25, 0, 3, false)));
        host.at(1);
        host.report("t", visit, Report.Status.DONE);
        assertThat(host.steps("u")).isEmpty();
    }
}

package dev.sortie.dispatch.progress;

import static dev.sortie.dispatch.Given.delivery;
import static dev.sortie.dispatch.Given.km;
import static dev.sortie.dispatch.Given.minute;
import static dev.sortie.dispatch.Given.operation;
import static dev.sortie.dispatch.Given.pinned;
import static dev.sortie.dispatch.Given.ranked;
import static dev.sortie.dispatch.Given.truck;
import static dev.sortie.dispatch.Given.water;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.model.Change;
import dev.sortie.model.Depot;
import dev.sortie.model.Report;
import dev.sortie.model.Stop;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CriticalLoadsTest {
    private static Host onTheWayToTheDepot() {
        Host host = new Host(truck("t", 40, 0).loadsAt(List.of("base")));
        host.put(delivery("a", 5, 0, 4, false), delivery("b", 6, 0, 3, false));
        host.at(2);
        return host;
    }

    @Test
    void aLoadShrinksWithItsVisitsAndEndsWithTheLast() {
        Host host = onTheWayToTheDepot();
        host.accept(new Change.Cancel("a"));
        assertThat(host.first("t")).extracting(Stop::critical, Stop::loaded).containsExactly(true, water(3));
        host.accept(new Change.Cancel("b"));
        assertThat(host.steps("t")).isEmpty();
        assertThat(host.vehicle("t").location()).isEqualTo(km(38, 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 9})
    void aTruckAtTheDepotLoadsOnceForANewRequestToo(int maxTrips) {
        Host host = new Host(
                operation().withDepots(List.of(new Depot("base", km(0, 0), null, List.of(), 600))),
                truck("t").maxTrips(maxTrips));
        host.put(delivery("a", 5, 0, 4, false));
        host.report("t", host.first("t"), Report.Status.ARRIVED);
        host.at(1);
        host.put(delivery("b", 6, 0, 3, false));
        assertThat(host.steps("t")).containsExactly("load", "visit a", "visit b");
        assertThat(host.first("t").loaded()).isEqualTo(water(7));
    }

    @Test
    void stockThatIsNotLoadedYetGoesToAMoreUrgentRequest() {
        Host host = new Host(operation(water(5), 0, 0.05), truck("t", 40, 0).loadsAt(List.of("base")), truck("u"));
        host.put(pinned("t", delivery("farm", 5, 0, 5, false)));
        host.at(2);
        host.put(pinned("u", ranked("A", delivery("clinic", -5, 0, 5, false))));
        assertThat(host.steps("u")).containsExactly("load", "visit clinic");
        assertThat(host.steps("t")).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"FAILED", "DONE"})
    void aDepotIsLeftAloneForTenMinutesAfterAFailedOrShortLoad(Report.Status status) {
        Host host = new Host(truck("t"));
        host.put(delivery("a", 5, 0, 4, false));
        host.report("t", host.first("t"), status, Map.of(), water(1));
        assertThat(host.first("t")).extracting(Stop::start, Stop::loaded).containsExactly(minute(10), water(3));
        assertThat(host.restored().plan()).isEqualTo(host.dispatcher.plan());
        host.finishAll("t");
        assertThat(host.store).doesNotContainKey("pause/base");
    }
}

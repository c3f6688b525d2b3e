package dev.sortie.dispatch.horizon;

import static dev.sortie.dispatch.Given.call;
import static dev.sortie.dispatch.Given.minute;
import static dev.sortie.dispatch.Given.operation;
import static dev.sortie.dispatch.Given.ranked;
import static dev.sortie.dispatch.Given.truck;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.model.Anchor;
import dev.sortie.model.Break;
import dev.sortie.model.Change;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Site;
import dev.sortie.model.TravelChange;
import dev.sortie.model.VehicleState;
import dev.sortie.travel.Atlas;
import dev.sortie.travel.DayCurve;
import dev.sortie.travel.Travel;
import dev.sortie.travel.Ways;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StuckRoutesTest {
    private final AtomicBoolean broken = new AtomicBoolean();

    /** An operation in which the travel times of trucks throw while {@link #broken} is set, and those of cars never do. */
    private Host host() {
        Ways line = Travel.of(operation(), List.of()).ways("road");
        Ways flaky = (Ways) java.lang.reflect.Proxy.newProxyInstance(
                Ways.class.getClassLoader(), new Class<?>[] {Ways.class}, (proxy, method, arguments) -> {
                    if (broken.get() && !method.getName().equals("doubt")) {
                        throw new IllegalStateException("no travel times");
                    }
                    return method.invoke(line, arguments);
                });
        Host host = new Host(new Atlas(new Atlas.RoadTimes() {
            @Override
            public Ways ways(String vehicle, DayCurve day, List<TravelChange> changes) {
                return flaky;
            }

            @Override
            public long version() {
                return 0;
            }
        }));
        host.expectsFaults = true;
        host.accept(new Change.PutOperation(Operation.of(
                "op",
                Map.of("truck", new Profile(new Profile.Roads("truck"), List.of()), "road", Profile.line(60)),
                Map.of(),
                List.of())));
        host.put(truck("t").profile("truck").start(new Anchor.At(east(0))));
        host.put(call("a", Site.at(east(0.1))), call("b", Site.at(east(0.2))));
        host.put(truck("u").start(new Anchor.At(east(-0.5))));
        return host;
    }

    private static Location east(double degrees) {
        return new Location.Geo(42, 1 + degrees);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void theOthersArePlannedAndTheVehicleIsMarkedUntilItRecovers(double minute) {
        Host host = host();
        host.at(minute);
        broken.set(true);
        host.put(call("c", Site.at(east(0.3))));
        assertThat(host.steps("u")).contains("visit b", "visit c");
        assertThat(host.steps("t")).isEqualTo(minute == 0 ? List.of() : List.of("visit a"));
        assertThat(host.dispatcher.stuckRoutes()).containsOnlyKeys("t");
        assertThat(host.restored().vehicle("t").stuck().cause()).isEqualTo(VehicleState.Stuck.Cause.FAULT);
        assertThat(host.faults).isNotEmpty();
        broken.set(false);
        host.at(minute + 1);
        assertThat(host.dispatcher.stuckRoutes()).isEmpty();
    }

    @Test
    void aMissedBreakStopsNobody() {
        Host host = new Host(truck("t").breaks(List.of(new Break(minute(210), minute(240), 1800))));
        host.put(call("a", 5, 0), call("b", 5, 0));
        host.at(1);
        host.put(truck("u"));
        host.at(270);
        host.put(ranked("A", call("clinic", -5, 0)));
        assertThat(host.request("clinic").vehicle()).isEqualTo("u");
        assertThat(host.vehicle("t").stuck()).isNull();
    }
}

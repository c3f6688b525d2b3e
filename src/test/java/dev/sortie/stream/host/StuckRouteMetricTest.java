package dev.sortie.stream.host;

import static dev.sortie.stream.host.HostFixture.event;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Given;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.Atlas;
import dev.sortie.travel.DayCurve;
import dev.sortie.travel.Travel;
import dev.sortie.travel.Ways;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StuckRouteMetricTest {
    @TempDir
    Path folder;

    @Test
    void aGaugeNamesTheStuckVehicleAndItsCauseUntilItRecovers() {
        AtomicBoolean broken = new AtomicBoolean(true);
        Ways line = Travel.of(Given.operation(), List.of()).ways("road");
        Ways flaky = (Ways) java.lang.reflect.Proxy.newProxyInstance(
                Ways.class.getClassLoader(), new Class<?>[] {Ways.class}, (proxy, method, arguments) -> {
                    if (broken.get() && !method.getName().equals("doubt")) {
                        throw new IllegalStateException("no travel times");
                    }
                    return method.invoke(line, arguments);
                });
        Atlas atlas = new Atlas(new Atlas.RoadTimes() {
            @Override
            public Ways ways(String vehicle, DayCurve day, List<TravelChange> changes) {
                return flaky;
            }

            @Override
            public long version() {
                return 0;
            }
        });
        try (HostFixture host = new HostFixture(folder, 0, () -> atlas)) {
            host.submit(
                    event(
                            "operation",
                            "{\"id\": \"op\", \"profiles\": {\"truck\": {\"roads\": \"truck\"}, \"car\": {\"speedKph\": 60}}}"),
                    event("vehicle", "{\"id\": \"t\", \"profile\": \"truck\", \"start\": {\"lat\": 42, \"lon\": 1}}"),
                    event("vehicle", "{\"id\": \"u\", \"profile\": \"car\", \"start\": {\"lat\": 42, \"lon\": 1}}"),
                    event("request", "{\"id\": \"a\", \"location\": {\"lat\": 42, \"lon\": 1.5}}"));
            host.pass(Duration.ofSeconds(10));
            assertThat(host.registry
                            .get("sortie.route.stuck")
                            .tags("operation", "op", "vehicle", "t", "cause", "fault")
                            .gauge()
                            .value())
                    .isEqualTo(1);
            broken.set(false);
            host.pass(Duration.ofSeconds(70));
            host.pass(Duration.ofSeconds(10));
            assertThat(host.registry.find("sortie.route.stuck").gauges()).isEmpty();
        }
    }
}

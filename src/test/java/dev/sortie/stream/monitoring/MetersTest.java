package dev.sortie.stream.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.tracking.Drop;
import dev.sortie.stream.host.HostFixture;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class MetersTest {
    @Test
    void everySeriesExistsBeforeItsFirstCount() {
        var registry = new SimpleMeterRegistry();
        var meters = new Meters(registry);
        meters.register(HostFixture.TOPICS);
        List<Meter> atTheStart = registry.getMeters();

        for (String topic : List.of("positions", "traccar", "requests", "travel-changes", "fleet")) {
            meters.refused("sortie." + topic);
        }
        meters.refused(null);
        meters.refused(Meters.LOG_SOURCE);
        for (Drop reason : Drop.values()) {
            meters.fixDropped(reason.label());
        }
        meters.searchFailed();
        meters.searched(Duration.ofSeconds(1));
        meters.published(1);
        meters.takenUp(0, 1);
        meters.routeCommitted(0);

        assertThat(registry.getMeters()).containsExactlyInAnyOrderElementsOf(atTheStart);
    }
}

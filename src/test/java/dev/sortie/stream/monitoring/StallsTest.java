package dev.sortie.stream.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.stream.Unavailable;
import dev.sortie.stream.host.HostFixture;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import org.apache.kafka.common.errors.NotEnoughReplicasException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.eclipse.microprofile.health.HealthCheckResponse.Status;
import org.junit.jupiter.api.Test;

class StallsTest {
    private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
    private Instant now = HostFixture.START;
    private final Stalls stalls = new Stalls(new Meters(registry), () -> now);

    private double stalledSeconds(String cause) {
        return registry.get("sortie.channel.stalled.seconds")
                .tags("channel", "events", "cause", cause)
                .gauge()
                .value();
    }

    @Test
    void aShortWaitIsNoStall() {
        Stalls.Watch watch = stalls.watch(Channel.EVENTS);
        watch.blocked("writing", new NotEnoughReplicasException("one of three"));
        now = now.plusSeconds(9);
        assertThat(stalls.health().getStatus()).isEqualTo(Status.UP);

        watch.progressed();
        watch.blocked("writing", new NotEnoughReplicasException("one of three"));
        now = now.plusSeconds(9);

        assertThat(stalls.health().getStatus()).isEqualTo(Status.UP);
        assertThat(stalledSeconds("kafkaUnavailable")).isZero();
    }

    @Test
    void aChannelThatIsHeldUpTwiceReportsTheCauseThatNeedsAnOperator() {
        stalls.watch(Channel.EVENTS).blocked("reading", new NotEnoughReplicasException("one of three"));
        Stalls.Watch writer = stalls.watch(Channel.EVENTS);
        writer.blocked("writing", new Unavailable("not confirmed", new TopicAuthorizationException("no ACL")));
        now = now.plusSeconds(42);

        assertThat(stalls.health().getStatus()).isEqualTo(Status.DOWN);
        assertThat(stalls.health().getData().orElseThrow())
                .containsOnlyKeys("events")
                .containsValue("no progress for 42 s (denied): writing: TopicAuthorizationException: no ACL");
        assertThat(stalledSeconds("denied")).isEqualTo(42);

        writer.progressed();
        assertThat(stalledSeconds("denied")).isZero();
        assertThat(stalledSeconds("kafkaUnavailable")).isEqualTo(42);
    }

    @Test
    void aConsumerThatIsTooBusyWaitingForKafkaToAnswerTheProbeIsNoFault() {
        assertThat(Stalls.Cause.of(new io.smallrye.mutiny.TimeoutException()))
                .isEqualTo(Stalls.Cause.KAFKA_UNAVAILABLE);
    }
}

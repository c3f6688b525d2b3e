package dev.sortie.stream.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class BatchDelayTest {
    private final BatchDelay batchDelay = new BatchDelay();
    private long now = 1_800_000_000_000L;

    private void entriesTake(long millis, int count) {
        for (int i = 0; i < count; i++) {
            now += 20;
            batchDelay.applied(now - millis, now);
        }
    }

    @Test
    void aServiceThatKeepsUpNeverPauses() {
        entriesTake(90, 1000);
        assertThat(batchDelay.pause(now)).isZero();
    }

    @Test
    void oneSlowEntryIsNoBacklog() {
        entriesTake(900, 1);
        assertThat(batchDelay.pause(now)).isZero();
    }

    @Test
    void thePauseFollowsTheDelayUpToASecond() {
        entriesTake(450, 1000);
        assertThat(batchDelay.pause(now)).isBetween(Duration.ofMillis(290), Duration.ofMillis(300));
        entriesTake(60_000, 1000);
        assertThat(batchDelay.pause(now)).isEqualTo(Duration.ofSeconds(1));
    }

    @Test
    void aBacklogIsForgottenEvenIfNoEntryFollows() {
        entriesTake(60_000, 1000);
        assertThat(batchDelay.pause(now + 10_000)).isZero();
    }
}

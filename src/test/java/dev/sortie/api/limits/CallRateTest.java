package dev.sortie.api.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.api.problem.Refusal;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class CallRateTest {
    private final AtomicLong nanos = new AtomicLong(-7);
    private final CallRate rate = new CallRate(10, nanos::get);

    @Test
    void aBurstOfFiveSecondsPassesAndThenOnlyTheSustainedRate() {
        assertThat(admitted("a")).isEqualTo(50);
        assertThat(admitted("b")).isEqualTo(50);

        nanos.addAndGet(TimeUnit.SECONDS.toNanos(2));
        assertThat(admitted("a")).isEqualTo(20);

        nanos.addAndGet(TimeUnit.HOURS.toNanos(1));
        assertThat(admitted("a")).isEqualTo(50);
    }

    private int admitted(String caller) {
        int admitted = 0;
        for (int call = 0; call < 200; call++) {
            try {
                rate.admit(caller);
                admitted++;
            } catch (Refusal refusal) {
                assertThat(refusal.status()).isEqualTo(429);
            }
        }
        return admitted;
    }
}

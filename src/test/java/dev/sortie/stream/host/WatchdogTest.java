package dev.sortie.stream.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    @Test
    void onlyAStepThatIsStillRunningPastTheLimitCountsAsStuck() {
        var watchdog = new Watchdog();
        List<Boolean> during = new ArrayList<>();
        assertThatIllegalStateException()
                .isThrownBy(() -> watchdog.watch(() -> {
                    during.add(watchdog.stuckFor(Duration.ZERO));
                    during.add(watchdog.stuckFor(Duration.ofDays(1)));
                    throw new IllegalStateException();
                }));
        assertThat(during).containsExactly(true, false);
        assertThat(watchdog.stuckFor(Duration.ZERO)).isFalse();
    }
}

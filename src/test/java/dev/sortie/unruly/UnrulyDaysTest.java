package dev.sortie.unruly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The quick part of the judge. {@link Judge} plays more seeds, and replays any that fails here. */
class UnrulyDaysTest {
    static LongStream seeds() {
        long first = Long.getLong("sortie.unruly.first", 1);
        return LongStream.range(first, first + Long.getLong("sortie.unruly.days", 60));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void aCoordinatorHasNoComplaint(long seed) {
        UnrulyDay day = DayGenerator.day(seed);
        DayPlayer player = DayPlayer.played(day);
        assertThat(player.failures().keySet())
                .withFailMessage(() -> player.failures().keySet().stream()
                        .map(kind -> Judge.shrunk(day, player, kind))
                        .collect(Collectors.joining("\n")))
                .isEmpty();
    }
}

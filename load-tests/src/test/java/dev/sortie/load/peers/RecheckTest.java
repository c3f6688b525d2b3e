package dev.sortie.load.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sortie.formats.classic.Instance;
import dev.sortie.formats.classic.Objective;
import dev.sortie.formats.classic.Rounding;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecheckTest {
    private static final String PLAIN = """
            2 10
            0 0 0 0 0 30 0
            1 3 4 6 0 5 1
            2 6 8 3 0 99 1
            3 0 9 4 0 99 1
            """;

    private static Contest contest(String text, boolean split) {
        return new Contest(
                "t",
                Path.of("t"),
                Instance.read(text.getBytes(StandardCharsets.UTF_8)),
                Rounding.EXACT,
                Objective.DISTANCE,
                split);
    }

    @Test
    void measuresRoutesWhateverCostTheyClaim() throws Exception {
        assertThat(Recheck.of(contest(PLAIN, false), "Route #1: 1 2\nRoute #2: 3\nCost 1"))
                .isEqualTo(new Score(2, 38));
    }

    @Test
    void namesEachBrokenRule() {
        Map.of(
                        "Route #1: 1 2",
                        "visited 0 times",
                        "Route #1: 2 1\nRoute #2: 3",
                        "reached late",
                        "Route #1: 1 2 3",
                        "capacity",
                        "Route #1: 1\nRoute #2: 2\nRoute #3: 3",
                        "3 routes for 2",
                        "Route #1: 1 2(1)\nRoute #2: 3 2(2)",
                        "visited 2 times")
                .forEach((routes, rule) -> assertThatThrownBy(() -> Recheck.of(contest(PLAIN, false), routes))
                        .hasMessageContaining(rule));
        assertThatThrownBy(
                        () -> Recheck.of(contest(PLAIN.replace("0 30", "0 21"), false), "Route #1: 1 2\nRoute #2: 3"))
                .hasMessageContaining("back late");
    }

    @Test
    void splitAmountsMustAddUpToTheDemand() throws Exception {
        assertThat(Recheck.of(contest(PLAIN, true), "Route #1: 1 2(1)\nRoute #2: 3 2(2)")
                        .vehicles())
                .isEqualTo(2);
        assertThatThrownBy(() -> Recheck.of(contest(PLAIN, true), "Route #1: 1 2(1)\nRoute #2: 3"))
                .hasMessageContaining("gets 1 of 3");
    }

    @Test
    void aDeliveryMustFollowItsPickupOnOneRoute() {
        Contest pairs = contest("2 10 1\n0 0 0 0 0 99 0 0 0\n1 1 0 5 0 99 0 0 2\n2 2 0 -5 0 99 0 1 0", false);
        assertThatThrownBy(() -> Recheck.of(pairs, "Route #1: 1\nRoute #2: 2")).hasMessageContaining("does not follow");
    }

    @Test
    void rescaledDemandsSpanTheGivenSharesOfCapacity() {
        Contest rescaled = contest(RescaledDemand.text(contest(PLAIN, false).instance(), 0.1, 1), true);
        assertThat(rescaled.instance().nodes())
                .extracting(Instance.Node::demand)
                .containsExactly(0L, 10L, 1L, 4L);
    }

    @Test
    void theTimeToAGapIsThatOfTheNinthRunInTen() {
        Contest contest = contest(PLAIN, false);
        List<Run> runs = IntStream.rangeClosed(1, 10)
                .mapToObj(seed -> new Run(
                        contest,
                        Contestant.SORTIE,
                        seed,
                        new Score(2, 101),
                        "",
                        false,
                        new Trace(List.of(new Trace.Point(0.5, 150), new Trace.Point(seed, 101)))))
                .toList();
        Results results = new Results(runs, Map.of("t", new Score(2, 100)));
        assertThat(results.secondsForNineInTen(Contestant.SORTIE, 2)).isEqualTo(9);
        assertThat(results.secondsForNineInTen(Contestant.SORTIE, 0.5)).isInfinite();
        assertThat(results.meanGapAt(Contestant.SORTIE, 0.5)).isEqualTo(50);
    }
}

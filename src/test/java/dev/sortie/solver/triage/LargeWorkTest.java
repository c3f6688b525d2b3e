package dev.sortie.solver.triage;

import static dev.sortie.solver.Sketch.delivered;
import static dev.sortie.solver.Sketch.km;
import static dev.sortie.solver.Sketch.minute;
import static dev.sortie.solver.Sketch.ranked;
import static dev.sortie.solver.Sketch.returning;
import static dev.sortie.solver.Sketch.site;
import static dev.sortie.solver.Sketch.sound;
import static dev.sortie.solver.Sketch.water;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.model.Site;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Planner;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Sketch;
import dev.sortie.solver.Solution;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LargeWorkTest {
    private static Sketch vans(int count) {
        Sketch sketch = new Sketch();
        IntStream.range(0, count).forEach(i -> sketch.with(returning("t" + i).capacity(Map.of("kg", 10.0))));
        return sketch;
    }

    @Test
    void aNeedOfFiftyLoadsIsServedInFullThoughMostAreLate() {
        Site camp = new Site(km(20, 0), List.of(), minute(120), 0, 0);

        assertThat(delivered(vans(1).with(ranked("A", water("camp", camp, 500, true)))
                        .solve()
                        .solution()))
                .isEqualTo(Map.of("camp", 500L));
    }

    @Test
    void manyLoadsAreSharedAmongTheVehiclesWhereThatCostsNothing() {
        assertThat(vans(4).with(water("camp", site(5, 0), 200, true)).plan().routes())
                .hasSize(4)
                .allSatisfy(route -> assertThat(route.stops()).hasSize(11));
    }

    @Test
    void aHugeNeedKeepsEveryVehicleBusyWithFullLoads() {
        Problem problem = vans(5).with(water("camp", site(5, 0), 100_000, true)).problem();
        Checked checked = Sketch.solve(problem, Solution.EMPTY, 50);

        assertThat(checked.solution().routes().values())
                .hasSize(5)
                .allSatisfy(tasks -> assertThat(tasks).hasSize(80));
        assertThat(delivered(checked.solution())).isEqualTo(Map.of("camp", 2000L));
        assertThat(sound(Planner.repair(problem, checked.solution())).solution())
                .isEqualTo(checked.solution());
    }
}

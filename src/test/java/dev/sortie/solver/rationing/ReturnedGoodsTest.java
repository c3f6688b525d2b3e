package dev.sortie.solver.rationing;

import static dev.sortie.solver.Sketch.between;
import static dev.sortie.solver.Sketch.call;
import static dev.sortie.solver.Sketch.minute;
import static dev.sortie.solver.Sketch.needing;
import static dev.sortie.solver.Sketch.ranked;
import static dev.sortie.solver.Sketch.returning;
import static dev.sortie.solver.Sketch.site;
import static dev.sortie.solver.Sketch.water;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sortie.model.Plan;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.Work;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Planner;
import dev.sortie.solver.Sketch;
import dev.sortie.solver.Task;
import dev.sortie.travel.Travel;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ReturnedGoodsTest {
    /** Only the truck can collect the water, and only the boat can deliver it. */
    private static Sketch island(Site site) {
        Request donor = Request.of("donor", new Work.Need(site(5, 0), Map.of(), Map.of("water", 10L), false));
        return new Sketch()
                .stock(0)
                .with(
                        returning("truck").skills(Set.of("road")),
                        returning("boat").skills(Set.of("boat")))
                .with(
                        needing("road", donor),
                        needing("road", call("later", site(9, 0, between(300, 400)))),
                        needing("boat", ranked("A", water("island", site, 10, false))));
    }

    @Test
    void aBusyVehicleUnloadsWhatOnlyAnotherCanDeliver() {
        Sketch sketch = island(site(-5, 0));

        assertThat(sketch.solve().solution().tasksOf("truck"))
                .extracting(Task::subject)
                .containsExactly("donor", "base", "later");
        assertThat(sketch.plan().unassigned())
                .singleElement()
                .satisfies(
                        entry -> assertThat(entry.message()).contains("10 water that truck unloads at base at 08:10"));
    }

    @Test
    void nothingIsBroughtBackThatWouldComeTooLate() {
        assertThat(island(site(-5, 0, between(0, 12))).solve().solution().tasksOf("truck"))
                .extracting(Task::subject)
                .containsExactly("donor", "later");
    }

    @Test
    void aPlanThatIsMadeOnceHoldsTheOnwardTrip() {
        Scenario scenario = island(site(-5, 0)).scenario();
        Plan plan = Planner.solve(
                scenario, Travel.of(scenario.operation(), List.of()), Budget.steps(200, 1), null, progress -> {});

        assertThat(plan.unassigned()).isEmpty();
        assertThat(plan.routes().get(1).stops())
                .extracting(Stop::depot, Stop::request, Stop::start)
                .containsExactly(
                        tuple("base", null, minute(10)),
                        tuple(null, "island", minute(15)),
                        tuple(null, null, minute(20)));
    }
}

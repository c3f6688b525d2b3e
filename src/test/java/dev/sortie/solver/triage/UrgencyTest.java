package dev.sortie.solver.triage;

import static dev.sortie.solver.Sketch.call;
import static dev.sortie.solver.Sketch.km;
import static dev.sortie.solver.Sketch.priced;
import static dev.sortie.solver.Sketch.ranked;
import static dev.sortie.solver.Sketch.returning;
import static dev.sortie.solver.Sketch.site;
import static dev.sortie.solver.Sketch.truck;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.model.Plan;
import dev.sortie.model.Priority;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.solver.Sketch;
import java.util.List;
import org.junit.jupiter.api.Test;

class UrgencyTest {
    private static Sketch routineWorkAnd(Request request) {
        Sketch sketch = new Sketch().with(truck("t")).with(request);
        for (int i = 1; i <= 4; i++) {
            sketch.with(call("c" + i, new Site(km(i, 0), List.of(), null, 1200, 0)));
        }
        return sketch;
    }

    @Test
    void anUrgentRequestWithNoDeadlineComesFirstAndItsWaitingIsNotBilled() {
        Plan plan = routineWorkAnd(ranked("A", call("clinic", site(-9, 0)))).plan();

        assertThat(plan.routes().get(0).stops().get(0).request()).isEqualTo("clinic");
        assertThat(plan.cost().total()).isCloseTo(22, within(1e-6));
    }

    @Test
    void withoutUrgencyTheShortestRouteWins() {
        Plan plan = routineWorkAnd(ranked("A", call("clinic", site(-9, 0))))
                .priority("A", new Priority(600, 100_000, 0.0, null))
                .plan();

        assertThat(plan.cost().total()).isCloseTo(17, within(1e-6));
    }

    @Test
    void urgencyIsNoArgumentForACarrierOrForLeavingARequestOut() {
        Request far = ranked("A", call("a", site(45, 0)));

        assertThat(new Sketch()
                        .with(returning("t"))
                        .with(priced(91, far))
                        .plan()
                        .outsourced())
                .isEmpty();
        assertThat(new Sketch()
                        .priority("A", 600, 91)
                        .with(returning("t"))
                        .with(far)
                        .plan()
                        .unassigned())
                .isEmpty();
    }
}

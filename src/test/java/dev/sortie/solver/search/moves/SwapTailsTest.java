package dev.sortie.solver.search.moves;

import static dev.sortie.solver.Sketch.between;
import static dev.sortie.solver.Sketch.call;
import static dev.sortie.solver.Sketch.parcel;
import static dev.sortie.solver.Sketch.site;
import static dev.sortie.solver.Sketch.truck;
import static dev.sortie.solver.search.moves.GivenRoutes.requestsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.solver.Sketch;
import dev.sortie.solver.search.routes.WorkingPlan;
import org.junit.jupiter.api.Test;

class SwapTailsTest {
    private static Sketch eastAndWest() {
        return new Sketch()
                .with(truck("t"), truck("u"))
                .with(call("e1", site(1, 0)), call("e2", site(2, 0)), call("w1", site(-1, 0)));
    }

    @Test
    void uncrossesTwoRoutes() {
        Sketch sketch = eastAndWest().with(call("w2", site(-2, 0)), call("w3", site(-3, 0)));
        WorkingPlan plan = GivenRoutes.plan(sketch, "e1 w2 w3", "w1 e2");

        assertThat(SwapTails.estimate(plan.routes[0], 1, plan.routes[1], 1)).isCloseTo(5 - 9, within(1e-6));
        assertThat(new SwapTails(plan).apply(plan.routes[0], 1, plan.routes[1], 1))
                .isTrue();
        assertThat(requestsOf(plan, "t")).containsExactly("e1", "e2");
        assertThat(requestsOf(plan, "u")).containsExactly("w1", "w2", "w3");
    }

    @Test
    void rulesOutATailThatWouldBeReachedLate() {
        WorkingPlan plan =
                GivenRoutes.plan(eastAndWest().with(call("w2", site(-2, 0, between(0, 3)))), "e1 e2", "w1 w2");

        assertThat(SwapTails.estimate(plan.routes[0], 1, plan.routes[1], 1)).isInfinite();
    }

    @Test
    void neverCutsBetweenAPickupAndItsDropoff() {
        WorkingPlan plan = GivenRoutes.plan(eastAndWest().with(parcel("p", site(0, 1), site(0, 2))), "+p -p", "w1");

        assertThat(new SwapTails(plan).apply(plan.routes[0], 1, plan.routes[1], 1))
                .isFalse();
    }
}

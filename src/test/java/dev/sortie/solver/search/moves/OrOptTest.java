package dev.sortie.solver.search.moves;

import static dev.sortie.solver.Sketch.between;
import static dev.sortie.solver.Sketch.call;
import static dev.sortie.solver.Sketch.parcel;
import static dev.sortie.solver.Sketch.pinned;
import static dev.sortie.solver.Sketch.site;
import static dev.sortie.solver.Sketch.truck;
import static dev.sortie.solver.search.moves.GivenRoutes.requestsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.solver.Sketch;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;
import org.junit.jupiter.api.Test;

class OrOptTest {
    /** Stops a to e lie 1 to 5 km east of the base, and a kilometer costs 1. */
    private static Sketch street() {
        Sketch sketch = new Sketch().with(truck("t"), truck("u"));
        for (int km = 1; km <= 5; km++) {
            sketch.with(call(Character.toString('a' + km - 1), site(km, 0)));
        }
        return sketch;
    }

    @Test
    void movesASegmentTowardTheEndOfItsRoute() {
        WorkingPlan plan = GivenRoutes.plan(street(), "c d a b e");
        WorkingRoute route = plan.routes[0];

        assertThat(OrOpt.estimate(route, 1, 2, route, 4)).isCloseTo(5 - 11, within(1e-6));
        assertThat(new OrOpt(plan).apply(route, 1, 2, route, 4)).isTrue();
        assertThat(requestsOf(plan, "t")).containsExactly("a", "b", "c", "d", "e");
        assertThat(plan.cost()).isCloseTo(5, within(1e-6));
    }

    @Test
    void movesASegmentTowardTheStartOfItsRoute() {
        WorkingPlan plan = GivenRoutes.plan(street(), "d e a b c");
        WorkingRoute route = plan.routes[0];

        assertThat(OrOpt.estimate(route, 3, 5, route, 0)).isCloseTo(5 - 11, within(1e-6));
        assertThat(new OrOpt(plan).apply(route, 3, 5, route, 0)).isTrue();
        assertThat(requestsOf(plan, "t")).containsExactly("a", "b", "c", "d", "e");
    }

    @Test
    void movesASegmentToAnotherRouteAndCanBeUndone() {
        WorkingPlan plan = GivenRoutes.plan(street(), "a d e", "b c");

        assertThat(OrOpt.estimate(plan.routes[0], 2, 3, plan.routes[1], 2)).isCloseTo(6 - 8, within(1e-6));
        assertThat(new OrOpt(plan).apply(plan.routes[0], 2, 3, plan.routes[1], 2))
                .isTrue();
        assertThat(requestsOf(plan, "t")).containsExactly("a");
        assertThat(requestsOf(plan, "u")).containsExactly("b", "c", "d", "e");
        plan.undo();
        assertThat(requestsOf(plan, "t")).containsExactly("a", "d", "e");
    }

    @Test
    void rulesOutThePositionsThatChangeNothing() {
        WorkingRoute route = GivenRoutes.plan(street(), "a b c d e").routes[0];

        for (int after = 0; after <= 5; after++) {
            assertThat(Double.isInfinite(OrOpt.estimate(route, 2, 3, route, after)))
                    .isEqualTo(after >= 1 && after <= 3);
        }
    }

    @Test
    void keepsTimeWindows() {
        WorkingPlan plan = GivenRoutes.plan(street().with(call("early", site(0, 1, between(0, 2)))), "early", "a e");

        assertThat(OrOpt.estimate(plan.routes[0], 1, 1, plan.routes[1], 2)).isInfinite();
        // Leaving a at minute 1 passes the estimate, and only the exact timing finds the arrival at 2.4 too late.
        assertThat(OrOpt.estimate(plan.routes[0], 1, 1, plan.routes[1], 1)).isFinite();
        assertThat(new OrOpt(plan).apply(plan.routes[0], 1, 1, plan.routes[1], 1))
                .isFalse();
    }

    @Test
    void movesAShipmentOnlyWholeAndAPinnedRequestNotAtAll() {
        Sketch sketch = street().with(parcel("p", site(0, 1), site(0, 2)), pinned("t", call("mine", site(0, 3))));
        WorkingPlan plan = GivenRoutes.plan(sketch, "+p -p mine", "a");
        OrOpt orOpt = new OrOpt(plan);

        assertThat(orOpt.apply(plan.routes[0], 1, 1, plan.routes[1], 1)).isFalse();
        assertThat(orOpt.apply(plan.routes[0], 2, 2, plan.routes[1], 1)).isFalse();
        assertThat(orOpt.apply(plan.routes[0], 3, 3, plan.routes[1], 1)).isFalse();
        assertThat(orOpt.apply(plan.routes[0], 1, 2, plan.routes[1], 1)).isTrue();
        assertThat(requestsOf(plan, "u")).containsExactly("a", "p", "p");
    }
}

package dev.sortie.solver.search.insertion;

import static dev.sortie.solver.Sketch.between;
import static dev.sortie.solver.Sketch.km;
import static dev.sortie.solver.Sketch.parcel;
import static dev.sortie.solver.Sketch.returning;
import static dev.sortie.solver.Sketch.site;
import static dev.sortie.solver.Sketch.sound;
import static dev.sortie.solver.Sketch.truck;
import static dev.sortie.solver.Sketch.water;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.model.Anchor;
import dev.sortie.model.Depot;
import dev.sortie.model.Request;
import dev.sortie.model.Work;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Planner;
import dev.sortie.solver.Sketch;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Each case must be solved by the first answer, with no search. */
class DepotDetoursTest {
    private static final Map<String, Double> TEN = Map.of("kg", 10.0);

    private static Depot depot(String id, double x, Map<String, Long> stock) {
        return new Depot(id, km(x, 0), stock, List.of(), 0);
    }

    private static List<String> firstAnswer(Sketch sketch) {
        Checked checked = sound(Planner.repair(sketch.problem(), Solution.EMPTY));
        assertThat(checked.evaluation().shortfalls()).isEmpty();
        return checked.solution().tasksOf("t").stream().map(Task::subject).toList();
    }

    @Test
    void aRequestGathersItsCommoditiesAtTwoDepots() {
        for (boolean splittable : List.of(false, true)) {
            Sketch sketch = new Sketch()
                    .stock(50)
                    .depot(depot("airfield", 5, Map.of("tents", 50L)))
                    .with(returning("t").loadsAt(List.of("airfield", "base")))
                    .with(Request.of(
                            "camp",
                            new Work.Need(site(10, 0), Map.of("water", 10L, "tents", 10L), Map.of(), splittable)));

            assertThat(firstAnswer(sketch)).containsExactly("base", "airfield", "camp");
        }
    }

    @Test
    void oneCommodityIsGatheredFromTheVehicleAndThreeDepots() {
        Sketch sketch = new Sketch()
                .stock(4)
                .depot(depot("one", 2, Map.of("water", 4L)))
                .depot(depot("two", 4, Map.of("water", 4L)))
                .with(truck("t").load(Map.of("water", 3L)).loadsAt(List.of("two", "one", "base")))
                .with(water("camp", site(10, 0), 15, false));

        assertThat(firstAnswer(sketch)).containsExactly("base", "one", "two", "camp");
    }

    @Test
    void aClosureOnTheDirectWayDoesNotHideTheWayByTheDepot() {
        Sketch sketch = new Sketch()
                .closure(km(0, 10))
                .with(truck("t").start(new Anchor.At(km(-10, 10))).loadsAt(List.of("base")))
                .with(water("camp", site(10, 10), 5, false));

        assertThat(firstAnswer(sketch)).containsExactly("base", "camp");
    }

    @Test
    void aFullVanUnloadsForAShipmentThoughAnEmptyOneStandsFarAway() {
        Sketch sketch = new Sketch()
                .with(
                        truck("t").capacity(TEN).load(Map.of("water", 10L)),
                        truck("far").start(new Anchor.At(km(50, 0))))
                .with(parcel("p", site(2, 0), site(5, 0)));

        assertThat(firstAnswer(sketch)).containsExactly("base", "p", "p");
    }

    @Test
    void aFullVanLeavesItsGoodsAtAnEmptyDepotAndFetchesThemAgain() {
        Request parcel = parcel("now", site(2, 0, between(0, 10)), site(3, 0, between(0, 10)));
        Request collection =
                Request.of("now", new Work.Need(site(2, 0, between(0, 10)), Map.of(), Map.of("tents", 8L), false));

        for (Request request : List.of(parcel, collection)) {
            Sketch sketch = new Sketch()
                    .stock(0)
                    .with(truck("t").capacity(TEN).load(Map.of("water", 10L)))
                    .with(water("later", site(9, 0, between(60, 90)), 10, false), request);

            assertThat(firstAnswer(sketch)).startsWith("base", "now").endsWith("now", "base", "later");
        }
    }
}

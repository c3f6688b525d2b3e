package dev.sortie.model.rules;

import static dev.sortie.solver.Sketch.call;
import static dev.sortie.solver.Sketch.parcel;
import static dev.sortie.solver.Sketch.returning;
import static dev.sortie.solver.Sketch.site;
import static dev.sortie.solver.Sketch.truck;
import static dev.sortie.solver.Sketch.water;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sortie.dispatch.Given;
import dev.sortie.dispatch.Host;
import dev.sortie.formats.Json;
import dev.sortie.formats.Samples;
import dev.sortie.formats.tables.TableOptions;
import dev.sortie.formats.tables.Tables;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Plan;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Window;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Sketch;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MaxStopsTest {
    private static final String FIELD = "maxStops";

    @Test
    void onlyStopsThatServeARequestCount() {
        Plan plan = new Sketch()
                .with(returning("t").limit(FIELD, 3.0))
                .with(water("a", site(1, 0), 5, false), parcel("p", site(2, 0), site(3, 0)))
                .plan();

        assertThat(plan.unassigned()).isEmpty();
        assertThat(plan.routes().get(0).stops()).hasSize(5);
    }

    @Test
    void workPastTheLimitGoesToAnotherVehicle() {
        Plan plan = new Sketch()
                .with(truck("t").limit(FIELD, 2.0), truck("u").limit(FIELD, 2.0))
                .with(call("a", site(1, 0)), call("b", site(2, 0)), call("c", site(3, 0)), call("d", site(4, 0)))
                .plan();

        assertThat(plan.routes())
                .hasSize(2)
                .allSatisfy(route -> assertThat(route.stops()).hasSize(2));
    }

    @Test
    void whatIsLeftOutNamesTheLimit() {
        Sketch crowded =
                new Sketch().with(truck("t").limit(FIELD, 1.0)).with(call("a", site(1, 0)), call("b", site(2, 0)));
        Sketch alone = new Sketch().with(truck("t").limit(FIELD, 1.0)).with(parcel("p", site(1, 0), site(2, 0)));

        for (Sketch sketch : List.of(crowded, alone)) {
            assertThat(sketch.plan().unassigned())
                    .singleElement()
                    .satisfies(entry -> assertThat(entry.message()).contains("maxStops of t"));
        }
    }

    @Test
    void theEvaluatorRefusesOneStopTooMany() {
        Problem problem = new Sketch()
                .with(truck("t").limit(FIELD, 1.0))
                .with(call("a", site(1, 0)), call("b", site(2, 0)))
                .problem();
        List<Task> both = List.of(Task.of(StopType.VISIT, "a"), Task.of(StopType.VISIT, "b"));

        assertThat(new Evaluator(problem)
                        .evaluate(new Solution(Map.of("t", both), Set.of()))
                        .violations())
                .containsExactly("t makes too many stops");
    }

    @Test
    void aLiveDayCountsFinishedStopsUntilTheNextShift() {
        Host host = new Host(Given.truck("t").limit(FIELD, 2.0).shift(new Window(Given.START, Given.minute(60))));
        host.put(Given.call("a", 1, 0));
        host.finish("t");
        host.dispatcher = host.restored();
        host.put(Given.call("b", 2, 0));
        host.finish("t");
        host.put(Given.call("c", 3, 0));
        assertThat(host.request("c").unassigned().message()).contains(FIELD);

        host.at(70);
        host.put(Given.truck("t").limit(FIELD, 2.0).shift(new Window(Given.minute(70), Given.minute(200))));
        assertThat(host.steps("t")).containsExactly("visit c");
    }

    @Test
    void jsonAndTablesHaveTheField() {
        Vehicle vehicle =
                Json.VEHICLE.read(Samples.json("{'id': 't', 'profile': 'truck', 'start': 'base', 'maxStops': 12}"));

        assertThat(vehicle.limit(FIELD)).isEqualTo(12);
        assertThat(Json.VEHICLE.read(Json.VEHICLE.text(vehicle))).isEqualTo(vehicle);
        assertThat(Tables.vehicles(
                                Samples.utf8("id,max stops\nt,12"),
                                Samples.OPERATION,
                                Samples.NOW,
                                TableOptions.of(name -> null, 9, 9))
                        .items())
                .containsExactly(vehicle);
        assertThatThrownBy(() -> Json.VEHICLE.read(
                        Samples.json("{'id': 't', 'profile': 'truck', 'start': 'base', 'maxStops': 2.5}")))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(FIELD);
    }
}

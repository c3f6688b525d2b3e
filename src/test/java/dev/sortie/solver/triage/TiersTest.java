package dev.sortie.solver.triage;

import static dev.sortie.solver.Sketch.between;
import static dev.sortie.solver.Sketch.call;
import static dev.sortie.solver.Sketch.delivered;
import static dev.sortie.solver.Sketch.km;
import static dev.sortie.solver.Sketch.minute;
import static dev.sortie.solver.Sketch.parcel;
import static dev.sortie.solver.Sketch.priced;
import static dev.sortie.solver.Sketch.ranked;
import static dev.sortie.solver.Sketch.returning;
import static dev.sortie.solver.Sketch.site;
import static dev.sortie.solver.Sketch.sound;
import static dev.sortie.solver.Sketch.truck;
import static dev.sortie.solver.Sketch.water;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.formats.Json;
import dev.sortie.model.Operation;
import dev.sortie.model.Priority;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Planner;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Sketch;
import dev.sortie.solver.Solution;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** No number of lower requests displaces a higher one, and nothing that can be served is left out for its cost. */
class TiersTest {
    /** Eleven calls of nine minutes, which fill a shift of two hours. */
    private static Sketch withRoutineWork(VehicleBuilder vehicle) {
        Sketch sketch = new Sketch().with(vehicle);
        for (int i = 0; i < 11; i++) {
            sketch.with(call("c" + i, new Site(km(5, 0.1 * i), List.of(), null, 540, 0)));
        }
        return sketch;
    }

    private static Sketch fullShift() {
        return withRoutineWork(returning("t").shift(between(0, 120)));
    }

    private static List<String> leftOut(Checked checked) {
        return sound(checked).evaluation().shortfalls().stream()
                .map(left -> left.demand().id())
                .toList();
    }

    /** Adds a request to a standing plan, and insists that both the first answer and the search serve it in full. */
    private static void assertMakesRoom(Sketch sketch, Request urgent) {
        Solution standing = sketch.solve().solution();
        Problem later = sketch.with(urgent).problem().withPublished(standing);

        assertThat(leftOut(Planner.repair(later, standing))).isNotEmpty().doesNotContain(urgent.id());
        assertThat(leftOut(Sketch.solve(later, standing, 300))).doesNotContain(urgent.id());
    }

    @Test
    void lowerRequestsGiveUpTimeMetersAndStops() {
        Request far = ranked("B", call("urgent", site(-55, 0)));

        assertMakesRoom(fullShift(), far);
        assertMakesRoom(withRoutineWork(returning("t").maxMeters(112_000.0)), far);
        assertMakesRoom(withRoutineWork(truck("t").limit("maxStops", 11.0)), far);
    }

    @Test
    void lowerRequestsGiveUpRoomTripsAndStock() {
        for (boolean splittable : List.of(false, true)) {
            Sketch oneTrip =
                    new Sketch().with(truck("t").capacity(Map.of("kg", 30.0)).maxTrips(1));
            Sketch littleStock = new Sketch().stock(30).with(truck("t"), truck("u"));
            for (Sketch sketch : List.of(oneTrip, littleStock)) {
                IntStream.range(0, 30).forEach(i -> sketch.with(water("c" + i, site(1, 0.1 * i), 1, false)));
                assertMakesRoom(sketch, ranked("A", water("urgent", site(-9, 0), 30, splittable)));
            }
        }
    }

    @Test
    void eachTripOfALargeNeedComesBeforeLowerRequests() {
        Sketch sketch = withRoutineWork(returning("t").shift(between(0, 120)).capacity(Map.of("kg", 10.0)))
                .with(ranked("A", water("camp", site(-20, 0), 5000, true)));

        assertThat(delivered(sketch.solve().solution())).isEqualTo(Map.of("camp", 30L));
    }

    @Test
    void aRequestIsServedHoweverFarOrLate() {
        Sketch sketch = new Sketch()
                .with(truck("t"))
                .with(call("far", site(20_000, 0)), call("late", new Site(km(1, 0), List.of(), minute(-60_000), 0, 0)));

        assertThat(leftOut(sketch.solve())).isEmpty();
    }

    @Test
    void aCarrierTakesWhatNoVehicleCanAtAnyPrice() {
        Checked checked = new Sketch()
                .with(truck("t"))
                .with(priced(50_000, call("a", site(45, 0, between(0, 5)))))
                .solve();

        assertThat(checked.solution().outsourced()).containsExactly("a");
    }

    @Test
    void aGivenFigureStaysAPriceEvenIfItIsTheDefault() {
        Request far = ranked("A", call("urgent", site(-55, 0)));
        Sketch both = fullShift()
                .priority("A", new Priority(600, 100_000, null, true))
                .priority("C", new Priority(60, 10_000, null, true));
        Problem problem = both.with(far).problem();
        Solution routine = fullShift().solve().solution();

        assertThat(leftOut(Sketch.solve(problem, routine, 300))).containsExactly("urgent");
        assertThat(leftOut(fullShift().priority("A", 600, 100).with(far).solve()))
                .containsExactly("urgent");
    }

    @Test
    void aHighPriceDoesNotPutAPriorityBehindThoseWithNone() {
        assertMakesRoom(fullShift().priority("clinic", 900, 500_000), ranked("clinic", call("urgent", site(-55, 0))));
    }

    @Test
    void theSearchForHandOversKeepsTheOrderToo() {
        Sketch sketch = new Sketch()
                .with(
                        returning("van").shift(between(0, 120)).transfers(new Vehicle.Transfers(Vehicle.Role.VAN, 0)),
                        returning("ann")
                                .profile("foot")
                                .shift(between(0, 5))
                                .transfers(new Vehicle.Transfers(Vehicle.Role.COURIER, 0)));
        for (int i = 0; i < 11; i++) {
            sketch.with(parcel("c" + i, new Site(km(5, 0.1 * i), List.of(), null, 540, 0), site(0, 0)));
        }

        assertMakesRoom(sketch, ranked("A", parcel("urgent", site(-55, 0), site(0, 0))));
    }

    @Test
    void jsonKeepsAGivenFigureApartFromADefaultOne() {
        Operation read = Json.OPERATION.read(dev.sortie.formats.Samples.json("""
                {'id': 'o', 'profiles': {'p': {'speedKph': 30}}, 'priorities': {'A': {'latePerHour': 900}, 'B': {'unserved': 7},
                 'C': {'unserved': 10000, 'urgencyPerHour': 2}, 'clinic': {'unserved': 70000, 'unservedIsPrice': false}}}"""));

        assertThat(read.priorities().keySet())
                .filteredOn(name -> read.priority(name).isPricedAs(name))
                .containsExactlyInAnyOrder("B", "C");
        assertThat(read.priority("A")).isEqualTo(new Priority(900, 100_000));
        assertThat(read.priority("A").urgencyAs("A")).isEqualTo(60);
        assertThat(read.priority("C").urgencyAs("C")).isEqualTo(2);
        assertThat(Json.OPERATION.read(Json.OPERATION.text(read))).isEqualTo(read);
    }
}

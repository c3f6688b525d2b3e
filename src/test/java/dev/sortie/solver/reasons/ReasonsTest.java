package dev.sortie.solver.reasons;

import static dev.sortie.solver.Sketch.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sortie.model.Break;
import dev.sortie.model.Depot;
import dev.sortie.model.Plan;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Unassigned.Reason;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import dev.sortie.solver.Planner;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Reasons;
import dev.sortie.solver.Sketch;
import dev.sortie.solver.Solution;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReasonsTest {
    private static final Map<String, Double> FIFTEEN = Map.of("kg", 15.0);

    private static void assertOnlyReason(Sketch sketch, Reason reason, String... phrases) {
        assertThat(sketch.plan().unassigned()).singleElement().satisfies(entry -> {
            assertThat(entry.reason()).as(entry.message()).isEqualTo(reason);
            assertThat(entry.message()).contains(phrases);
        });
    }

    @Test
    void aMissingSkillAnOversizeLoadAndAnUnreachablePlaceEachGetTheirOwnReason() {
        Plan plan = new Sketch()
                .closure(km(0, 30))
                .with(truck("t").capacity(FIFTEEN))
                .with(
                        needing("crane", call("lift", site(1, 0))),
                        water("huge", site(2, 0), 16, false),
                        call("cut", site(0, 30)),
                        call("fine", site(3, 0)))
                .plan();
        assertThat(plan.unassigned())
                .extracting(Unassigned::request, Unassigned::reason)
                .containsExactly(
                        tuple("lift", Reason.NO_SKILL),
                        tuple("huge", Reason.NO_CAPACITY),
                        tuple("cut", Reason.UNREACHABLE));
        assertThat(plan.unassigned().get(0).message()).contains("crane");
    }

    @Test
    void aLoadLargerThanAnyVehicleIsRefusedUnlessItMayBeSplit() {
        assertOnlyReason(
                new Sketch()
                        .with(truck("t").capacity(FIFTEEN), truck("u").capacity(FIFTEEN))
                        .with(water("a", site(1, 0), 23, false)),
                Reason.NO_CAPACITY,
                "23 kg",
                "holds 15",
                "splittable");
    }

    @Test
    void theRestOfASplitRequestWaitsForRoom() {
        Sketch sketch =
                new Sketch().with(truck("t").capacity(FIFTEEN).maxTrips(1)).with(water("a", site(1, 0), 23, true));
        assertOnlyReason(sketch, Reason.NO_CAPACITY, "maxTrips");
        assertThat(sketch.plan().unassigned().get(0).remaining()).isEqualTo(Map.of("water", 8L));
    }

    @Test
    void aWindowThatCannotBeMetIsGivenWithTheEarliestArrival() {
        assertOnlyReason(
                new Sketch().with(truck("t")).with(call("a", site(45, 0, between(0, 30)))),
                Reason.WINDOW,
                "08:30",
                "08:45");
        assertOnlyReason(
                new Sketch().with(truck("t")).with(parcel("p", site(5, 0), site(45, 0, between(0, 30)))),
                Reason.WINDOW,
                "drop-off");
        assertOnlyReason(
                new Sketch().with(truck("t")).with(call("a", site(1, 0, between(-90, -30)))),
                Reason.WINDOW,
                "closed at 07:30");
    }

    @Test
    void aDepotThatHasClosedIsNamedAsTheCause() {
        Sketch sketch = new Sketch().depot(new Depot("base", km(0, 0), null, List.of(between(-60, -1)), 0));
        assertOnlyReason(
                sketch.with(truck("t")).with(water("a", site(1, 0), 5, false)), Reason.WINDOW, "depot", "07:59");
    }

    @Test
    void limitsOfTheFleetAreNamed() {
        Request far = call("a", site(45, 0));
        assertOnlyReason(new Sketch().with(far), Reason.NO_VEHICLE, "No vehicle is available");
        assertOnlyReason(
                new Sketch().with(returning("t").shift(between(0, 60))).with(far), Reason.NO_VEHICLE, "09:30", "09:00");
        assertOnlyReason(new Sketch().with(truck("t").maxMeters(1000.0)).with(far), Reason.NO_VEHICLE, "maxMeters");
        assertOnlyReason(
                new Sketch()
                        .with(truck("t"), truck("u").status(Vehicle.Status.OUT_OF_SERVICE))
                        .with(pinned("u", far)),
                Reason.NO_VEHICLE,
                "pinned to u");
    }

    @Test
    void aCommodityThatNoDepotHoldsIsOutOfStock() {
        Request tents = Request.of("a", new Work.Need(site(1, 0), Map.of("tents", 4L), Map.of(), true));
        assertOnlyReason(new Sketch().stock(10).with(truck("t")).with(tents), Reason.NO_STOCK, "4 tents");
    }

    @Test
    void aRequestThatYieldsToAHigherPriorityIsOutranked() {
        Request east = call("east", site(10, 0, between(10, 11)));
        Request west = call("west", site(-10, 0, between(10, 11)));
        assertOnlyReason(
                new Sketch().with(truck("t")).with(ranked("A", east), west), Reason.OUTRANKED, "higher priorities");
        assertOnlyReason(new Sketch().with(truck("t")).with(east, west), Reason.WINDOW, "other stops");
    }

    @Test
    void aCrowdedShiftIsGivenTheEndThatWouldDo() {
        assertOnlyReason(
                new Sketch()
                        .with(returning("t").shift(between(0, 60)))
                        .with(call("a", site(20, 0)), call("b", site(-25, 0))),
                Reason.NO_VEHICLE,
                "Extend the shift of t to 09:30");
    }

    @Test
    void aBreakThatIsInTheWayIsNamed() {
        Request twoHours = call("a", new Site(km(1, 0), List.of(), null, 7200, 0));
        List<Break> breaks = List.of(
                new Break(minute(0), minute(15), 600),
                new Break(minute(60), minute(70), 600),
                new Break(minute(150), minute(160), 600));
        assertOnlyReason(
                new Sketch()
                        .with(truck("t").breaks(breaks).shift(between(0, 140)))
                        .with(twoHours),
                Reason.NO_VEHICLE,
                "shift of t to 12:41");
        assertOnlyReason(
                new Sketch()
                        .with(truck("t").breaks(breaks).shift(between(0, 140)))
                        .with(call("a", new Site(km(1, 0), List.of(between(0, 5)), null, 7200, 0))),
                Reason.NO_VEHICLE,
                "Move or drop the breaks of t");
    }

    @Test
    void goodsAtTwoDepotsNeedTwoTrips() {
        Sketch sketch = new Sketch().stock(5).depot(new Depot("annex", km(1, 0), Map.of("water", 5L), List.of(), 0));
        assertOnlyReason(
                sketch.with(truck("t").loadsAt(List.of("base", "annex")).maxTrips(1))
                        .with(water("a", site(2, 0), 10, false)),
                Reason.NO_CAPACITY,
                "Raise maxTrips of t");
    }

    @Test
    void goodsAtADepotThatTheVehicleMayNotUseArePointedOut() {
        Sketch sketch = new Sketch().stock(0).depot(new Depot("annex", km(1, 0), Map.of("water", 50L), List.of(), 0));
        assertOnlyReason(
                sketch.with(truck("t")).with(water("a", site(2, 0), 10, false)),
                Reason.NO_STOCK,
                "Add the depot annex to loadsAt of t");
    }

    @Test
    void aFullVehicleWithNowhereToUnloadIsGivenADepot() {
        assertOnlyReason(
                new Sketch()
                        .with(truck("t")
                                .capacity(FIFTEEN)
                                .load(Map.of("water", 15L))
                                .loadsAt(List.of()))
                        .with(parcel("p", site(1, 0), site(2, 0))),
                Reason.NO_CAPACITY,
                "Add the depot base to loadsAt of t");
    }

    @Test
    void everyLimitThatIsInTheWayIsNamed() {
        assertOnlyReason(
                new Sketch()
                        .with(truck("t").shift(between(0, 30)).maxMeters(1000.0))
                        .with(call("a", site(45, 0))),
                Reason.NO_VEHICLE,
                "raise maxMeters of t and extend the shift of t to 08:45");
    }

    @Test
    void aHigherPriorityThatIsNotInTheWayIsNotBlamed() {
        Sketch sketch = new Sketch()
                .with(truck("t"))
                .with(
                        ranked("A", call("early", site(0, 0))),
                        call("east", site(10, 0, between(10, 11))),
                        call("west", site(-10, 0, between(10, 11))));
        assertOnlyReason(sketch, Reason.WINDOW, "Widen the window to 08:30");
    }

    @Test
    void theRestOfAHugeNeedIsSaidToFollow() {
        Problem problem = new Sketch()
                .with(truck("t").capacity(FIFTEEN))
                .with(water("a", site(1, 0), 150_000, true))
                .problem();
        assertThat(Reasons.of(problem, Planner.repair(problem, Solution.EMPTY))
                        .get(0)
                        .message())
                .contains("9800 loads, follows");
    }

    @Test
    void aRequestThatIsNotWorthItsTripSaysSo() {
        assertOnlyReason(
                new Sketch().priority("C", 0, 20).with(truck("t")).with(call("a", site(45, 0))),
                Reason.OUTRANKED,
                "45",
                "20");
    }

    @Test
    void aShipmentOnBoardWhoseDropOffIsCutOffStaysOnBoard() {
        Problem fresh = new Sketch()
                .closure(km(20, 0))
                .with(truck("t"))
                .with(parcel("p", site(1, 0), site(20, 0)))
                .problem();
        Problem problem = underWay(fresh, "t", km(1, 0), 1, "p");
        assertThat(Reasons.of(problem, sound(Planner.repair(problem, Solution.EMPTY))))
                .singleElement()
                .satisfies(entry -> {
                    assertThat(entry.reason()).isEqualTo(Reason.UNREACHABLE);
                    assertThat(entry.message()).contains("on board t");
                });
    }
}

package dev.sortie.solver.rationing;

import static dev.sortie.solver.Sketch.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sortie.model.Depot;
import dev.sortie.model.Request;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Work;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Planner;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Sketch;
import dev.sortie.solver.Solution;
import dev.sortie.solver.evaluation.Goods;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RationingTest {
    private static Map<String, Long> outcome(Sketch sketch) {
        return delivered(sketch.solve().solution());
    }

    private static Sketch withStock(long water) {
        return new Sketch().stock(water).with(truck("t"));
    }

    @Test
    void aHigherPriorityComesFirstThoughItsUnitsAreCheaperToLeaveOut() {
        Sketch sketch = withStock(500)
                .with(ranked("A", water("far", site(50, 0), 1000, true)), water("near", site(1, 0), 5, true));
        assertThat(outcome(sketch)).isEqualTo(Map.of("far", 500L));
    }

    @Test
    void aHigherPriorityComesFirstWhateverTheCostFiguresSay() {
        Sketch sketch = withStock(10)
                .priority("A", 0, 1)
                .with(ranked("A", water("far", site(50, 0), 10, false)), water("near", site(1, 0), 10, false));
        assertThat(outcome(sketch)).isEqualTo(Map.of("far", 10L));
    }

    @Test
    void aPriorityWithANameOfItsOwnRanksByItsPenalty() {
        Sketch sketch = withStock(15)
                .priority("clinic", 0, 70_000)
                .with(
                        ranked("A", water("a", site(9, 0), 10, true)),
                        ranked("clinic", water("c", site(5, 0), 10, true)),
                        ranked("B", water("b", site(1, 0), 10, true)));
        assertThat(outcome(sketch)).isEqualTo(Map.of("a", 10L, "c", 5L));
    }

    @Test
    void equalsShareInProportionAndTheShortfallIsReported() {
        Sketch sketch = withStock(200).with(water("near", site(1, 0), 300, true), water("far", site(40, 0), 100, true));
        assertThat(sketch.plan().unassigned())
                .extracting(Unassigned::request, Unassigned::reason, Unassigned::remaining)
                .containsExactly(
                        tuple("near", Unassigned.Reason.NO_STOCK, Map.of("water", 150L)),
                        tuple("far", Unassigned.Reason.NO_STOCK, Map.of("water", 50L)));
    }

    @Test
    void withoutSharingTheNearestTakesAll() {
        Sketch sketch = withStock(120)
                .withoutSharing()
                .with(water("far", site(40, 0), 100, true), water("near", site(1, 0), 100, true));
        assertThat(outcome(sketch)).isEqualTo(Map.of("near", 100L, "far", 20L));
    }

    @Test
    void whatAWholeRequestCannotUseGoesToLowerPriorities() {
        Sketch sketch = withStock(30)
                .with(ranked("A", water("big", site(1, 0), 40, false)), water("small", site(2, 0), 50, true));
        assertThat(outcome(sketch)).isEqualTo(Map.of("small", 30L));
    }

    @Test
    void nothingIsHeldBackForARequestThatNobodyCanServe() {
        Sketch sketch = withStock(10)
                .closure(km(0, 30))
                .with(
                        ranked("A", needing("boat", water("island", site(5, 0), 10, true))),
                        ranked("A", water("gone", site(30, 0, between(0, 5)), 10, true)),
                        ranked("A", water("cut", site(0, 30), 10, true)),
                        water("town", site(1, 0), 10, true));
        assertThat(outcome(sketch)).isEqualTo(Map.of("town", 10L));
    }

    @Test
    void aRationThatTheFleetCannotBringGoesToOthers() {
        Sketch sketch = withStock(20)
                .with(
                        ranked("A", water("east", site(10, 0, between(10, 11)), 10, false)),
                        ranked("B", water("west", site(-10, 0, between(10, 11)), 10, false)),
                        water("town", site(1, 0), 10, false));
        assertThat(outcome(sketch)).isEqualTo(Map.of("east", 10L, "town", 10L));
    }

    @Test
    void goodsOnBoardAndGoodsToBeCollectedCount() {
        Request surplus = Request.of("surplus", new Work.Need(site(1, 0), Map.of(), Map.of("water", 20L), false));
        Sketch sketch = new Sketch()
                .stock(10)
                .with(truck("t").load(Map.of("water", 10L)))
                .with(surplus, water("a", site(5, 0), 40, true), water("b", site(9, 0), 40, true));
        assertThat(outcome(sketch)).isEqualTo(Map.of("a", 20L, "b", 20L));
    }

    @Test
    void aCollectionThatComesTooLateDoesNotLetALowerPriorityJumpTheQueue() {
        Request surplus = Request.of(
                "surplus", new Work.Need(site(1, 0, between(300, 400)), Map.of(), Map.of("water", 100L), false));
        Sketch sketch = withStock(100)
                .with(
                        surplus,
                        ranked("A", water("a", site(5, 0, between(0, 60)), 100, true)),
                        water("c", site(2, 0, between(0, 60)), 5, true));
        assertThat(outcome(sketch)).isEqualTo(Map.of("a", 100L));
    }

    @Test
    void stockThatOnlySomeVehiclesCanLoadIsSharedAmongThoseTheyServe() {
        Sketch sketch = new Sketch()
                .depot(new Depot("quay", km(0, 5), Map.of("water", 30L), List.of(), 0))
                .with(truck("t"), truck("boat").skills(Set.of("boat")).loadsAt(List.of("quay")))
                .with(
                        needing("boat", water("a", site(0, 9), 20, true)),
                        needing("boat", water("b", site(0, 20), 40, true)),
                        water("town", site(1, 0), 500, true));
        assertThat(outcome(sketch)).isEqualTo(Map.of("a", 10L, "b", 20L, "town", 500L));
    }

    @Test
    void aCarrierTakesWhatThereIsNoStockFor() {
        Checked checked = withStock(10)
                .with(priced(50, ranked("A", water("a", site(1, 0), 10, false))), water("c", site(2, 0), 10, false))
                .solve();
        assertThat(checked.solution().outsourced()).containsExactly("a");
        assertThat(checked.evaluation().shortfalls()).isEmpty();
    }

    @Test
    void aNewHigherPriorityTakesStockFromAStandingPlanAtOnce() {
        Sketch sketch = withStock(30).with(water("c", site(1, 0), 30, true));
        Solution standing = sketch.solve().solution();
        Problem later = sketch.with(ranked("A", water("a", site(9, 0), 20, true)))
                .problem()
                .withPublished(standing);
        assertThat(delivered(sound(Planner.repair(later, standing)).solution())).isEqualTo(Map.of("a", 20L, "c", 10L));
    }

    @Test
    void deliveringPartOfTheRationsLeavesEveryShareAsItWas() {
        SplittableRandom random = new SplittableRandom(5);
        for (int round = 0; round < 200; round++) {
            long stock = random.nextLong(1, 60);
            Sketch sketch = withStock(stock);
            IntStream.range(0, 6)
                    .forEach(i -> sketch.with(water("r" + i, site(i + 1, 0), random.nextLong(10, 40), true)));
            Map<String, Map<String, Long>> first =
                    new Rationing(sketch.problem()).divide().granted();
            List<Demand> rest = new ArrayList<>();
            Map<String, Long> owed = new HashMap<>();
            for (Demand demand : sketch.problem().demands()) {
                long ration = Goods.units(first.getOrDefault(demand.id(), Map.of()));
                long had = random.nextLong(ration + 1);
                owed.put(demand.id(), ration - had);
                rest.add(new Demand(
                        water(demand.id(), site(1, 0), demand.wholeUnits() - had, true),
                        demand.wholeUnits(),
                        Set.of(),
                        Map.of("water", had)));
            }
            assertThat(first.values().stream().mapToLong(Goods::units).sum()).isEqualTo(stock);
            Rations second =
                    new Rationing(withStock(Goods.units(owed)).problem().withDemands(rest)).divide();
            second.granted()
                    .forEach((id, ration) -> assertThat(Goods.units(ration)).isEqualTo(owed.get(id)));
        }
    }
}

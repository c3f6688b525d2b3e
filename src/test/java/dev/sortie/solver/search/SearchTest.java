package dev.sortie.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.model.Anchor;
import dev.sortie.model.Commodity;
import dev.sortie.model.Costs;
import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Progress;
import dev.sortie.solver.Solution;
import dev.sortie.travel.Travel;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SearchTest {
    private static final Instant NOW = RandomProblems.NOW;
    private static final Anchor BASE = new Anchor.AtDepot("base");

    @Test
    void aRunWithTheSameSeedAndThreadsRepeatsExactly() {
        for (int stops : new int[] {30, 240}) {
            Problem problem = town(stops, 0);
            Budget budget = new Budget(Duration.ZERO, 1500, 2, 7, () -> false);
            assertThat(improve(problem, budget)).isEqualTo(improve(problem, budget));
        }
    }

    @Test
    void threadsThatEachTakeAGroupOfRoutesReportTheCostOfTheJoinedPlan() {
        Problem problem = town(240, 0);
        List<Progress> seen = new ArrayList<>();
        Solution found =
                Search.improve(problem, Solution.EMPTY, new Budget(Duration.ZERO, 3000, 2, 1, () -> false), seen::add);
        Evaluation evaluation = new Evaluator(problem).evaluate(found);
        assertThat(evaluation.violations()).isEmpty();
        assertThat(evaluation.shortfalls()).isEmpty();
        assertThat(seen).extracting(Progress::cost).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(seen.get(seen.size() - 1).cost())
                .isBetween(evaluation.objective() - 0.01, evaluation.objective() + 0.01);
        assertThat(evaluation.objective()).isLessThan(0.97 * cost(problem, Search.repair(problem, Solution.EMPTY)));
    }

    @Test
    void aSearchStoppedAtAnyMomentReturnsAFeasiblePlan() {
        Problem problem = town(60, 0);
        for (int polls : new int[] {0, 1, 20, 59, 61, 70, 200}) {
            AtomicInteger asked = new AtomicInteger();
            Budget budget = new Budget(Duration.ofHours(1), 0, 2, 1, () -> asked.incrementAndGet() > polls);
            assertThat(new Evaluator(problem).evaluate(improve(problem, budget)).violations())
                    .isEmpty();
        }
    }

    @Test
    void aBudgetOfNothingStillServesEveryRequest() {
        Problem problem = town(60, 0);
        assertThat(new Evaluator(problem)
                        .evaluate(improve(problem, Budget.of(Duration.ZERO)))
                        .shortfalls())
                .isEmpty();
    }

    @Test
    void largeFixedCostsShrinkTheFleetToWhatCapacityNeeds() {
        Problem problem = town(60, 5000);
        long units = problem.demands().stream().mapToLong(Demand::wholeUnits).sum();
        assertThat(improve(problem, Budget.steps(4000, 1)).routes()).hasSize((int) Math.ceil(units / 100.0));
    }

    @Test
    void aVehicleDearerThanAnyOneRequestIsStillUsedForSeveral() {
        Problem problem = town(5, 25_000);
        assertThat(new Evaluator(problem)
                        .evaluate(improve(problem, Budget.steps(500, 1)))
                        .shortfalls())
                .isEmpty();
    }

    @Test
    void aProblemTooLargeForTablesGetsACompleteFeasiblePlan() {
        Problem problem = town(2600, 0);
        Evaluation evaluation = new Evaluator(problem).evaluate(improve(problem, Budget.steps(200, 1)));
        assertThat(evaluation.violations()).isEmpty();
        assertThat(evaluation.shortfalls()).isEmpty();
    }

    private static Solution improve(Problem problem, Budget budget) {
        return Search.improve(problem, Solution.EMPTY, budget, progress -> {});
    }

    private static double cost(Problem problem, Solution solution) {
        return new Evaluator(problem).evaluate(solution).objective();
    }

    private static Problem town(int stops, double fixed) {
        Random random = new Random(stops);
        Operation operation = Operation.of(
                "town",
                Map.of("van", Profile.line(60)),
                Map.of("water", new Commodity(Map.of("kg", 1.0))),
                List.of(new Depot("base", new Location.Planar(0, 0), null, List.of(), 0)));
        List<Vehicle> vehicles = new ArrayList<>();
        List<Request> requests = new ArrayList<>();
        for (int i = 0; i < stops; i++) {
            vehicles.add(Vehicle.of("v" + i, "van", BASE).toBuilder()
                    .end(BASE)
                    .maxTrips(1)
                    .capacity(Map.of("kg", 100.0))
                    .costs(new Costs(fixed, 1, 0, 0, 0, Map.of()))
                    .build());
            Site site = Site.at(new Location.Planar(random.nextGaussian() * 9000, random.nextGaussian() * 9000));
            requests.add(Request.of(
                    "r" + i, new Work.Need(site, Map.of("water", 3L + random.nextInt(25)), Map.of(), false)));
        }
        return Problem.of(
                new Scenario(operation, NOW, vehicles, requests, List.of(), List.of()),
                Travel.of(operation, List.of()));
    }
}

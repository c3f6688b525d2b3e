package dev.sortie.solver.transfers;

import static dev.sortie.solver.Sketch.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.model.Break;
import dev.sortie.model.Costs;
import dev.sortie.model.Priority;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Planner;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Sketch;
import dev.sortie.solver.Solution;
import dev.sortie.solver.TimedRoute;
import dev.sortie.solver.search.Search;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Holds the search for meetings to the evaluator, on seeded fleets that mix hand-overs with the other features. */
class TransferPlanTest {
    private static final int CASES = Integer.getInteger("sortie.cases", 60);

    @Test
    void theSearchsCostIsTheEvaluatorsAndNeverAboveWorkingApart() {
        int withMeetings = 0;
        for (int seed = 0; seed < CASES; seed++) {
            // Only a price for leaving a request out is the same figure in both.
            Problem problem = problem(new SplittableRandom(seed));
            problem = problem.withOperation(problem.operation()
                    .withPriorities(Map.of("A", new Priority(600, 90_000), "C", new Priority(60, 9000))));
            Solution apart = Search.improve(problem, Solution.EMPTY, Budget.steps(200, 1), progress -> {});
            Evaluator evaluator = new Evaluator(seed % 2 == 0 ? problem : problem.withPublished(apart));
            TransferPlan plan = TransferPlanReader.read(evaluator, apart);
            double before = evaluator.evaluate(apart).objective();
            double unmoved = before - plan.cost();
            new TransferAnnealer(plan, seed).run(Budget.steps(300, seed), 0, progress -> {});
            Solution together = TransferPlanWriter.write(plan, apart);
            Evaluation evaluation = evaluator.evaluate(together);
            assertThat(evaluation.violations()).as("seed %d", seed).isEmpty();
            assertThat(evaluation.objective())
                    .as("seed %d", seed)
                    .isCloseTo(plan.cost() + unmoved, within(0.01))
                    .isLessThan(before + 0.01);
            withMeetings += Cooperation.hasMeetings(together) ? 1 : 0;
        }
        assertThat(withMeetings).isGreaterThan(CASES / 2);
    }

    @Test
    void afterAnyDelayOrCancellationRepairStrandsNothing() {
        for (int seed = 0; seed < CASES; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Problem problem = problem(random);
            Checked planned = solve(problem, Solution.EMPTY, 200);
            Problem later = problem.withPublished(planned.solution());
            for (TimedRoute route : planned.evaluation().routes().values()) {
                Stop first = route.stops().isEmpty() ? null : route.stops().get(0);
                if (first != null && first.type() == StopType.PICKUP) {
                    double minute = Duration.between(START, first.departure()).toSeconds() / 60.0
                            + random.nextInt(3) * random.nextInt(20);
                    later = underWay(
                            later,
                            route.route().vehicle(),
                            first.location(),
                            minute,
                            Objects.requireNonNull(first.request()));
                }
            }
            later = later.withDemands(later.demands().stream()
                    .filter(demand -> random.nextInt(8) > 0)
                    .toList());
            Checked repaired = Planner.repair(later, planned.solution());
            assertThat(repaired.fault()).as("seed %d", seed).isNull();
            assertThat(new Evaluator(later)
                            .isBetter(
                                    repaired.evaluation(),
                                    solve(later, repaired.solution(), 50).evaluation(),
                                    0.01))
                    .as("seed %d", seed)
                    .isFalse();
        }
    }

    private static Problem problem(SplittableRandom random) {
        Sketch sketch = new Sketch().changeCost(0.5).makespanPerHour(random.nextInt(2) * 10);
        if (random.nextInt(4) == 0) {
            sketch.profile(
                    "car",
                    new Profile(
                            new Profile.Line(30, 1),
                            List.of(
                                    new Profile.SpeedFactor(LocalTime.of(8, 40), 0.6),
                                    new Profile.SpeedFactor(LocalTime.of(9, 30), 1.1))));
        }
        for (int i = 0; i < 6; i++) {
            boolean van = i < 2;
            sketch.with((random.nextInt(8) == 0 ? truck("v" + i) : returning("v" + i))
                    .profile(van ? "car" : "foot")
                    .capacity(Map.of("kg", van ? (double) random.nextInt(5, 30) : 3))
                    .shift(between(0, random.nextInt(130, 240)))
                    .regularSeconds(5400.0)
                    .breaks(random.nextInt(4) == 0 ? List.of(new Break(minute(60), minute(100), 300)) : List.of())
                    .costs(new Costs(
                            van ? 80 : 5,
                            1,
                            van ? 10 : 0,
                            random.nextInt(2) * 5,
                            12,
                            Map.of("kg", random.nextInt(2) * 0.05)))
                    .transfers(new Vehicle.Transfers(
                            van ? Vehicle.Role.VAN : Vehicle.Role.COURIER, van ? random.nextInt(3) : 0)));
        }
        for (int i = 0; i < 22; i++) {
            int due = random.nextInt(40, 110);
            Site site = new Site(
                    km(random.nextDouble(2, 5), random.nextDouble(-2, 2)),
                    List.of(between(due - 4, due)),
                    null,
                    240,
                    random.nextInt(2) * 60);
            Site centre = new Site(
                    km(0, random.nextInt(8) == 0 ? 1 : 0), List.of(between(0, due + 40)), minute(due + 30), 0, 0);
            Request request = i < 3 ? water("r" + i, site, 2, i == 0) : parcel("r" + i, site, centre);
            if (i % 7 == 6) {
                request = Sketch.ranked(
                        "A", parcel("r" + i, site, new Site(centre.location(), centre.windows(), null, 0, 0)));
            }
            sketch.with(random.nextInt(8) == 0 ? priced(random.nextInt(2, 40), request) : request);
        }
        return sketch.problem();
    }
}

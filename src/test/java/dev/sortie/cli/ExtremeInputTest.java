package dev.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.formats.Json;
import dev.sortie.formats.Samples;
import dev.sortie.model.Plan;
import dev.sortie.model.Scenario;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Planner;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.travel.Travel;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Whatever the readers let in, the planner must be able to reckon with. */
class ExtremeInputTest {
    private static final int ROUNDS = Integer.getInteger("sortie.fuzz.rounds", 1000) / 10;

    /** Each bracket holds a usual value, then the ends of its range. */
    private static final String SCENARIO = Samples.json("""
            {'operation': {'id': 'o', 'makespanPerHour': <0|1e12>, 'priorities': {'A': {'latePerHour': <600|0|1e12>, 'unserved': <1e5|0|1e12>}},
               'profiles': {'p': {'speedKph': <40|0.1|10000>, 'detour': <1|0.1|100>,
                                  'speedFactors': [{'from': '07:00', 'factor': <1|0.001|100>}, {'from': '09:00', 'factor': <1|0.001>}]}},
               'commodities': {'w': {'size': {'kg': <1|0|1e-9|1e12>}}},
               'depots': [{'id': 'd', 'location': {'x': 0, 'y': 0}, 'stock': {'w': <100|0|1000000000>}, 'serviceSeconds': <0|172800>}]},
             'start': '<2026|1980|2199>-04-02T08:00:00Z',
             'vehicles': [{'id': 'u', 'profile': 'p', 'start': 'd', 'end': 'd', 'capacity': {'kg': <20|0|1e12>}, 'maxTrips': <3|0>,
                           'shift': {'from': '<2026|1980>-04-02T08:00:00Z', 'to': '<2027|2199>-04-02T08:00:00Z'}, 'regularSeconds': <3600|0>,
                           'costs': {'fixed': <0|1e12>, 'perKm': <1|1e12>, 'perOvertimeHour': <0|1e12>, 'perLoadKm': {'kg': <0|1e12>}}},
                          {'id': 'v', 'profile': 'p', 'start': 'd', 'capacity': {'kg': <30|1e12>}, 'maxMeters': <1e6|0|1e10><, 'maxTrips': 2|>}],
             'requests': [{'id': 'a', 'priority': 'A', 'location': {'x': <5000|1e8>, 'y': 0}, 'deliver': {'w': <25|1000000000>}, 'splittable': true,
                           'deadline': '<2026|1980|2199>-04-02T09:00:00Z', 'serviceSeconds': <60|172800>},
                          {'id': 'b', 'location': {'x': 0, 'y': <3000|-1e8>}, 'deliver': {'w': <5|1000000000>}, 'collect': {'w': <2|1000000000>},
                           'windows': [{'from': '<2026|2199>-04-02T09:00:00Z'}], 'carrierPrice': <50|0|1e12>},
                          {'id': 'c', 'size': {'kg': <2|1e12>}, 'pickup': {'location': {'x': 900, 'y': <900|1e8>}}, 'dropoff': 'd'}],
             'travelChanges': [{'id': 't', 'speedFactor': <1|0|0.0001|100>, 'until': '<2026|2199>-04-02T10:00:00Z',
                                'area': {'center': {'x': 2000, 'y': 0}, 'radiusMeters': <500|1e8>}}]}""");

    @Test
    void figuresAtTheEndsOfTheirRangesGiveAFeasiblePlanWithAFiniteCost() {
        for (int seed = 0; seed < ROUNDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            String text = Pattern.compile("<(.*?)>").matcher(SCENARIO).replaceAll(choices -> pick(choices, random));
            Scenario scenario = Json.SCENARIO.read(text);
            Problem problem = Problem.of(scenario, Travel.of(scenario.operation(), scenario.travelChanges()));
            Checked checked = Planner.improve(problem, Solution.EMPTY, Budget.steps(20, seed), progress -> {});
            Plan plan = Planner.plan(problem, checked);
            assertThat(checked.fault()).as(text).isNull();
            assertThat(plan.cost().total()).as(text).isFinite().isNotNegative();
            assertThat(Json.PLAN.read(Json.PLAN.bytes(plan)).routes()).as(text).isEqualTo(plan.routes());
        }
    }

    private static String pick(MatchResult choices, SplittableRandom random) {
        String[] values = choices.group(1).split("\\|", -1);
        return values[random.nextInt(4) == 0 ? 1 + random.nextInt(values.length - 1) : 0];
    }
}

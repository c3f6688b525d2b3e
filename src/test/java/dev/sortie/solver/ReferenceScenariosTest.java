package dev.sortie.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.Shared;
import dev.sortie.formats.Json;
import dev.sortie.model.Scenario;
import dev.sortie.travel.Travel;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The published overtime, carrier and fuel instances, which are not part of the repository. */
class ReferenceScenariosTest {
    private static final double ROUNDING = 0.05;

    @TestFactory
    Stream<DynamicTest> theSolverReachesEachKnownFigure() throws IOException {
        return Files.readAllLines(Shared.path("scenarios/expected.csv")).stream()
                .map(line -> line.split(",", -1))
                .filter(row -> row[1].equals("solve"))
                .map(row -> DynamicTest.dynamicTest(
                        row[0], () -> check(row[0], Double.parseDouble(row[2]), row[3].equals("optimum"))));
    }

    private static void check(String name, double figure, boolean optimum) throws IOException {
        Scenario scenario = Json.SCENARIO.read(Files.readAllBytes(Shared.path("scenarios/" + name + ".json")));
        Problem problem = Problem.of(scenario, Travel.of(scenario.operation(), scenario.travelChanges()));
        double total = Sketch.solve(problem, Solution.EMPTY, optimum ? 5_000 : 50_000)
                .evaluation()
                .cost()
                .total();
        if (optimum) {
            assertThat(total).isCloseTo(figure, within(ROUNDING));
        } else {
            assertThat(total).isLessThanOrEqualTo(figure + ROUNDING);
        }
    }
}

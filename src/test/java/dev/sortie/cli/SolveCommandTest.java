package dev.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.formats.Json;
import dev.sortie.formats.Samples;
import dev.sortie.model.Plan;
import dev.sortie.model.Stop;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
    private static final String SCENARIO = Samples.json("""
            {'operation': {'id': 'o', 'profiles': {'p': {'speedKph': 60}}}, 'start': '2026-04-02T08:00:00Z',
             'vehicles': [{'id': 'v', 'profile': 'p', 'start': {'x': 0, 'y': 0}}],
             'requests': [{'id': 'far', 'location': {'x': 9000, 'y': 0}}, {'id': 'near', 'location': {'x': 4000, 'y': 0}}]}""");

    /** One vehicle can serve all three only by going out to the far end twice. */
    private static final String ZIGZAG = "3 10\n0 0 0 0 0 99 0\n1 10 0 1 0 10 0\n2 1 0 1 19 19 0\n3 10 0 1 28 28 0\n";

    @TempDir
    Path folder;

    private record Result(int status, String out, String err) {}

    private Result solve(String input, String... flags) throws IOException {
        List<String> args = new ArrayList<>(List.of(
                "solve", Files.writeString(folder.resolve("input"), input).toString(), "--iterations", "500"));
        args.addAll(List.of(flags));
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(args.toArray(String[]::new));
        return new Result(status, out.toString(), err.toString());
    }

    @Test
    void aScenarioGivesAPlanThatRepeatsExactly() throws IOException {
        Result result = solve(SCENARIO, "--seed", "7");
        Plan plan = Json.PLAN.read(result.out());
        assertThat(plan.routes().get(0).stops()).extracting(Stop::request).containsExactly("near", "far");
        assertThat(plan.cost().total()).isCloseTo(9, within(1e-3));
        assertThat(solve(SCENARIO, "--seed", "7").out()).isEqualTo(result.out());
    }

    @Test
    void aClassicFileGivesRoutesAndTheirDistance() throws IOException {
        assertThat(solve(Samples.SOLOMON, "--output", "sol").out())
                .containsPattern("Route #\\d: 1 2\n")
                .endsWith("Cost 22.83\n");
        assertThat(solve(Samples.SOLOMON, "--output", "sol", "--rounding", "dimacs")
                        .out())
                .endsWith("Cost 22.8\n");
        assertThat(solve(Samples.LI_LIM, "--output", "sol").out()).isEqualTo("Route #1: 2 1\nCost 20\n");
    }

    @Test
    void aRouteLengthLimitCountsServiceTime() throws IOException {
        assertThat(solve(Samples.VRPLIB, "--output", "sol").out())
                .contains("Route #2")
                .endsWith("Cost 20\n");
    }

    @Test
    void theFleetObjectiveDrivesFurtherToSaveAVehicle() throws IOException {
        assertThat(solve(ZIGZAG, "--output", "sol").out()).endsWith("Cost 22\n");
        assertThat(solve(ZIGZAG, "--output", "sol", "--objective", "fleet").out())
                .isEqualTo("Route #1: 1 2 3\nCost 38\n");
    }

    @Test
    void anOversizeDemandFailsUnlessItMayBeSplit() throws IOException {
        String oversize = "1 10\n0 0 0 0 0 99 0\n1 3 4 20 0 99 0\n";
        Result whole = solve(oversize, "--output", "sol");
        assertThat(whole).extracting(Result::status, Result::out).containsExactly(1, "");
        assertThat(whole.err()).contains("no complete solution", "Customer 1");
        assertThat(solve(oversize, "--output", "sol", "--split").out())
                .isEqualTo("Route #1: 1(10)\nRoute #2: 1(10)\nCost 20\n");
    }

    @Test
    void aSearchStartsFromGivenRoutes() throws IOException {
        String mirrored = "1 10\n0 0 0 0 0 99 0\n1 3 4 1 0 99 0\n2 4 3 1 0 99 0\n";
        for (String order : List.of("1 2", "2 1")) {
            Path from = Files.writeString(folder.resolve("from.sol"), "Route 1 : " + order);
            Path trace = folder.resolve("trace.csv");
            Result result = solve(mirrored, "--output", "sol", "--from", from.toString(), "--trace", trace.toString());
            assertThat(result.out()).isEqualTo("Route #1: " + order + "\nCost 11.41\n");
            assertThat(Files.readString(trace)).startsWith("seconds,cost\n").endsWith(",11.4142\n");
        }
    }

    @Test
    void badInputExitsWith2AndNamesTheCause() throws IOException {
        Map.of(
                        solve(SCENARIO.replace("speedKph", "speed")),
                        "input: operation.profiles.p.speed: unknown field",
                        solve(SCENARIO, "--output", "sol"),
                        "--output sol: is for Solomon",
                        solve(SCENARIO, "--budget", "5"),
                        "with its unit",
                        solve(SCENARIO, "--threads", "0"),
                        "--threads",
                        solve(SCENARIO, "--from", folder.resolve("none").toString()),
                        "no such file",
                        solve("hello"),
                        "neither a JSON scenario")
                .forEach((result, said) -> {
                    assertThat(result.status()).isEqualTo(2);
                    assertThat(result.err()).contains(said);
                });
    }
}

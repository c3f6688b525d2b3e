package dev.sortie.cli;

import dev.sortie.formats.Json;
import dev.sortie.formats.classic.ClassicScenario;
import dev.sortie.formats.classic.ClassicSolution;
import dev.sortie.formats.classic.Instance;
import dev.sortie.formats.classic.Objective;
import dev.sortie.formats.classic.Rounding;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Plan;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Planner;
import dev.sortie.travel.Atlas;
import dev.sortie.travel.OperatingArea;
import dev.sortie.travel.Travel;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Plans one file and prints the result. */
@Command(
        name = "solve",
        sortOptions = false,
        description = "Plans a JSON scenario, or a Solomon, Li & Lim or VRPLIB instance. Needs no Kafka and no HTTP.")
final class SolveCommand implements Callable<Integer> {

    enum Output {
        PLAN,
        SOL
    }

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The scenario or instance; - for standard input.")
    private Path file = Path.of("-");

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            converter = DurationText.class,
            description = "Wall time from when the input has been read (default: 1s).")
    private Duration budget = Duration.ofSeconds(1);

    @Mixin
    private final SearchOptions search = new SearchOptions();

    @Option(
            names = "--from",
            paramLabel = "PLAN",
            description = "A plan to start from and stay close to; for a classic file, also Route lines.")
    private @Nullable Path from;

    @Option(
            names = "--output",
            paramLabel = "plan|sol",
            description = "A JSON plan (default), or Route lines for a classic file.")
    private Output output = Output.PLAN;

    @Option(
            names = "--rounding",
            paramLabel = "exact|dimacs|nearest",
            description = "Of a classic file's distances (default: exact).")
    private @Nullable Rounding rounding;

    @Option(
            names = "--objective",
            paramLabel = "distance|fleet",
            description = "For a classic file: least distance (default), or fewest vehicles first.")
    private @Nullable Objective objective;

    @Option(names = "--split", description = "For a classic file: several vehicles may share a customer.")
    private boolean split;

    @Option(names = "--trace", paramLabel = "CSV", description = "Writes the best cost against time to this file.")
    private @Nullable Path trace;

    @Mixin
    private final MapOptions map = new MapOptions();

    private Atlas atlas = Atlas.withoutMap();

    @Override
    public Integer call() throws IOException {
        Budget limit = search.budget(budget);
        InputFile input = InputFile.read(file);
        int status = input.isJson() ? scenario(input, limit) : classic(input, limit);
        spec.commandLine().getOut().flush();
        return status;
    }

    private int scenario(InputFile input, Budget limit) throws IOException {
        if (output == Output.SOL || rounding != null || objective != null || split) {
            String option = split
                    ? "--split"
                    : objective != null ? "--objective" : rounding != null ? "--rounding" : "--output sol";
            throw new InvalidInput(
                    option,
                    null,
                    "is for Solomon, Li & Lim and VRPLIB files, and this is a JSON scenario",
                    "Leave it out.");
        }
        Scenario scenario = input.parse(Json.SCENARIO::read);
        atlas = map.atlas(spec.commandLine().getErr());
        warn(scenario);
        Plan plan = solve(
                scenario, limit, from == null ? null : InputFile.read(from).parse(Json.PLAN::read));
        spec.commandLine().getOut().println(Json.PLAN.pretty(plan));
        return 0;
    }

    private int classic(InputFile input, Budget limit) throws IOException {
        Instance instance = input.parse(Instance::read);
        Rounding rule = rounding == null ? Rounding.EXACT : rounding;
        Plan start = null;
        if (from != null) {
            InputFile given = InputFile.read(from);
            start = given.parse(bytes -> given.isJson()
                    ? Json.PLAN.read(bytes)
                    : ClassicSolution.read(instance, bytes).toPlan());
        }
        Plan plan = solve(
                ClassicScenario.of(instance, rule, objective == null ? Objective.DISTANCE : objective, split),
                limit,
                start);
        if (output == Output.PLAN) {
            spec.commandLine().getOut().println(Json.PLAN.pretty(plan));
        } else if (plan.unassigned().isEmpty()) {
            spec.commandLine().getOut().print(ClassicSolution.of(instance, plan).text(rule));
        }
        if (plan.unassigned().isEmpty()) {
            return 0;
        }
        Unassigned first = plan.unassigned().get(0);
        spec.commandLine()
                .getErr()
                .println("sortie: no complete solution was found; customers left out: "
                        + plan.unassigned().size() + ". Customer " + first.request() + ": " + first.message()
                        + " If the instance is feasible, raise --budget.");
        return 1;
    }

    private Plan solve(Scenario scenario, Budget limit, @Nullable Plan start) throws IOException {
        Travel travel = atlas.travel(scenario.operation(), scenario.travelChanges());
        PrintWriter err = spec.commandLine().getErr();
        SearchWatch watch = new SearchWatch(SearchWatch.errorIsTerminal() ? err : null);
        Plan plan = Planner.solve(scenario, travel, limit, start, watch);
        err.println(watch.finish(plan));
        if (trace != null) {
            try {
                Files.writeString(trace, watch.trace());
            } catch (IOException unwritable) {
                err.println("sortie: the trace could not be written to " + trace + ". Check its folder.");
            }
        }
        return plan;
    }

    private void warn(Scenario scenario) {
        PrintWriter err = spec.commandLine().getErr();
        if (!scenario.events().isEmpty()) {
            err.println("sortie: the scenario's " + scenario.events().size()
                    + " events are left out; 'sortie simulate' plays them.");
        }
        OperatingArea area = new OperatingArea(scenario.operation(), scenario.vehicles());
        Travel travel = atlas.travel(scenario.operation(), scenario.travelChanges());
        List<String> profiles =
                scenario.vehicles().stream().map(Vehicle::profile).distinct().toList();
        for (Request request : scenario.requests()) {
            List<Site> sites = request.work() instanceof Work.Shipment shipment
                    ? List.of(shipment.pickup(), shipment.dropoff())
                    : List.of(((Work.Need) request.work()).site());
            for (Site site : sites) {
                String warning = area.warning(site.location());
                if (warning == null) {
                    warning = travel.doubt(profiles, site.location());
                }
                if (warning != null) {
                    err.println("sortie: request " + request.id() + ": " + warning);
                }
            }
        }
    }
}

package dev.sortie.cli;

import dev.sortie.formats.Json;
import dev.sortie.model.Plan;
import dev.sortie.model.Scenario;
import dev.sortie.simulation.Simulation;
import dev.sortie.solver.Budget;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Plays a scenario through the dispatcher and prints what the vehicles did. */
@Command(
        name = "simulate",
        sortOptions = false,
        description =
                "Plays a scenario's events through the dispatcher on a virtual clock, and prints what the vehicles did.")
final class SimulateCommand implements Callable<Integer> {
    private static final int BAR = 24;

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The scenario; - for standard input.")
    private Path file = Path.of("-");

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            converter = DurationText.class,
            description = "Wall time of each search, for which the clock stands still (default: 200ms).")
    private Duration budget = Duration.ofMillis(200);

    @Option(names = "--frozen", description = "Travel changes slow the vehicles but are hidden from the planner.")
    private boolean frozen;

    @Mixin
    private MapOptions map = new MapOptions();

    @Mixin
    private final SearchOptions search = new SearchOptions();

    private String drawn = "";

    @Override
    public Integer call() throws IOException {
        Budget each = search.budget(budget);
        Scenario scenario = InputFile.read(file).parse(Json.SCENARIO::read);
        PrintWriter err = spec.commandLine().getErr();
        boolean terminal = SearchWatch.errorIsTerminal();
        Simulation.Result result = new Simulation(scenario, () -> map.atlas(err), each, frozen).run(status -> {
            if (terminal) {
                draw(err, status, scenario.operation().timeZone());
            }
        });
        if (terminal) {
            err.append("\r\033[K");
        }
        result.warnings().forEach(warning -> err.println("sortie: " + warning));
        err.println(summary(result));
        spec.commandLine().getOut().println(Json.PLAN.pretty(result.plan()));
        spec.commandLine().getOut().flush();
        return 0;
    }

    private void draw(PrintWriter err, Simulation.Status status, ZoneId zone) {
        int filled = BAR * status.finished() / Math.max(1, status.requests());
        String line = String.format(
                Locale.ROOT,
                "\r[%s%s] %tR, %d of %d requests done\033[K",
                "#".repeat(filled),
                " ".repeat(BAR - filled),
                status.now().atZone(zone),
                status.finished(),
                status.requests());
        if (!line.equals(drawn)) {
            drawn = line;
            err.append(line).flush();
        }
    }

    private static String summary(Simulation.Result result) {
        Plan plan = result.plan();
        long routes =
                plan.routes().stream().filter(route -> !route.stops().isEmpty()).count();
        long late = plan.routes().stream()
                .flatMap(route -> route.stops().stream())
                .filter(stop -> stop.lateSeconds() > 0)
                .count();
        return String.format(
                Locale.ROOT,
                "routes %d, unassigned %d, late stops %d, cost %.2f (%d searches, %d revisions)",
                routes,
                plan.unassigned().size(),
                late,
                plan.cost().total(),
                result.searches(),
                result.revisions());
    }
}

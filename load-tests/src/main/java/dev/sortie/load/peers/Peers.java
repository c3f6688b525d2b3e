package dev.sortie.load.peers;

import dev.sortie.formats.classic.Instance;
import dev.sortie.formats.classic.Objective;
import dev.sortie.formats.classic.Rounding;
import dev.sortie.model.InvalidInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The comparison's command. It exits with 1 if Sortie leaves an instance unsolved, or any solver prints infeasible routes. */
@Command(
        name = "load-tests/run Peers",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        showDefaultValues = true,
        subcommands = PeerCommand.class,
        description =
                "Runs Sortie, jsprit and OR-Tools one after another at equal budgets, and rechecks every solution.")
public final class Peers implements Callable<Integer> {
    private static final Path ROOT =
            Path.of(System.getProperty("sortie.root", ".")).toAbsolutePath();

    @Parameters(paramLabel = "FOLDER|FILE", description = "Instances, or folders of *.txt and *.vrp.")
    private List<Path> inputs = new ArrayList<>();

    @Option(names = "--match", description = "Only instances whose whole name matches this regular expression.")
    private Pattern match = Pattern.compile(".*");

    @Option(names = "--budget", description = "For each run, such as 2s or 500ms.")
    private String budget = "1s";

    @Option(names = "--seeds", description = "Runs of each solver on each instance.")
    private int seeds = 1;

    @Option(names = "--solvers", split = ",", defaultValue = "sortie,jsprit,ortools", description = "Which to run.")
    private List<Contestant> solvers = new ArrayList<>();

    @Option(names = "--rounding", description = "exact, dimacs or nearest.")
    private Rounding rounding = Rounding.EXACT;

    @Option(names = "--objective", description = "distance or fleet.")
    private Objective objective = Objective.DISTANCE;

    @Option(
            names = "--split",
            split = ",",
            paramLabel = "LOW,HIGH",
            description = "Rescales demands to these shares of capacity and lets Sortie split them; the peers cannot.")
    private List<Double> split = new ArrayList<>();

    @Option(names = "--gap", description = "The gap, in percent, whose time to reach is reported.")
    private double gap = 2;

    @Option(names = "--threads", description = "Sortie's threads; all cores if left out. The peers use one.")
    private @Nullable Integer threads;

    @Option(names = "--launcher", description = "The sortie program.")
    private Path launcher = ROOT.resolve("sortie");

    @Option(names = "--out", description = "Where results.md, runs.csv, gap.svg and the solutions go.")
    private Path out = ROOT.resolve("load-tests/target/peers");

    public static void main(String[] args) {
        System.exit(new CommandLine(new Peers())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        try {
            return compare();
        } catch (InvalidInput refusal) {
            System.err.println(refusal.getMessage());
            return 2;
        }
    }

    private int compare() throws IOException, InterruptedException {
        if (!budget.matches("(?=.*[1-9])\\d+(\\.\\d+)?m?s") || seeds < 1 || !(split.isEmpty() || split.size() == 2)) {
            throw new InvalidInput(
                    "", null, "an option is malformed", "Write them like --budget 2s --seeds 3 --split 0.02,1.");
        }
        double seconds = Double.parseDouble(budget.replaceFirst("m?s", "")) / (budget.endsWith("ms") ? 1000 : 1);
        Path folder = Files.createDirectories(out.resolve("runs"));
        Runner runner = new Runner(launcher, seconds, threads, folder);
        List<Run> runs = new ArrayList<>();
        Map<String, Score> records = new HashMap<>();
        for (Contest contest : contests(folder)) {
            BestKnown.of(contest).ifPresent(score -> records.put(contest.name(), score));
            for (int seed = 1; seed <= seeds; seed++) {
                for (Contestant solver : solvers) {
                    Run run = runner.run(contest, solver, seed);
                    System.err.println(contest.name() + ", seed " + seed + ", " + solver.title + ": "
                            + (run.score() == null
                                    ? run.failure()
                                    : run.score().vehicles() + " routes, "
                                            + ResultTables.fixed(run.score().distance(), 2)));
                    runs.add(run);
                }
            }
        }
        report(new Results(runs, records), seconds);
        return runs.stream()
                        .anyMatch(run -> run.infeasible() || (run.solver() == Contestant.SORTIE && run.score() == null))
                ? 1
                : 0;
    }

    private List<Contest> contests(Path folder) throws IOException {
        Map<String, Contest> contests = new LinkedHashMap<>();
        for (Path file : files()) {
            String name = file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
            if (match.matcher(name).matches() && !contests.containsKey(name)) {
                contests.put(name, contest(name, file, folder));
            }
        }
        if (contests.isEmpty()) {
            throw new InvalidInput(
                    "", null, "no instance was found", "Name a folder or files, and check --match. See --help.");
        }
        return List.copyOf(contests.values());
    }

    private Contest contest(String name, Path file, Path folder) throws IOException {
        try {
            Path given = split.isEmpty()
                    ? file
                    : Files.writeString(
                            folder.resolve(name + ".split.txt"),
                            RescaledDemand.text(Instance.read(Files.readAllBytes(file)), split.get(0), split.get(1)));
            return new Contest(
                    name, given, Instance.read(Files.readAllBytes(given)), rounding, objective, !split.isEmpty());
        } catch (InvalidInput refusal) {
            throw new InvalidInput(file + " " + refusal.field(), refusal.value(), refusal.problem(), refusal.fix());
        }
    }

    private List<Path> files() throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path input : inputs) {
            if (Files.isRegularFile(input)) {
                files.add(input);
            } else if (Files.isDirectory(input)) {
                try (Stream<Path> listed = Files.list(input)) {
                    listed.filter(file -> file.getFileName().toString().matches("(?i)(?!license|readme).*\\.(txt|vrp)"))
                            .sorted()
                            .forEach(files::add);
                }
            } else {
                throw new InvalidInput(input.toString(), null, "there is no such file or folder", "Check the name.");
            }
        }
        return files;
    }

    private void report(Results results, double seconds) throws IOException {
        String title = (results.instances().size()
                        + (results.instances().size() == 1 ? " instance x " : " instances x ") + seeds
                        + (seeds == 1 ? " seed" : " seeds") + " at " + budget + ", " + rounding + " distances"
                        + (objective == Objective.FLEET ? ", fewest vehicles first" : "")
                        + (split.isEmpty() ? "" : ", split demands " + split))
                .toLowerCase(Locale.ROOT);
        ResultTables tables = new ResultTables(results, seconds, gap);
        String markdown = title + "; " + Runtime.getRuntime().availableProcessors() + " cores, Java "
                + Runtime.version().feature() + "\n\n" + tables.markdown();
        Files.writeString(out.resolve("results.md"), markdown);
        Files.writeString(out.resolve("runs.csv"), tables.csv());
        Files.writeString(out.resolve("gap.svg"), GapPlot.svg(results, seconds, title));
        System.out.print(markdown);
        System.err.println("Wrote results.md, runs.csv and gap.svg to " + out);
    }
}

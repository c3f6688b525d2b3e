package dev.sortie.load.peers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The results as Markdown, and every run as CSV. */
record ResultTables(Results results, double budgetSeconds, double targetGap) {
    /** Solomon's R101 is of the family R1, and Homberger's r1_4_4 too. */
    private static final Pattern FAMILY = Pattern.compile("(?i)(L?(?:RC|R|C)[12])[\\d_]+");

    String markdown() {
        return summary() + "\n" + families() + instances() + failures();
    }

    String csv() {
        StringBuilder csv = new StringBuilder("instance,solver,seed,vehicles,distance,gap,seconds\n");
        for (Run run : results.runs()) {
            Score score = run.score();
            csv.append(run.contest().name() + "," + run.solver().title + "," + run.seed() + ",")
                    .append(
                            score == null
                                    ? ",,"
                                    : score.vehicles() + "," + fixed(score.distance(), 2) + ","
                                            + fixed(results.gap(run), 3))
                    .append("," + fixed(run.trace().seconds(), 3) + "\n");
        }
        return csv.toString();
    }

    private String summary() {
        StringBuilder table = head(List.of(
                "solver",
                "solved",
                "mean gap",
                "over seeds",
                "vehicles in all",
                "mean distance",
                "90% of runs within " + targetGap + "%",
                "worst overrun"));
        for (Contestant solver : results.solvers()) {
            List<Run> solved = results.solved(solver);
            DoubleSummaryStatistics spread = results.spread(solver);
            double overrun = results.of(solver).stream()
                    .mapToDouble(run -> run.trace().seconds() - budgetSeconds)
                    .max()
                    .orElse(0);
            table.append(row(List.of(
                    solver.title,
                    solved.size() + " of " + results.of(solver).size(),
                    percent(results.meanGap(solved)),
                    spread.getCount() < 2 ? "" : percent(spread.getMin()) + " to " + percent(spread.getMax()),
                    solved.size() < results.of(solver).size()
                            ? ""
                            : fixed(
                                    mean(solved, Score::vehicles)
                                            * results.instances().size(),
                                    1),
                    fixed(mean(solved, Score::distance), 2),
                    timeToTarget(solver),
                    overrun <= 0
                            ? "none"
                            : fixed(1000 * overrun, 0) + " ms (" + fixed(100 * overrun / budgetSeconds, 1) + "%)")));
        }
        return table.toString();
    }

    private String timeToTarget(Contestant solver) {
        double seconds = results.secondsForNineInTen(solver, targetGap);
        double[] all = results.secondsTo(solver, targetGap);
        return Double.isFinite(seconds)
                ? fixed(seconds, 2) + " s"
                : "no: " + Arrays.stream(all).filter(Double::isFinite).count() + " of " + all.length + " got there";
    }

    private String families() {
        List<String> families = results.instances().stream()
                .map(ResultTables::family)
                .distinct()
                .toList();
        if (families.size() == results.instances().size()) {
            return "";
        }
        StringBuilder table = head(withSolvers("family: mean vehicles / distance, gap"));
        families.forEach(family -> table.append(
                row(cells(List.of(family), run -> family(run.contest().name()).equals(family)))));
        return table + "\n";
    }

    private String instances() {
        StringBuilder table = head(withSolvers("instance", "best known"));
        for (String name : results.instances()) {
            String record = results.record(name)
                    .map(score -> score.vehicles() + " / " + fixed(score.distance(), 2))
                    .orElse("best here");
            table.append(
                    row(cells(List.of(name, record), run -> run.contest().name().equals(name))));
        }
        return table.toString();
    }

    private String failures() {
        return results.runs().stream()
                .filter(run -> run.score() == null)
                .map(run -> "\n- " + run.solver().title + " on " + run.contest().name() + ", seed " + run.seed() + ": "
                        + run.failure())
                .collect(Collectors.joining("", "", "\n"));
    }

    private List<String> cells(List<String> labels, Predicate<Run> included) {
        List<String> cells = new ArrayList<>(labels);
        for (Contestant solver : results.solvers()) {
            List<Run> solved = results.solved(solver).stream().filter(included).toList();
            cells.add(
                    solved.isEmpty()
                            ? "no solution"
                            : fixed(mean(solved, Score::vehicles), 1) + " / " + fixed(mean(solved, Score::distance), 2)
                                    + ", " + percent(results.meanGap(solved)));
        }
        return cells;
    }

    private List<String> withSolvers(String... titles) {
        return Stream.concat(Stream.of(titles), results.solvers().stream().map(solver -> solver.title))
                .toList();
    }

    private static String family(String instance) {
        Matcher named = FAMILY.matcher(instance);
        return named.matches() ? named.group(1).toUpperCase(Locale.ROOT) : instance.replaceFirst("(?<=\\D)\\d.*", "");
    }

    private static double mean(List<Run> solved, ToDoubleFunction<Score> figure) {
        return solved.stream()
                .map(Run::score)
                .filter(Objects::nonNull)
                .mapToDouble(figure)
                .average()
                .orElse(Double.NaN);
    }

    private static StringBuilder head(List<String> titles) {
        return new StringBuilder(row(titles)).append(row(Collections.nCopies(titles.size(), "---")));
    }

    private static String row(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }

    static String percent(double gap) {
        return Double.isNaN(gap) ? "" : fixed(Math.abs(gap) < 0.005 ? 0 : gap, 2) + "%";
    }

    static String fixed(double number, int decimals) {
        return Double.isNaN(number) ? "" : String.format(Locale.ROOT, "%." + decimals + "f", number);
    }
}

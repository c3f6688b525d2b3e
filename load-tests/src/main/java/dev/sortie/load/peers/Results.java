package dev.sortie.load.peers;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** All runs, and the figures drawn from them. Gaps are percentages of the best known cost. */
final class Results {
    private final List<Run> runs;
    private final Map<String, Score> records;
    private final Map<String, Double> references = new HashMap<>();

    /** An instance without an entry in {@code records} is measured against the best of these runs. */
    Results(List<Run> runs, Map<String, Score> records) {
        this.runs = runs;
        this.records = records;
        records.forEach((name, score) -> runs.stream()
                .filter(run -> run.contest().name().equals(name))
                .findFirst()
                .ifPresent(run -> references.put(name, score.cost(run.contest()))));
        for (Run run : runs) {
            if (run.score() != null && !records.containsKey(run.contest().name())) {
                references.merge(run.contest().name(), run.score().cost(run.contest()), Math::min);
            }
        }
    }

    List<Run> runs() {
        return runs;
    }

    List<Contestant> solvers() {
        return runs.stream().map(Run::solver).distinct().toList();
    }

    List<String> instances() {
        return runs.stream().map(run -> run.contest().name()).distinct().toList();
    }

    Optional<Score> record(String instance) {
        return Optional.ofNullable(records.get(instance));
    }

    List<Run> of(Contestant solver) {
        return runs.stream().filter(run -> run.solver() == solver).toList();
    }

    List<Run> solved(Contestant solver) {
        return of(solver).stream().filter(run -> run.score() != null).toList();
    }

    double gap(Run run) {
        return run.score() == null ? Double.NaN : gap(run, run.score().cost(run.contest()));
    }

    /** NaN if there are no runs. */
    double meanGap(List<Run> solved) {
        return solved.stream().mapToDouble(this::gap).average().orElse(Double.NaN);
    }

    /** Of the mean gap, from seed to seed. */
    DoubleSummaryStatistics spread(Contestant solver) {
        return solved(solver).stream().collect(Collectors.groupingBy(Run::seed)).values().stream()
                .mapToDouble(this::meanGap)
                .summaryStatistics();
    }

    /** Infinity until each run that ends with a solution has a first one. */
    double meanGapAt(Contestant solver, double seconds) {
        return solved(solver).stream()
                .mapToDouble(run -> gap(run, run.trace().costAt(seconds)))
                .average()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** When each run first came within a gap, in rising order; infinity for those that never did. */
    double[] secondsTo(Contestant solver, double gap) {
        return of(solver).stream()
                .mapToDouble(run -> run.score() == null
                        ? Double.POSITIVE_INFINITY
                        : run.trace().secondsTo(reference(run) * (1 + gap / 100)))
                .sorted()
                .toArray();
    }

    /** The time by which nine runs in ten had come within a gap. */
    double secondsForNineInTen(Contestant solver, double gap) {
        double[] seconds = secondsTo(solver, gap);
        return seconds[(9 * seconds.length + 9) / 10 - 1];
    }

    private double gap(Run run, double cost) {
        return 100 * (cost / reference(run) - 1);
    }

    private double reference(Run run) {
        return references.getOrDefault(run.contest().name(), Double.NaN);
    }
}

package dev.sortie.load.peers;

import dev.sortie.formats.classic.Objective;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Looks up an instance's record: in {@code bks.csv} beside it, or else by measuring {@code NAME.sol}. */
final class BestKnown {
    private BestKnown() {}

    static Optional<Score> of(Contest contest) throws IOException {
        if (contest.split()) {
            return Optional.empty();
        }
        Optional<Score> listed = listed(contest, contest.file().resolveSibling("bks.csv"));
        Path solution = contest.file().resolveSibling(contest.name() + ".sol");
        if (listed.isPresent() || !Files.exists(solution)) {
            return listed;
        }
        try {
            return Optional.of(Recheck.of(contest, Files.readString(solution)));
        } catch (Recheck.Infeasible underOtherRounding) {
            return Optional.empty();
        }
    }

    private static Optional<Score> listed(Contest contest, Path table) throws IOException {
        if (!Files.exists(table)) {
            return Optional.empty();
        }
        try (CSVParser rows = CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(table))) {
            return rows.stream()
                    .filter(row -> row.get(0).equalsIgnoreCase(contest.name()))
                    .flatMap(row -> columns(contest).stream().flatMap(pair -> score(row, pair).stream()))
                    .findFirst();
        }
    }

    /** Pairs of columns, for vehicles and distance, from the most fitting to the least. */
    private static List<List<String>> columns(Contest contest) {
        List<String> plain = List.of("vehicles", "distance");
        List<String> fleetFirst = List.of("sintef_vehicles", "sintef_distance");
        return switch (contest.rounding()) {
            case NEAREST -> List.of(plain);
            case DIMACS -> List.of(List.of("dimacs_routes", "dimacs_distance"), plain);
            case EXACT ->
                contest.objective() == Objective.FLEET
                        ? List.of(fleetFirst, plain)
                        : List.of(
                                List.of("double_distance_only_vehicles", "double_distance_only"),
                                List.of("routes", "recomputed_unrounded"),
                                fleetFirst,
                                plain);
        };
    }

    private static Optional<Score> score(CSVRecord row, List<String> pair) {
        return pair.stream()
                        .allMatch(
                                column -> row.isSet(column) && !row.get(column).isBlank())
                ? Optional.of(
                        new Score(Integer.parseInt(row.get(pair.get(0))), Double.parseDouble(row.get(pair.get(1)))))
                : Optional.empty();
    }
}

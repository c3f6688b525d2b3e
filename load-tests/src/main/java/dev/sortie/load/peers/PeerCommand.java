package dev.sortie.load.peers;

import dev.sortie.formats.classic.Instance;
import dev.sortie.formats.classic.Objective;
import dev.sortie.formats.classic.Rounding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One peer on one instance, with the options and the output of {@code sortie solve}. */
@Command(name = "peer", hidden = true)
final class PeerCommand implements Callable<Integer> {
    @Parameters(index = "0")
    private Contestant peer = Contestant.JSPRIT;

    @Parameters(index = "1")
    private Path file = Path.of("");

    @Option(names = "--seconds")
    private double seconds = 1;

    @Option(names = "--seed")
    private long seed = 1;

    @Option(names = "--rounding")
    private Rounding rounding = Rounding.EXACT;

    @Option(names = "--objective")
    private Objective objective = Objective.DISTANCE;

    @Option(names = "--trace", required = true)
    private Path trace = Path.of("");

    @Override
    public Integer call() throws IOException {
        Contest contest = new Contest("", file, Instance.read(Files.readAllBytes(file)), rounding, objective, false);
        double[][] distances = new double[contest.size()][contest.size()];
        for (int from = 0; from < contest.size(); from++) {
            for (int to = 0; to < contest.size(); to++) {
                distances[from][to] = contest.distance(from, to);
            }
        }
        BiFunction<Stopwatch, Long, List<List<Integer>>> solver = peer == Contestant.JSPRIT
                ? new JspritPeer(contest, distances)::solve
                : new OrToolsPeer(contest, distances)::solve;
        Stopwatch watch = new Stopwatch(seconds);
        List<List<Integer>> routes = solver.apply(watch, seed);
        Files.writeString(trace, watch.stop().csv());
        for (int i = 0; i < routes.size(); i++) {
            System.out.println("Route #" + (i + 1) + ": "
                    + routes.get(i).stream().map(String::valueOf).collect(Collectors.joining(" ")));
        }
        return routes.isEmpty() ? 1 : 0;
    }
}

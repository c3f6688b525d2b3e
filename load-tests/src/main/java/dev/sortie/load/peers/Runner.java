package dev.sortie.load.peers;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs a solver in a fresh JVM of its own, keeps what it printed, and rechecks that. */
record Runner(Path launcher, double seconds, @Nullable Integer threads, Path folder) {
    /** A run is given up this long after its budget. The first one of Sortie may include its build. */
    private static final long PATIENCE_SECONDS = 600;

    Run run(Contest contest, Contestant solver, int seed) throws IOException, InterruptedException {
        String stem = contest.name() + "." + solver.name().toLowerCase(Locale.ROOT) + "." + seed;
        Path solution = folder.resolve(stem + ".sol");
        Path trace = folder.resolve(stem + ".csv");
        Path log = folder.resolve(stem + ".log");
        Files.deleteIfExists(trace);
        List<String> command = solver == Contestant.SORTIE ? sortie(contest) : peer(solver);
        command.addAll(List.of(
                contest.file().toString(),
                "--seed",
                String.valueOf(seed),
                "--trace",
                trace.toString(),
                "--rounding",
                contest.rounding().name(),
                "--objective",
                contest.objective().name()));
        Process process = new ProcessBuilder(command)
                .redirectOutput(solution.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            boolean ended = process.waitFor((long) seconds + PATIENCE_SECONDS, TimeUnit.SECONDS);
            Trace points = ended && Files.exists(trace) ? Trace.parse(Files.readAllLines(trace)) : new Trace(List.of());
            if (!ended || process.exitValue() != 0) {
                return new Run(
                        contest,
                        solver,
                        seed,
                        null,
                        (points.points().isEmpty() ? "failed; see " + log : "no solution"),
                        false,
                        points);
            }
            try {
                return new Run(
                        contest, solver, seed, Recheck.of(contest, Files.readString(solution)), "", false, points);
            } catch (Recheck.Infeasible broken) {
                return new Run(contest, solver, seed, null, "infeasible: " + broken.getMessage(), true, points);
            }
        } finally {
            process.destroyForcibly();
        }
    }

    private List<String> sortie(Contest contest) {
        List<String> command = new ArrayList<>(List.of(
                launcher.toString(),
                "solve",
                "--output",
                "sol",
                "--budget",
                BigDecimal.valueOf(seconds).toPlainString() + "s"));
        if (contest.split()) {
            command.add("--split");
        }
        if (threads != null) {
            command.addAll(List.of("--threads", threads.toString()));
        }
        return command;
    }

    private List<String> peer(Contestant solver) {
        return new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Xms256m",
                "-cp",
                System.getProperty("java.class.path"),
                Peers.class.getName(),
                "peer",
                solver.name(),
                "--seconds",
                String.valueOf(seconds)));
    }
}

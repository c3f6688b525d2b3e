package dev.sortie.solver.search;

import dev.sortie.model.Request;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Planner;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One new request among 1,000 published stops and 100 vehicles, with the percentiles of its time. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the setup first.
public class InsertionBenchmark {
    private static final int STOPS = 1000;
    private static final int NEWCOMERS = 64;

    @Param({"false", "true"})
    public boolean rich;

    private final List<Problem> problems = new ArrayList<>();
    private int turn;

    @Setup
    public void plan() {
        Problem problem = Towns.of(STOPS, rich, 1);
        Solution published = Search.improve(problem, Solution.EMPTY, Budget.steps(20_000, 1), progress -> {});
        for (Demand other : Towns.of(STOPS, rich, 2).demands().subList(0, NEWCOMERS)) {
            List<Demand> demands = new ArrayList<>(problem.demands());
            demands.add(Demand.of(Request.of("new", other.request().work())));
            problems.add(problem.withDemands(demands).withPublished(published));
        }
    }

    /** Compiles the problem, reads the routes in, inserts the request and writes the routes out. */
    @Benchmark
    public Solution insert() {
        Problem problem = problems.get(turn++ % NEWCOMERS);
        return Search.repair(problem, problem.published());
    }

    /** The same, and the plain evaluator then checks the whole plan. */
    @Benchmark
    public Checked insertAndCheck() {
        Problem problem = problems.get(turn++ % NEWCOMERS);
        return Planner.repair(problem, problem.published());
    }
}

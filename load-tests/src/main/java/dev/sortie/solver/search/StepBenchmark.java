package dev.sortie.solver.search;

import dev.sortie.solver.Solution;
import dev.sortie.solver.search.annealing.Annealer;
import dev.sortie.solver.search.annealing.Cooling;
import dev.sortie.solver.search.routes.WorkingPlan;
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

/** One search step, on a plain problem and with soft deadlines, two commodities and time-of-day speeds all on. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 8, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the setup first.
public class StepBenchmark {
    @Param({"100", "1000"})
    public int stops;

    @Param({"false", "true"})
    public boolean rich;

    private Annealer annealer;
    private double temperature;

    @Setup
    public void plan() {
        WorkingPlan first = Search.repaired(Towns.of(stops, rich, 1), Solution.EMPTY, () -> false);
        annealer = new Annealer(first, 1);
        temperature = new Cooling(first).at(0.6, 1000.0 * stops, 0);
    }

    @Benchmark
    public double step() {
        annealer.step(temperature);
        return annealer.cost;
    }
}

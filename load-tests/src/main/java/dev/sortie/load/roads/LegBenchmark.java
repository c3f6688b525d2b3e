package dev.sortie.load.roads;

import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.Legs;
import dev.sortie.travel.Travel;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Times the legs of a route one after another, as the search does, among places in a square of 20 km. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(LegBenchmark.LEGS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the setup first.
public class LegBenchmark {
    static final int LEGS = 40;

    @Param({"0", "4"})
    public int slowedCircles;

    private final double[] free = new double[LEGS];
    private Legs legs;

    @Setup
    public void prepare() {
        Random random = new Random(1);
        Supplier<Location> place = () -> new Location.Geo(42 + random.nextDouble(0.18), 1 + random.nextDouble(0.24));
        List<Location> places = Stream.generate(place).limit(LEGS + 1).toList();
        List<TravelChange> changes = IntStream.range(0, slowedCircles)
                .mapToObj(i -> new TravelChange("c" + i, null, null, 0.5, new Area.Circle(place.get(), 1000), false))
                .toList();
        Profile profile = new Profile(
                new Profile.Line(60, 1),
                List.of(
                        new Profile.SpeedFactor(LocalTime.of(7, 0), 0.6),
                        new Profile.SpeedFactor(LocalTime.of(9, 0), 1)));
        legs = Travel.of(Operation.of("bench", Map.of("van", profile), Map.of(), List.of()), changes)
                .legs("van", places);
        Arrays.setAll(free, i -> legs.seconds(i, i + 1));
    }

    @Benchmark
    public double arrival() {
        double time = Day.START;
        for (int i = 0; i < LEGS; i++) {
            time = legs.arrival(i, i + 1, time, free[i]);
        }
        return time;
    }

    @Benchmark
    public double greatCircleSeconds() {
        double sum = 0;
        for (int i = 0; i < LEGS; i++) {
            sum += legs.seconds(i, i + 1);
        }
        return sum;
    }
}

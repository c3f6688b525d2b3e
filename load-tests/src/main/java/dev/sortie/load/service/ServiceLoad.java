package dev.sortie.load.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.load.rig.City;
import dev.sortie.load.rig.Instance;
import dev.sortie.load.rig.Kafka;
import dev.sortie.load.rig.RigOptions;
import dev.sortie.load.rig.RouteWatch;
import dev.sortie.load.rig.Wait;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Loads one instance and its embedded broker, and reports how it holds up. */
@Command(
        name = "ServiceLoad",
        mixinStandardHelpOptions = true,
        description = "Measures the service under a steady load, beside a pass-through of the same topics.",
        showDefaultValues = true,
        sortOptions = false)
public final class ServiceLoad implements Callable<Integer> {
    @Option(names = "--operations", description = "Operations, each of the size and with the rates below.")
    private int operations = 1;

    @Option(names = "--vehicles")
    private int vehicles = 100;

    @Option(names = "--stops", description = "Open stops.")
    private int stops = 1000;

    @Option(names = "--cargo", description = "What the requests ask for: ${COMPLETION-CANDIDATES}.")
    private City.Cargo cargo = City.Cargo.PARCELS;

    @Option(names = "--fixes", description = "GPS fixes a second.")
    private double fixes = 1000;

    @Option(names = "--requests", description = "New requests a second, and as many cancellations.")
    private double requests = 10;

    @Option(names = "--warm-up", description = "Seconds of load before the measurement.")
    private int warmUp = 40;

    @Option(names = "--seconds", description = "Seconds of measurement.")
    private int seconds = 30;

    @Option(names = "--pass-through", description = "Seconds for which the pass-through is measured; 0 leaves it out.")
    private int passThrough = 15;

    @Option(names = "--every", description = "Seconds between lines of the report.")
    private int every = 10;

    @Option(names = "--heap", description = "Add the live heap to each line. Each reading pauses the service.")
    private boolean heap;

    @Mixin
    private RigOptions rig = new RigOptions();

    public static void main(String[] args) {
        RigOptions.execute(new ServiceLoad(), args);
    }

    @Override
    public Integer call() throws IOException {
        Path folder = rig.newFolder("load");
        try (Instance sortie = Instance.alone(rig.launcher(), folder.resolve("sortie"))) {
            sortie.awaitReady();
            double emptyHeap = sortie.liveHeapMegabytes();
            Histogram floor = passThrough == 0 ? null : measurePassThrough(sortie.kafka(), folder);
            Histogram loaded = measure(sortie);
            System.out.printf(
                    "live heap: %.0f MB, of which %.0f MB before any operation%n",
                    sortie.liveHeapMegabytes(), emptyHeap);
            summarize("sortie", loaded, folder);
            if (floor != null) {
                summarize("pass-through", floor, folder);
                System.out.printf(
                        "ratio: p50 %.1f, p99 %.1f%n",
                        millis(loaded, 50) / millis(floor, 50), millis(loaded, 99) / millis(floor, 99));
            }
        }
        return 0;
    }

    @SuppressWarnings("try") // The pass-through only has to be running.
    private Histogram measurePassThrough(String servers, Path folder) throws IOException {
        try (var unused = new PassThrough(servers, folder);
                var watch = new RouteWatch(servers, PassThrough.TOPICS);
                var traffic = new Traffic(servers, PassThrough.TOPICS, watch, cities(), fixes, requests)) {
            Wait.sleep(Duration.ofSeconds(Math.min(warmUp, passThrough)));
            traffic.takeLatencies();
            Wait.sleep(Duration.ofSeconds(passThrough));
            return traffic.takeLatencies();
        }
    }

    private Histogram measure(Instance sortie) throws IOException {
        List<City> cities = cities();
        cities.forEach(city -> city.open(sortie, stops));
        var total = new Histogram(3);
        try (var watch = new RouteWatch(sortie.kafka(), Kafka.TOPICS);
                var traffic = new Traffic(sortie.kafka(), Kafka.TOPICS, watch, cities, fixes, requests)) {
            System.out.println(
                    "second  fixes/s  fix lag ms  p50 ms  p99 ms  unanswered  revisions/s  searches/s  cores  open"
                            + (heap ? "  heap MB" : ""));
            Reading before = Reading.of(sortie, traffic, watch);
            for (int second = -warmUp; second < seconds; ) {
                int step = Math.min(every, (second < 0 ? 0 : seconds) - second);
                Wait.sleep(Duration.ofSeconds(step));
                second += step;
                Histogram latencies = traffic.takeLatencies();
                if (second > 0) {
                    total.add(latencies);
                }
                Reading now = Reading.of(sortie, traffic, watch);
                double elapsed = (now.nanos - before.nanos) / 1e9;
                System.out.printf(
                        "%6d %8.0f %11d %7.0f %7.0f %11d %12.0f %11.1f %6.2f %5.0f%s%n",
                        second,
                        (now.fixes - before.fixes) / elapsed,
                        fixLagMillis(sortie, cities),
                        millis(latencies, 50),
                        millis(latencies, 99),
                        traffic.unanswered(),
                        (now.revisions - before.revisions) / elapsed,
                        (now.searches - before.searches) / elapsed,
                        (now.cpuSeconds - before.cpuSeconds) / elapsed,
                        sortie.metric("sortie_requests_open"),
                        heap ? " %8.1f".formatted(sortie.liveHeapMegabytes()) : "");
                before = now;
            }
            watch.faults().forEach(System.out::println);
        }
        return total;
    }

    private record Reading(long nanos, long fixes, long revisions, double searches, double cpuSeconds) {
        static Reading of(Instance sortie, Traffic traffic, RouteWatch watch) {
            return new Reading(
                    System.nanoTime(),
                    traffic.fixesSent(),
                    watch.revisions(),
                    sortie.metric("sortie_solve_seconds_count"),
                    sortie.cpuTime().toMillis() / 1e3);
        }
    }

    /** The age of the newest fix that the service shows, at its worst over the operations. */
    private static long fixLagMillis(Instance sortie, List<City> cities) {
        long worst = 0;
        for (City city : cities) {
            Instant asked = Instant.now();
            JsonNode at = sortie.get(city.path() + "/vehicles/v0")
                    .json()
                    .path("position")
                    .path("at");
            worst = Math.max(
                    worst,
                    at.isTextual()
                            ? Duration.between(Instant.parse(at.asText()), asked)
                                    .toMillis()
                            : 0);
        }
        return worst;
    }

    private List<City> cities() {
        return IntStream.range(0, operations)
                .mapToObj(index -> new City("city" + index, vehicles, index, cargo))
                .toList();
    }

    private static void summarize(String name, Histogram latencies, Path folder) throws IOException {
        System.out.printf(
                "%s: %d requests, p50 %.0f ms, p90 %.0f ms, p99 %.0f ms, worst %.0f ms%n",
                name,
                latencies.getTotalCount(),
                millis(latencies, 50),
                millis(latencies, 90),
                millis(latencies, 99),
                millis(latencies, 100));
        try (var file = new PrintStream(folder.resolve(name + ".hgrm").toFile(), UTF_8)) {
            latencies.outputPercentileDistribution(file, 1000.0);
        }
    }

    private static double millis(Histogram micros, double percentile) {
        return micros.getValueAtPercentile(percentile) / 1000.0;
    }
}

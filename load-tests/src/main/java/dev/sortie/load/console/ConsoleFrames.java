package dev.sortie.load.console;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import dev.sortie.cli.demo.FleetDriver;
import dev.sortie.cli.demo.Radio;
import dev.sortie.cli.demo.SimulatedFleet;
import dev.sortie.model.Anchor;
import dev.sortie.model.Commodity;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.Tracking;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import dev.sortie.stream.Topics;
import dev.sortie.travel.Atlas;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/**
 * Times the console's frames in headless Chromium while a small fleet drives, and then a large one. The arguments are
 * the HTTP and Kafka ports of a service on this machine (default: 8080 and 9092).
 */
public final class ConsoleFrames {
    private static final String OPERATION = "console-frames";
    private static final int SETTLE_MILLIS = 10_000;
    private static final int MEASURE_MILLIS = 10_000;

    private static final String GAPS_BETWEEN_FRAMES = """
            millis => new Promise(resolve => {
              const times = [];
              const frame = time => {
                times.push(time);
                if (time - times[0] < millis) requestAnimationFrame(frame);
                else resolve(times.slice(1).map((next, i) => next - times[i]));
              };
              requestAnimationFrame(frame);
            })""";

    private ConsoleFrames() {}

    public static void main(String[] args) throws IOException {
        System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
        String url = "http://127.0.0.1:" + (args.length > 0 ? Integer.parseInt(args[0]) : 8080);
        String kafka = "127.0.0.1:" + (args.length > 1 ? Integer.parseInt(args[1]) : 9092);
        var settings = new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1"));
        Path chromium = Path.of(System.getenv().getOrDefault("SORTIE_CHROMIUM", "/usr/bin/chromium"));
        try (Playwright playwright = Playwright.create(settings)) {
            Browser browser = playwright
                    .chromium()
                    .launch(new BrowserType.LaunchOptions()
                            .setExecutablePath(chromium)
                            .setArgs(List.of("--disable-gpu")));
            System.out.println("vehicles  stops  frames/s  p50 ms  p95 ms  p99 ms");
            double small = measure(browser, url, kafka, 10);
            double large = measure(browser, url, kafka, 200);
            System.out.printf(
                    Locale.ROOT, "The large fleet gets %.0f%% of the small one's frames.%n", 100 * large / small);
        }
    }

    /** Prints one row, and gives its frames a second. */
    private static double measure(Browser browser, String url, String kafka, int vehicles) throws IOException {
        Scenario scenario = scenario(vehicles);
        AtomicBoolean stop = new AtomicBoolean();
        try (Radio radio = new Radio(Map.of("bootstrap.servers", kafka), new Topics("sortie."));
                Page page = browser.newPage(new Browser.NewPageOptions().setViewportSize(1440, 900))) {
            FleetDriver driver = new FleetDriver(radio);
            driver.open(new SimulatedFleet(scenario, Collections.emptyIterator(), Atlas.withoutMap(), url, null));
            var driving = CompletableFuture.runAsync(() -> {
                try {
                    driver.drive(stop::get, revision -> {}, System.err::println);
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
            try {
                page.navigate(url + "/?operation=" + OPERATION);
                page.locator(".lane").nth(vehicles - 1).waitFor();
                page.waitForTimeout(SETTLE_MILLIS);
                double[] gaps = ((List<?>) requireNonNull(page.evaluate(GAPS_BETWEEN_FRAMES, MEASURE_MILLIS)))
                        .stream()
                                .mapToDouble(gap -> ((Number) gap).doubleValue())
                                .sorted()
                                .toArray();
                double rate = gaps.length * 1000.0 / MEASURE_MILLIS;
                System.out.printf(
                        Locale.ROOT,
                        "%8d  %5d  %8.1f  %6.0f  %6.0f  %6.0f%n",
                        vehicles,
                        scenario.requests().size(),
                        rate,
                        gaps[gaps.length / 2],
                        gaps[gaps.length * 95 / 100],
                        gaps[gaps.length * 99 / 100]);
                return rate;
            } finally {
                stop.set(true);
                driving.join();
                page.request().delete(url + "/v1/operations/" + OPERATION);
            }
        }
    }

    /** Each vehicle has goods for exactly ten stops, so all of them drive, in real time. */
    private static Scenario scenario(int vehicles) {
        Random random = new Random(1);
        Operation operation = new Operation(
                OPERATION,
                ZoneOffset.UTC,
                Map.of("van", Profile.line(40)),
                Map.of("box", new Commodity(Map.of("boxes", 1.0))),
                List.of(),
                Map.of(),
                0,
                Operation.DEFAULT_CHANGE_COST,
                null,
                0,
                true,
                Tracking.DEFAULT);
        List<Vehicle> fleet = IntStream.range(0, vehicles)
                .mapToObj(i -> Vehicle.of("van-" + i, "van", new Anchor.At(place(random))).toBuilder()
                        .load(Map.of("box", 10L))
                        .build())
                .toList();
        List<Request> requests = IntStream.range(0, 10 * vehicles)
                .mapToObj(i -> Request.of(
                        "r" + i,
                        new Work.Need(
                                new Site(place(random), List.of(), null, 300, 0), Map.of("box", 1L), Map.of(), false)))
                .toList();
        return new Scenario(operation, Instant.now(), fleet, requests, List.of(), List.of());
    }

    private static Location place(Random random) {
        return new Location.Geo(random.nextDouble(39.0, 39.3), random.nextDouble(-3.6, -2.9));
    }
}

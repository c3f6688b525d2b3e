package dev.sortie.cli;

import dev.sortie.cli.demo.FleetDriver;
import dev.sortie.cli.demo.Radio;
import dev.sortie.cli.demo.RevisionLine;
import dev.sortie.cli.demo.SimulatedFleet;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Operation;
import dev.sortie.model.Revision;
import dev.sortie.simulation.demo.DemoOperation;
import dev.sortie.simulation.demo.FloodRelief;
import dev.sortie.simulation.demo.MailCouriers;
import dev.sortie.simulation.demo.Terrain;
import dev.sortie.stream.Service;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sortie demo}. */
@Command(
        name = "demo",
        description = "Runs the service with a simulated relief fleet and a simulated courier fleet, until Ctrl-C.",
        sortOptions = false)
final class DemoCommand implements Callable<Integer> {
    private static final int MOST_RATE = 600;
    private static final int LINES_BETWEEN_REMINDERS = 40;
    private static final int SHUTDOWN_SECONDS = 30;

    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private ServiceOptions options = new ServiceOptions();

    @Option(
            names = "--rate",
            paramLabel = "N",
            description = "How many times as fast as real time the day runs (default: 40).")
    private double rate = 40;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Chooses the places, requests and incidents (default: 1).")
    private long seed = 1;

    private volatile boolean stopping;
    private long lines;

    @Override
    public Integer call() throws IOException {
        if (!(rate >= 1 && rate <= MOST_RATE)) {
            throw new InvalidInput("--rate", String.valueOf(rate), "out of range", "Give 1 to " + MOST_RATE + ".");
        }
        Path scratch = Files.createTempDirectory("sortie-demo");
        var ended = new CompletableFuture<Boolean>();
        // Ctrl-C stops the service by a hook of its own. This one holds the process until the scratch folder is gone.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            stopping = true;
            ended.completeOnTimeout(false, SHUTDOWN_SECONDS, TimeUnit.SECONDS).join();
        }));
        try {
            System.err.println("Starting Sortie...");
            try (Service service = Service.start(options.settings(scratch))) {
                run(service);
            }
        } catch (IOException | RuntimeException failure) {
            if (!stopping) {
                throw failure;
            }
        } finally {
            Utils.delete(scratch.toFile());
            ended.complete(true);
        }
        return 0;
    }

    private void run(Service service) throws IOException {
        Terrain terrain = new Terrain(service.maps().roads().orElse(null));
        var clock =
                new Operation.Clock(LocalDate.now(ZoneOffset.UTC).atTime(8, 0).toInstant(ZoneOffset.UTC), rate);
        try (Radio radio = new Radio(service.kafkaSettings(), service.topics())) {
            FleetDriver driver = new FleetDriver(radio);
            for (DemoOperation operation :
                    List.of(new FloodRelief(terrain, clock, seed), new MailCouriers(terrain, clock, seed))) {
                driver.open(new SimulatedFleet(
                        operation.opening(),
                        operation.events(),
                        service.maps().exactAtlas(),
                        service.url(),
                        System.getenv("SORTIE_KEY")));
            }
            System.err.printf(
                    Locale.ROOT,
                    """

                    A relief fleet and a courier fleet are at work, %.0f times as fast as real time.

                      Console        %s/
                      Driver's page  %<s/driver.html
                      API            %<s/q/openapi
                      Kafka          %s

                    Each line below is a revised route, read from the topic %s. Ctrl-C ends the demo.

                    """,
                    rate,
                    service.url(),
                    service.kafka(),
                    service.topics().routes());
            driver.drive(() -> stopping, revision -> print(revision, service.url()), System.err::println);
        }
    }

    private void print(Revision revision, String url) {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        out.println(RevisionLine.of(revision));
        out.flush();
        if (++lines % LINES_BETWEEN_REMINDERS == 0) {
            System.err.println("-- Watch it at " + url + "/ --");
        }
    }
}

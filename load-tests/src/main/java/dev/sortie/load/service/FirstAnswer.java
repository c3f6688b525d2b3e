package dev.sortie.load.service;

import dev.sortie.load.rig.City;
import dev.sortie.load.rig.Instance;
import dev.sortie.load.rig.RigOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.HdrHistogram.Histogram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Compares how long a new request waits for its answer in a relief operation and in one of plain visits, on one instance. */
@Command(
        name = "FirstAnswer",
        mixinStandardHelpOptions = true,
        description = "Times POST /requests with finite stock of 20 commodities, beside plain visits.",
        showDefaultValues = true,
        sortOptions = false)
public final class FirstAnswer implements Callable<Integer> {
    @Option(names = "--vehicles")
    private int vehicles = 100;

    @Option(names = "--stops", description = "Open stops.")
    private int stops = 1000;

    @Option(names = "--requests", description = "Requests timed in each operation, after as many that warm it up.")
    private int requests = 150;

    @Mixin
    private RigOptions rig = new RigOptions();

    public static void main(String[] args) {
        RigOptions.execute(new FirstAnswer(), args);
    }

    @Override
    public Integer call() throws IOException {
        Path folder = rig.newFolder("first-answer");
        try (Instance sortie = Instance.alone(rig.launcher(), folder.resolve("sortie"))) {
            sortie.awaitReady();
            City plain = new City("plain", vehicles, 1, City.Cargo.NONE);
            City relief = new City("relief", vehicles, 1, City.Cargo.RELIEF);
            plain.open(sortie, stops);
            relief.open(sortie, stops);
            Histogram plainMicros = new Histogram(3);
            Histogram reliefMicros = new Histogram(3);
            for (int i = -requests; i < requests; i++) {
                if (i == 0) {
                    plainMicros.reset();
                    reliefMicros.reset();
                }
                plainMicros.recordValue(answerMicros(sortie, plain));
                reliefMicros.recordValue(answerMicros(sortie, relief));
            }
            for (double percentile : new double[] {50, 90}) {
                double visits = plainMicros.getValueAtPercentile(percentile) / 1000.0;
                double stock = reliefMicros.getValueAtPercentile(percentile) / 1000.0;
                System.out.printf(
                        "p%.0f: plain visits %.1f ms, finite stock %.1f ms, ratio %.2f%n",
                        percentile, visits, stock, stock / visits);
            }
        }
        return 0;
    }

    /** Times one request, and then cancels the oldest to keep the operation at its size. */
    private static long answerMicros(Instance sortie, City city) {
        String id = city.nextRequestId();
        String request = city.request(id);
        long began = System.nanoTime();
        Instance.Answer answer =
                sortie.send("POST", city.path() + "/requests", request).join();
        long micros = (System.nanoTime() - began) / 1000;
        if (answer.status() != 201 || answer.json().path("status").asText().equals("unassigned")) {
            throw new IllegalStateException(id + " was not planned: " + answer);
        }
        sortie.send("DELETE", city.path() + "/requests/" + city.replaceOldest(id), null)
                .join();
        return micros;
    }
}

package dev.sortie.load.tables;

import dev.sortie.load.rig.Instance;
import dev.sortie.load.rig.RigOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times the preview of large tables over HTTP, beside that of the same number of requests in JSON. */
@Command(
        name = "TablePreview",
        mixinStandardHelpOptions = true,
        description = "Times POST /requests?preview=true for generated tables.",
        showDefaultValues = true,
        sortOptions = false)
public final class TablePreview implements Callable<Integer> {
    private static final String PATH = "/v1/operations/tables";
    private static final String OPERATION = """
            {"profiles": {"truck": {"speedKph": 40}}, "commodities": {"water": {"size": {"kg": 12}}},
             "depots": [{"id": "base", "location": {"lat": 42.5, "lon": 1.5}}]}""";

    @Option(names = "--rows")
    private int rows = 10_000;

    @Option(names = "--repeats", description = "Previews of each kind after the first.")
    private int repeats = 3;

    @Mixin
    private RigOptions rig = new RigOptions();

    public static void main(String[] args) {
        RigOptions.execute(new TablePreview(), args);
    }

    @Override
    public Integer call() throws IOException {
        String own = table(
                "id,name,lat,lon,priority,deadline,deliver water",
                i -> "r%d,Site %d,%s,B,2099-04-03 14:30,%d".formatted(i, i, degrees(i, ","), 1 + i % 50));
        String other = table(
                "Customer;GPS;Urgency;Delivery date;Time window;Water (kg);Mobile;Checked by",
                i -> "Site %d;%s 900 5;Medium;25/04/2099;%d:00-%d:30;%d;0%d;desk"
                        .formatted(i, degrees(i, " "), i % 20, i % 20 + 2, 1 + i % 500, 600_000 + i));
        String faulty =
                table("id,name,lat,lon,deliver water", i -> "r%d,Site %d,%s,many".formatted(i, i, degrees(i, ",")));
        String json = IntStream.range(0, rows)
                .mapToObj(i ->
                        "{\"id\": \"r%d\", \"name\": \"Site %d\", \"location\": {\"lat\": %s}, \"deadline\": \"2099-04-03T14:30:00Z\", \"deliver\": {\"water\": 5}}"
                                .formatted(i, i, degrees(i, ", \"lon\": ")))
                .collect(Collectors.joining(",", "[", "]"));

        try (Instance sortie =
                Instance.alone(rig.launcher(), rig.newFolder("table-preview").resolve("sortie"))) {
            sortie.awaitReady();
            sortie.write("PUT", PATH, OPERATION);
            System.out.printf(
                    "The first preview after the start, of other titles: %.2f s%n", seconds(sortie, other, 200));
            double plain = median(sortie, json, 200);
            report("JSON", plain, plain);
            report("Sortie's own titles", median(sortie, own, 200), plain);
            report("other titles, no ids, units and dates to convert", median(sortie, other, 200), plain);
            report("a fault in every row", median(sortie, faulty, 400), plain);
        }
        return 0;
    }

    private String table(String titles, IntFunction<String> row) {
        String text = titles + "\n" + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n"));
        return "{\"table\": \"" + Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8)) + "\"}";
    }

    private static String degrees(int row, String between) {
        return String.format(
                Locale.ROOT, "%.5f%s%.5f", 42.4 + row % 100 * 0.002, between, 1.4 + row / 100 % 100 * 0.002);
    }

    private double median(Instance sortie, String body, int status) {
        seconds(sortie, body, status);
        return IntStream.range(0, repeats)
                .mapToDouble(i -> seconds(sortie, body, status))
                .sorted()
                .toArray()[repeats / 2];
    }

    private double seconds(Instance sortie, String body, int status) {
        long began = System.nanoTime();
        Instance.Answer answer =
                sortie.send("POST", PATH + "/requests?preview=true", body).join();
        double seconds = (System.nanoTime() - began) / 1e9;
        if (answer.status() != status || answer.json().findPath("rows").size() != rows) {
            throw new IllegalStateException("The preview answered " + answer.status() + " without every row.");
        }
        return seconds;
    }

    private static void report(String what, double seconds, double plain) {
        System.out.printf("%s: %.2f s, %.1f times JSON%n", what, seconds, seconds / plain);
    }
}

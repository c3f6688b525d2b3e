package dev.sortie.travel.roads;

import com.graphhopper.GraphHopper;
import com.graphhopper.config.Profile;
import com.graphhopper.routing.WeightingFactory;
import dev.sortie.model.InvalidInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Imports a map file once, and from then on loads the graph from a folder named after the file's content. */
final class MapImport {
    /** Raised whenever an import would come out differently, so that older caches are passed over. */
    private static final int FORMAT = 1;

    /** Smaller pieces of network, such as a gated yard, are not snapped to. The largest is always kept. */
    private static final int FEWEST_EDGES = 50;

    private MapImport() {}

    static GraphHopper open(Path file, Path cacheFolder, Consumer<String> progress) {
        Path cache = cacheFolder.resolve("v" + FORMAT + "-" + MapFile.fingerprint(file));
        try {
            if (Files.isDirectory(cache)) {
                GraphHopper cached = load(cache);
                if (cached != null) {
                    progress.accept("Map " + file.getFileName() + ": loaded from " + cache);
                    return cached;
                }
                progress.accept("Map " + file.getFileName() + ": its cache is damaged and will be made again");
                delete(cache);
            }
            MapFile.checkBlocks(file);
            Files.createDirectories(cacheFolder);
            // Built aside and then renamed, so that neither a crash nor a second process ever sees half a cache.
            Path draft = Files.createTempDirectory(cacheFolder, "importing-");
            try {
                GraphHopper imported = read(file, draft, progress);
                if (!draft.toFile().renameTo(cache.toFile()) && !Files.isDirectory(cache)) {
                    progress.accept("Map " + file.getFileName() + ": could not keep its cache in " + cache);
                }
                return imported;
            } finally {
                delete(draft);
            }
        } catch (IOException e) {
            throw new InvalidInput(
                    "--data",
                    cacheFolder.toString(),
                    "the map's cache cannot be written there",
                    "Choose a writable folder with free space (" + e + ").");
        }
    }

    private static @Nullable GraphHopper load(Path cache) {
        GraphHopper hopper = new Hopper(cache, stage -> {}).setAllowWrites(false);
        try {
            if (hopper.load()) {
                return hopper;
            }
        } catch (RuntimeException damaged) {
            hopper.close();
        }
        return null;
    }

    private static GraphHopper read(Path file, Path folder, Consumer<String> progress) {
        String title = "Map " + file.getFileName() + ": ";
        long began = System.nanoTime();
        Hopper hopper = new Hopper(folder, stage -> progress.accept(title + stage));
        ScheduledExecutorService pulse = Executors.newSingleThreadScheduledExecutor();
        var unused = pulse.scheduleAtFixedRate(
                () -> progress.accept(title + hopper.status() + ", " + seconds(began) + " s"), 5, 5, TimeUnit.SECONDS);
        try {
            hopper.setOSMFile(file.toString()).importOrLoad();
        } catch (RuntimeException e) {
            hopper.close();
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            String detail = String.valueOf(cause.getMessage());
            throw detail.contains("must not be empty")
                    ? new InvalidInput(
                            "--map",
                            file.toString(),
                            "the file holds no roads",
                            "Use an extract that covers the operation's area and includes its highways.")
                    : MapFile.damaged(file, detail.lines().findFirst().orElse("unreadable"));
        } catch (OutOfMemoryError e) {
            throw new InvalidInput(
                    "--map",
                    file.toString(),
                    "the map does not fit in memory",
                    "Use a smaller extract, or give Java more, as in JAVA_TOOL_OPTIONS=-Xmx8g.");
        } finally {
            pulse.shutdownNow();
        }
        progress.accept(title
                + String.format(
                        Locale.ROOT,
                        "imported %,d road segments in %d s",
                        hopper.getBaseGraph().getEdges(),
                        seconds(began)));
        return hopper;
    }

    private static long seconds(long sinceNanos) {
        return Math.round((System.nanoTime() - sinceNanos) / 1e9);
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path path : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(path);
                }
            }
        }
    }

    /** GraphHopper with Sortie's rules, telling its stages. */
    private static final class Hopper extends GraphHopper {
        private final Consumer<String> stages;
        private volatile String stage = "starting";

        Hopper(Path folder, Consumer<String> stages) {
            this.stages = stages;
            setGraphHopperLocation(folder.toString());
            setEncodedValuesString(RoadRules.ENCODED_VALUES);
            setProfiles(RoadRules.VEHICLES.stream().map(Profile::new).toList());
            setMinNetworkSize(FEWEST_EDGES);
            getReaderConfig().setParseWayNames(false);
        }

        String status() {
            int edges = getBaseGraph() == null ? 0 : getBaseGraph().getEdges();
            return stage + (edges == 0 ? "" : String.format(Locale.ROOT, ", %,d segments", edges));
        }

        private void enter(String next) {
            stage = next;
            stages.accept(next);
        }

        @Override
        protected WeightingFactory createWeightingFactory() {
            return (profile, hints, noTurnCosts) -> new RoadRules(profile.getName(), getEncodingManager());
        }

        @Override
        protected void importOSM() {
            enter("step 1 of 3, reading roads");
            super.importOSM();
        }

        @Override
        protected void cleanUp() {
            enter("step 2 of 3, finding the connected networks");
            super.cleanUp();
        }

        @Override
        protected void postProcessing(boolean closeEarly) {
            enter("step 3 of 3, indexing");
            super.postProcessing(closeEarly);
        }
    }
}

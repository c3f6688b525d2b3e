package dev.sortie.travel.osm;

import dev.sortie.model.InvalidInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The folder that keeps what has been derived from one map file: its road graph, its place index and its drawing. Each
 * part is built once and loaded from then on. The folder is named after the file's content, so a changed file gets a
 * new one.
 */
public final class MapCache {
    /** Raised whenever a part would be built differently. Caches in earlier formats are replaced. */
    private static final int FORMAT = 2;

    private static final int PROGRESS_SECONDS = 5;

    /** Writes a part into an empty folder. */
    public interface Builder {
        /** {@code stages} takes what is being done now; it is repeated to the user every few seconds. */
        void build(Path folder, Consumer<String> stages) throws IOException;
    }

    /** Reads a part, and throws if it is damaged. */
    public interface Loader<T> {
        T load(Path folder) throws IOException;
    }

    private final Path file;
    private final Path maps;
    private final String fingerprint;
    private final Consumer<String> progress;

    /**
     * Checks the map file and finds its cache.
     *
     * @param progress takes one line at a time, maybe on another thread
     * @throws InvalidInput if the file is missing or cut short
     */
    public MapCache(Path file, Path dataFolder, Consumer<String> progress) {
        this.file = file;
        this.progress = progress;
        maps = dataFolder.resolve("maps");
        fingerprint = MapFile.fingerprint(file);
        MapFile.checkBlocks(file);
    }

    public Path file() {
        return file;
    }

    public Path folder() {
        return folder(FORMAT);
    }

    private Path folder(int format) {
        return maps.resolve("v" + format + "-" + fingerprint);
    }

    /** Tells the user a line about this map. */
    public void report(String line) {
        progress.accept("Map " + file.getFileName() + ": " + line);
    }

    public boolean has(String part) {
        return Files.isDirectory(folder().resolve(part));
    }

    /** Loads a part, and builds it first if it is missing or damaged. */
    public <T> T open(String part, Builder builder, Loader<T> loader) {
        Path folder = folder().resolve(part);
        try {
            if (has(part)) {
                try {
                    return loader.load(folder);
                } catch (IOException | RuntimeException damaged) {
                    report("its cache is damaged and will be made again");
                    delete(folder);
                }
            }
            build(folder, builder);
            for (int format = 1; format < FORMAT; format++) {
                delete(folder(format));
            }
            return loader.load(folder);
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInput(
                    "--data",
                    maps.toString(),
                    "the map's cache cannot be written there",
                    "Choose a writable folder with free space (" + e + ").");
        } catch (OutOfMemoryError e) {
            throw new InvalidInput(
                    "--map",
                    file.toString(),
                    "the map does not fit in memory",
                    "Use a smaller extract, or give Java more, as in JAVA_TOOL_OPTIONS=-Xmx8g.");
        }
    }

    /** Builds in a draft folder and renames it, so that neither a crash nor a second process leaves half a part. */
    private void build(Path folder, Builder builder) throws IOException {
        Path draft = Files.createTempDirectory(Files.createDirectories(folder()), "importing-");
        long began = System.nanoTime();
        AtomicReference<String> stage = new AtomicReference<>("starting");
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        var unused = timer.scheduleAtFixedRate(
                () -> report(stage.get() + ", " + Math.round((System.nanoTime() - began) / 1e9) + " s"),
                PROGRESS_SECONDS,
                PROGRESS_SECONDS,
                TimeUnit.SECONDS);
        try {
            builder.build(draft, next -> {
                stage.set(next);
                report(next);
            });
            if (!draft.toFile().renameTo(folder.toFile()) && !Files.isDirectory(folder)) {
                throw new IOException("cannot rename " + draft + " to " + folder);
            }
        } finally {
            timer.shutdownNow();
            delete(draft);
        }
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path path : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(path);
                }
            } catch (NoSuchFileException | UncheckedIOException e) {
                // Another process that shares the data folder may be deleting the same files.
                if (e instanceof UncheckedIOException && !(e.getCause() instanceof NoSuchFileException)) {
                    throw e;
                }
            }
        }
    }
}

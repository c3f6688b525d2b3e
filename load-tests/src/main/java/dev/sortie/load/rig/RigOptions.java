package dev.sortie.load.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags that every drill and load run has. */
public final class RigOptions {
    private static final Path ROOT = Path.of(System.getProperty("sortie.root", "."));

    @Option(names = "--sortie", paramLabel = "FILE", description = "The launcher to test (default: ./sortie).")
    private Path launcher = ROOT.resolve("sortie");

    @Option(
            names = "--folder",
            paramLabel = "DIR",
            description = "Where each run keeps its data and logs (default: target/drills).")
    private Path parent = ROOT.resolve("target/drills");

    /** Runs a command, and ends the process, and so every process of the rig, with its status. */
    public static void execute(Callable<Integer> command, String... args) {
        Kafka.quiet();
        System.exit(new CommandLine(command)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    public static Path inCheckout(String path) {
        return ROOT.resolve(path);
    }

    public Path launcher() {
        return launcher;
    }

    /** A new, empty folder for this run. */
    public Path newFolder(String name) throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(parent), name + "-")
                .toAbsolutePath();
        System.err.println("Data and logs are in " + folder);
        return folder;
    }
}

package dev.sortie;

import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Reference data that is not part of the repository. */
public final class Shared {
    private Shared() {}

    /** A file or folder under {@code ../shared}. If it is not there, the test says so and is skipped. */
    public static Path path(String name) {
        Path path = Path.of("..", "shared").resolve(name);
        if (!Files.exists(path)) {
            System.err.println("Skipping a test: there is no " + path + ".");
            abort("there is no " + path);
        }
        return path;
    }
}

package dev.sortie.cli;

import dev.sortie.model.InvalidInput;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** A file named on the command line, read whole. {@code -} is standard input. */
final class InputFile {
    private final Path path;
    private final byte[] bytes;

    private InputFile(Path path, byte[] bytes) {
        this.path = path;
        this.bytes = bytes;
    }

    static InputFile read(Path path) throws IOException {
        if (path.toString().equals("-")) {
            return new InputFile(Path.of("standard input"), System.in.readAllBytes());
        }
        try (InputStream in = new FileInputStream(path.toFile())) {
            return new InputFile(path, in.readAllBytes());
        } catch (FileNotFoundException unopened) {
            String problem = !Files.exists(path)
                    ? "there is no such file"
                    : Files.isDirectory(path) ? "is a folder" : "may not be read";
            throw new InvalidInput(path.toString(), null, problem, "Name a file that can be read.");
        }
    }

    /** Whether it begins as JSON does, in whatever encoding. */
    boolean isJson() {
        for (byte each : bytes) {
            if (each > ' ') {
                return each == '{' || each == '[';
            }
        }
        return false;
    }

    /** Reads the content, naming this file in a refusal. */
    <T> T parse(Function<byte[], T> reader) {
        try {
            return reader.apply(bytes);
        } catch (InvalidInput refusal) {
            throw new InvalidInput(
                    path + (refusal.field().isEmpty() ? "" : ": " + refusal.field()),
                    refusal.value(),
                    refusal.problem(),
                    refusal.fix());
        }
    }
}

package dev.sortie.compatibility;

import dev.sortie.cli.Main;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A folder of compiled classes, and the loader that reads it. */
record ClassFolder(Path root, ClassLoader loader) {
    /** The classes of the Sortie that is on the class path. */
    static ClassFolder ofProgram() {
        try {
            var location = Main.class.getProtectionDomain().getCodeSource().getLocation();
            return new ClassFolder(Path.of(location.toURI()), Main.class.getClassLoader());
        } catch (URISyntaxException failure) {
            throw new IllegalStateException(failure);
        }
    }

    List<Path> files() {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(file -> file.toString().endsWith(".class") && !file.endsWith("package-info.class"))
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Class<?> load(Path file) {
        String name =
                root.relativize(file).toString().replaceAll("\\.class$", "").replaceAll("[/\\\\]", ".");
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** Whether the class's package is marked internal. The file is read so that the mark's retention does not matter. */
    static boolean isInternal(Path file) {
        Path packageInfo = file.resolveSibling("package-info.class");
        return Files.exists(packageInfo) && bytesAsText(packageInfo).contains("Ldev/sortie/Internal;");
    }

    static String bytesAsText(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}

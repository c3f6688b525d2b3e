package dev.sortie.compatibility;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The names of settings and metrics: those of mapped interfaces, and each constant that begins with "sortie.". */
final class SettingSurface {
    /** A text constant in a class file: the tag 1, two bytes of length, and the text. */
    private static final Pattern CONSTANT = Pattern.compile("(?s)\\x01\\x00(.)(sortie\\.[a-z.-]+)");

    /** The commands pass these to the service; users do not set them. */
    private static final Pattern PRIVATE = Pattern.compile("sortie\\.(broker\\.|default-).*");

    private SettingSurface() {}

    static Surface of(ClassFolder classes) {
        Surface surface = new Surface();
        surface.offer("The service", "starts");
        for (Path file : classes.files()) {
            Class<?> type = classes.load(file);
            ConfigMapping mapping = type.getAnnotation(ConfigMapping.class);
            if (mapping != null) {
                listMapping(surface, mapping.prefix(), type);
                continue;
            }
            CONSTANT.matcher(ClassFolder.bytesAsText(file))
                    .results()
                    .filter(found -> found.group(1).charAt(0) == found.group(2).length())
                    .map(found -> found.group(2))
                    .filter(name -> !PRIVATE.matcher(name).matches())
                    .forEach(name -> surface.offer(name, "is a setting or a metric"));
        }
        return surface;
    }

    private static void listMapping(Surface surface, String prefix, Class<?> mapping) {
        for (Method method : mapping.getMethods()) {
            String name =
                    prefix + "." + method.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
            Class<?> value = method.getReturnType();
            if (method.isDefault()) {
                continue;
            }
            if (value.isInterface() && value.getName().startsWith("dev.sortie.")) {
                listMapping(surface, name, value);
                continue;
            }
            surface.offer(name, "is a setting or a metric");
            if (!value.getName().startsWith(Optional.class.getName())
                    && !method.isAnnotationPresent(WithDefault.class)) {
                surface.require("The service", "starts", name);
            }
        }
    }
}

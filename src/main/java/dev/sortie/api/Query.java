package dev.sortie.api;

import dev.sortie.formats.Out;
import dev.sortie.formats.Value;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.checks.Spelling;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads query parameters, with errors that name them. */
public final class Query {
    private static final Pattern DURATION = Pattern.compile("([0-9]{1,9}(?:\\.[0-9]{1,9})?)(ms|s|m)");

    private Query() {}

    public static long whole(String name, @Nullable String text, long least, long most, long fallback) {
        if (text == null) {
            return fallback;
        }
        try {
            long number = Long.parseLong(text);
            if (number >= least && number <= most) {
                return number;
            }
        } catch (NumberFormatException notANumber) {
            // It gets the same refusal as a number out of range.
        }
        throw new InvalidInput(
                name, Value.shorten(text), "is not a whole number in range", "Give " + least + " to " + most + ".");
    }

    /** A bare {@code ?name} is true. */
    public static boolean flag(String name, HttpServerRequest request) {
        String text = request.getParam(name, "false");
        return switch (text) {
            case "true", "" -> true;
            case "false" -> false;
            default -> throw new InvalidInput(name, Value.shorten(text), "is not a flag", "Give true or false.");
        };
    }

    public static double seconds(String name, @Nullable String text, double fallback) {
        if (text == null) {
            return fallback;
        }
        Matcher parts = DURATION.matcher(text);
        if (!parts.matches()) {
            throw new InvalidInput(
                    name, Value.shorten(text), "is not a duration", "Give it with its unit, as in 200ms or 2s.");
        }
        double unit = switch (parts.group(2)) {
            case "ms" -> 0.001;
            case "m" -> 60;
            default -> 1;
        };
        return Double.parseDouble(parts.group(1)) * unit;
    }

    /** The constant that JSON spells this way. */
    public static <E extends Enum<E>> E choice(String name, String text, List<E> choices) {
        return choices.stream()
                .filter(choice -> Out.name(choice).equals(text))
                .findFirst()
                .orElseThrow(() -> new InvalidInput(
                        name,
                        Value.shorten(text),
                        "is not one of the choices",
                        Spelling.suggest(text, choices.stream().map(Out::name).toList())));
    }
}

package dev.sortie.formats.classic;

import dev.sortie.model.InvalidInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A VRPLIB file taken apart into its {@code KEY : value} lines and its sections. */
final class VrplibSections {
    private static final Pattern KEYED = Pattern.compile("([A-Za-z]\\w*+)[ :=]*+(.*)");
    private static final String SUFFIX = "_SECTION";

    private final Map<String, Line> keys = new LinkedHashMap<>();
    private final Map<String, Line> headings = new LinkedHashMap<>();
    private final Map<String, List<Line>> bodies = new HashMap<>();

    VrplibSections(List<Line> lines) {
        List<Line> body = null;
        for (Line line : lines) {
            if (body != null && line.startsWithNumber()) {
                body.add(line);
                continue;
            }
            Matcher keyed = KEYED.matcher(String.join(" ", line.words()));
            if (!keyed.matches()) {
                if (keys.isEmpty() && body == null) {
                    continue;
                }
                throw line.refuse("is neither KEY : value nor a row of a section", "Correct or remove the line.");
            }
            String key = keyed.group(1).toUpperCase(Locale.ROOT);
            if (key.equals("EOF")) {
                break;
            }
            String text = keyed.group(2).replace("\"", "").strip();
            Line value = new Line(line.number(), text, line.words());
            boolean section = key.endsWith(SUFFIX);
            if ((section ? headings : keys).put(key, value) != null && !key.equals("COMMENT")) {
                throw line.refuse(key + " is given twice", "Keep one of the two.");
            }
            body = section ? new ArrayList<>() : null;
            if (body != null) {
                bodies.put(key, body);
                if (!text.isEmpty()) {
                    body.add(new Line(line.number(), text, List.of(text.split(" +"))));
                }
            }
        }
    }

    /** Refuses any other section, since to pass over one would solve a different problem. */
    void allowOnly(List<String> sections) {
        headings.forEach((name, line) -> {
            if (!sections.contains(name.substring(0, name.length() - SUFFIX.length()))) {
                throw line.refuse(
                        "Sortie does not read this section",
                        "State the problem as a JSON scenario. The sections read are " + String.join(", ", sections)
                                + ".");
            }
        });
    }

    /** The line of the first of these keys that the file has; its text is the value alone. */
    @Nullable
    Line key(String... names) {
        return Stream.of(names)
                .map(keys::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    String word(String name, String fallback) {
        Line line = key(name);
        return line == null ? fallback : line.text().split(" ", -1)[0].toUpperCase(Locale.ROOT);
    }

    double number(double fallback, String... names) {
        Line line = key(names);
        if (line == null) {
            return fallback;
        }
        double number = line.number(line.text());
        if (number < 0) {
            throw line.refuse("is negative", "Give 0 or more.");
        }
        return number;
    }

    InvalidInput refuse(String key, String problem, String fix) {
        Line line = keys.getOrDefault(key, headings.get(key));
        return line == null ? new InvalidInput(key, null, problem, fix) : line.refuse(problem, fix);
    }

    boolean has(String section) {
        return bodies.containsKey(section + SUFFIX);
    }

    List<Line> lines(String section) {
        List<Line> body = bodies.get(section + SUFFIX);
        if (body == null) {
            throw new InvalidInput(section + SUFFIX, null, "is missing", "Add it, or check that the file is whole.");
        }
        return body;
    }

    /** A section's rows in the order of their node numbers, which run from 1 or from 0. */
    List<Line> rows(String section, int size, int width, String columns) {
        List<Line> rows = new ArrayList<>(lines(section));
        if (rows.size() != size) {
            throw refuse(
                    section + SUFFIX,
                    "has " + rows.size() + " rows, but DIMENSION is " + size,
                    "Give one row for each node, the depot included.");
        }
        rows.forEach(row -> row.ofWidth(width, "the node's number and " + columns));
        rows.sort(Comparator.comparingDouble(row -> row.number(0)));
        int base = rows.get(0).number(0) == 0 ? 0 : 1;
        for (int i = 0; i < size; i++) {
            if (rows.get(i).number(0) != base + i) {
                throw rows.get(i).refuse("node " + (base + i) + " belongs here", "List each node once.");
            }
        }
        return rows;
    }
}

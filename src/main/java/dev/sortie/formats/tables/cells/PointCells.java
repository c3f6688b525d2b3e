package dev.sortie.formats.tables.cells;

import dev.sortie.formats.tables.files.Cell;
import dev.sortie.model.InvalidInput;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a point that one cell holds whole: a pair of degrees, an ODK geopoint, well-known text, GeoJSON or a link to a map. */
public final class PointCells {
    private static final int LONGEST = 2_000;
    private static final String NUMBER = "([-+]?\\d{1,9}(?:\\.\\d+)?(?:[eE][-+]?\\d{1,2})?)";
    private static final String PAIR = NUMBER + "(?:,|%2[cC]|~)(?:\\+|%20| )?" + NUMBER;

    /** These give the longitude first. */
    private static final List<Pattern> GEOMETRIES = List.of(
            Pattern.compile("(?i)^(?:srid=\\d+;)?(?:multi)?point ?(?:zm?|m)? ?\\({1,2} *" + NUMBER + " +" + NUMBER
                    + "[-+\\d. eE]*\\){1,2}$"),
            Pattern.compile("[\"']coordinates[\"']: *\\[ *" + NUMBER + ", *" + NUMBER));

    /** A link may hold both a marker and the center of the view, so the forms of markers come first. */
    private static final List<Pattern> LINKS = Stream.of(
                    "!3d" + NUMBER + "!4d" + NUMBER,
                    "mlat=" + NUMBER + "&mlon=" + NUMBER,
                    "[?&](?:q|query|daddr|destination|coordinate)=(?:loc:)?" + PAIR,
                    "/(?:place|search|dir/)/" + PAIR,
                    "[?&](?:ll|cp|center)=" + PAIR,
                    "^geo:" + PAIR,
                    "/@" + PAIR,
                    "map=[\\d.]+/" + NUMBER + "/" + NUMBER)
            .map(Pattern::compile)
            .toList();

    private static final Pattern LINK = Pattern.compile("(?i)https?://|geo:|www\\.|maps\\.");
    private static final Pattern SHAPE =
            Pattern.compile("(?i)(srid=\\d+;)?(multi|geometrycollection|linestring|polygon)");
    private static final Pattern DECIMAL_POINT = Pattern.compile("\\d\\.\\d");
    private static final Pattern AFTER_HEMISPHERE =
            Pattern.compile("(?<=[\\d°'′’\"”″ ][NS])[,; ]+|[,; ]+(?=[EW] ?\\d)");
    private static final Pattern WITH_POINTS = Pattern.compile(" *[,;/] *|(?<=[\\d°]) +(?=[-+−\\d])");
    private static final Pattern WITH_COMMAS = Pattern.compile(", +| *[;/] *| +");
    private static final Pattern PRECISE_PAIR = Pattern.compile("\\d[.,]\\d{3,}\\D+\\d+[.,]\\d{3}");

    /** On a plane, {@code lon} is x and {@code lat} is y. */
    public record Point(double lat, double lon) {}

    private PointCells() {}

    /** Whether a cell holds a point so plainly that its column needs no title. */
    public static boolean isPlainly(Cell cell, NumberCells numbers) {
        try {
            Point point = read(cell, false, numbers);
            return Math.abs(point.lat()) <= 90
                    && Math.abs(point.lon()) <= 180
                    && (Character.isLetter(cell.text().charAt(0))
                            || PRECISE_PAIR.matcher(cell.text()).find());
        } catch (InvalidInput noPoint) {
            return false;
        }
    }

    /** {@code lonFirst} applies to a bare pair of numbers only. Every other form has an order of its own. */
    public static Point read(Cell cell, boolean lonFirst, NumberCells numbers) {
        String text = cell.text().length() > LONGEST ? "" : cell.text();
        Matcher geometry = first(GEOMETRIES, text);
        if (geometry != null) {
            return new Point(Double.parseDouble(geometry.group(2)), Double.parseDouble(geometry.group(1)));
        }
        if (SHAPE.matcher(cell.text()).lookingAt()) {
            throw cell.refuse("is a line, an area or several points", "Give the one point at which the vehicle stops.");
        }
        if (LINK.matcher(text).lookingAt()) {
            Matcher link = first(LINKS, text);
            if (link == null) {
                throw cell.refuse(
                        "is a link with no coordinates in it",
                        "Open it, and copy the coordinates or the full address of the page.");
            }
            return new Point(Double.parseDouble(link.group(1)), Double.parseDouble(link.group(2)));
        }
        boolean bracketed = text.length() > 2
                && "([".indexOf(text.charAt(0)) >= 0
                && ")]".indexOf(text.charAt(text.length() - 1)) >= 0;
        return pair(bracketed ? text.substring(1, text.length() - 1).strip() : text, cell, lonFirst, numbers);
    }

    private static Point pair(String text, Cell cell, boolean lonFirst, NumberCells numbers) {
        String[] parts = AFTER_HEMISPHERE.split(text, -1);
        boolean lettered = parts.length == 2;
        boolean pointed = DECIMAL_POINT.matcher(text).find();
        if (!lettered) {
            parts = (pointed ? WITH_POINTS : WITH_COMMAS).split(text, -1);
        }
        // A geopoint adds the altitude and the accuracy.
        boolean geopoint = pointed
                && parts.length > 2
                && parts.length <= 4
                && DECIMAL_POINT.matcher(parts[0]).find()
                && DECIMAL_POINT.matcher(parts[1]).find();
        if (parts.length != 2 && !geopoint) {
            throw cell.refuse("is not a pair of coordinates", "Write the latitude, then the longitude: 42.51, 1.52.");
        }
        int lat = lonFirst && !lettered ? 1 : 0;
        return new Point(numbers.degrees(Cell.of(parts[lat]), "NS"), numbers.degrees(Cell.of(parts[1 - lat]), "EW"));
    }

    private static @Nullable Matcher first(List<Pattern> forms, String text) {
        return forms.stream()
                .map(form -> form.matcher(text))
                .filter(Matcher::find)
                .findFirst()
                .orElse(null);
    }
}

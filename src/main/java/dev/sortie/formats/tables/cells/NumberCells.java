package dev.sortie.formats.tables.cells;

import dev.sortie.formats.tables.files.Cell;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads numbers as one file writes them. Clear cases such as 12,5 or 1.234,5 decide how to read doubtful ones such as 1,234. */
public final class NumberCells {
    private static final int LONGEST = 60;
    private static final Pattern DOUBTFUL = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern SPACED = Pattern.compile("[+-]?\\d{1,3}([ '’]\\d{3})+([.,]\\d*)?");
    private static final Pattern POINTED =
            Pattern.compile("[+-]?((\\d+|[1-9]\\d{0,2}(,\\d{2,3})*,\\d{3})(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final Pattern DEGREES = Pattern.compile("(?i)([NSEW]?) ?([+-]?)(\\d{1,3}(?:[.,]\\d+)?) ?[°o]? ?"
            + "(?:(?<=[°o ])(\\d{1,2}(?:[.,]\\d+)?) ?['′’] ?(?:(\\d{1,2}(?:[.,]\\d+)?) ?(?:\"|”|′′|''))?)? ?([NSEW]?)");

    private static final Pattern DECORATION = Pattern.compile("^'|^\\p{Sc} ?| ?\\p{Sc}$");
    private static final Pattern COMMA_DEGREES = Pattern.compile(".?\\d+,\\d+");

    private final @Nullable Boolean decimalComma;

    /** {@code samples} are the file's cells of numbers, apart from its {@code coordinates}. */
    public NumberCells(
            @Nullable Boolean given, boolean commaSeparated, Stream<Cell> samples, Stream<Cell> coordinates) {
        Set<Boolean> seen = new HashSet<>();
        samples.filter(cell -> cell.number() == null).map(NumberCells::plain).forEach(text -> {
            if ((read(text, true) == null) != (read(text, false) == null)) {
                seen.add(read(text, true) != null);
            }
        });
        // Coordinates are often pasted from a map as they are, so only a comma in them says anything.
        if (coordinates.anyMatch(cell -> COMMA_DEGREES.matcher(cell.text()).matches())) {
            seen.add(true);
        }
        // Where commas separate the cells and no number has a decimal comma, the decimal mark is the point.
        if (seen.isEmpty() && commaSeparated) {
            seen.add(false);
        }
        decimalComma =
                given != null ? given : seen.size() == 1 ? seen.iterator().next() : null;
    }

    public double number(Cell cell) {
        if (cell.date() != null) {
            throw cell.refuse(
                    "is a date, where a number belongs", "Format the column as numbers, and type the value again.");
        }
        if (cell.number() != null) {
            return cell.number().doubleValue();
        }
        String text = plain(cell);
        Double withPoint = read(text, false);
        Double withComma = read(text, true);
        if (withPoint == null || withComma == null || withPoint.equals(withComma)) {
            if (withPoint == null && withComma == null) {
                throw cell.refuse("is not a number", "Write it like 12 or 12.5, with no unit.");
            }
            return Objects.requireNonNullElse(withPoint, withComma);
        }
        if (decimalComma == null) {
            throw cell.refuse(
                    "could be " + shown(withPoint) + " or " + shown(withComma),
                    "Write it without a thousands separator, or say which the decimal mark is (decimal=point or decimal=comma).");
        }
        return decimalComma ? withComma : withPoint;
    }

    /** Reads a whole number, so 1,200 is twelve hundred unless the file uses decimal commas. 1,000 stays doubtful, as it may be 1. */
    public double count(Cell cell) {
        String text = plain(cell);
        boolean grouped = cell.number() == null
                && decimalComma == null
                && DOUBTFUL.matcher(text).matches()
                && !text.endsWith("000");
        return grouped ? Double.parseDouble(text.replaceAll("[.,]", "")) : number(cell);
    }

    /** Decimal degrees, or degrees, minutes and seconds. {@code sides} is {@code NS} or {@code EW}. */
    public double degrees(Cell cell, String sides) {
        if (cell.number() != null) {
            return number(cell);
        }
        Matcher parts = DEGREES.matcher(plain(cell));
        if (!parts.matches()) {
            return number(cell);
        }
        String side = (parts.group(1) + parts.group(6)).toUpperCase(Locale.ROOT);
        double minutes = decimal(parts.group(4));
        double seconds = decimal(parts.group(5));
        if (side.length() > 1
                || !sides.contains(side)
                || (!side.isEmpty() && parts.group(2).equals("-"))
                || minutes >= 60
                || seconds >= 60) {
            throw cell.refuse(
                    "is not a " + (sides.equals("NS") ? "latitude" : "longitude"),
                    "Write decimal degrees, with either a sign or one of " + sides.charAt(0) + " and " + sides.charAt(1)
                            + ".");
        }
        boolean negative = parts.group(2).equals("-") || side.equals("S") || side.equals("W");
        return (negative ? -1 : 1) * (decimal(parts.group(3)) + minutes / 60 + seconds / 3600);
    }

    private static double decimal(@Nullable String text) {
        return text == null ? 0 : Double.parseDouble(text.replace(',', '.'));
    }

    /** Without a currency sign, spaces between thousands, or typographic digits and dashes. */
    private static String plain(Cell cell) {
        if (cell.text().length() > LONGEST) {
            return "";
        }
        StringBuilder ascii = new StringBuilder();
        Normalizer.normalize(cell.text(), Normalizer.Form.NFKC)
                .chars()
                .forEach(letter -> ascii.append(
                        Character.isDigit(letter)
                                ? Character.forDigit(Character.digit(letter, 10), 10)
                                : (char) letter));
        String text = DECORATION
                .matcher(ascii.toString().replace('\u2212', '-').replace('\u2013', '-'))
                .replaceAll("");
        return SPACED.matcher(text).matches() ? text.replaceAll("[ '’]", "") : text;
    }

    /** Null if the text is no number under that convention. */
    private static @Nullable Double read(String text, boolean comma) {
        String pointed = comma ? text.replace('.', '\0').replace(',', '.').replace('\0', ',') : text;
        return POINTED.matcher(pointed).matches() ? Double.valueOf(pointed.replace(",", "")) : null;
    }

    private static String shown(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : "too large";
    }
}

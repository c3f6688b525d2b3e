package dev.sortie.formats.tables.cells;

import dev.sortie.formats.tables.files.Cell;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cell such as {@code 3.5 t}, divided into its number and its unit. The unit is null if the cell has none. */
public record Measured(Cell amount, @Nullable String unit) {
    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,40}?\\d)\\h?(\\p{L}[\\p{L} ]{0,20}[3³]?)\\.?");

    public static Measured of(Cell cell) {
        Matcher parts = WITH_UNIT.matcher(cell.text());
        // The e in 1e3 is no unit.
        return cell.number() == null && parts.matches() && !parts.group(2).equalsIgnoreCase("e3")
                ? new Measured(Cell.of(parts.group(1)), parts.group(2))
                : new Measured(cell, null);
    }
}

package dev.sortie.formats.tables.cells;

import dev.sortie.formats.tables.files.Cell;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads lengths of time: a number in the column's unit, a number with a unit of its own, or {@code 1:30:00}. */
public final class DurationCells {
    private static final Pattern CLOCKED = Pattern.compile("(\\d{1,3}):([0-5]\\d)(?::([0-5]\\d))?");

    private DurationCells() {}

    /** Whether a cell can be read without knowing the unit of its column. */
    public static boolean statesItsUnit(Cell cell) {
        Matcher clocked = CLOCKED.matcher(cell.text());
        return cell.date() != null
                || Measured.of(cell).unit() != null
                || (clocked.matches() && clocked.group(3) != null);
    }

    public static boolean looksLikeOne(Cell cell) {
        return CLOCKED.matcher(cell.text()).matches();
    }

    /** {@code unit} is the seconds in the column's unit, or null if the column has none. */
    public static double seconds(Cell cell, @Nullable Double unit, NumberCells numbers) {
        if (cell.date() != null && cell.number() != null && cell.number().doubleValue() < 1) {
            return Math.rint(cell.number().doubleValue() * 86_400);
        }
        Matcher clocked = CLOCKED.matcher(cell.text());
        if (clocked.matches()) {
            double sixtieths = Integer.parseInt(clocked.group(1)) * 60 + Integer.parseInt(clocked.group(2));
            if (clocked.group(3) == null && (unit == null || unit < 3600)) {
                throw cell.refuse(
                        "could be hours and minutes, or minutes and seconds", "Write a plain number, or h:mm:ss.");
            }
            return sixtieths * 60 + (clocked.group(3) == null ? 0 : Integer.parseInt(clocked.group(3)));
        }
        Measured measured = Measured.of(cell);
        double amount = numbers.number(measured.amount());
        Double scale = measured.unit() == null ? unit : Units.seconds(measured.unit());
        if (scale == null) {
            throw cell.refuse("has no unit of time", "Write it like 10 min.");
        }
        return amount * scale;
    }
}

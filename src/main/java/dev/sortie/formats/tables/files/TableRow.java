package dev.sortie.formats.tables.files;

import dev.sortie.formats.tables.TableTooLarge;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A row that is not empty.
 *
 * @param number as a spreadsheet shows it, from 1
 */
public record TableRow(int number, List<Cell> cells) {
    static final int MOST_COLUMNS = 2_000;

    /** Null for an empty row. */
    public static @Nullable TableRow of(int number, List<Cell> cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        if (width > MOST_COLUMNS) {
            throw new TableTooLarge(
                    "Row " + number + " has more than " + MOST_COLUMNS + " columns. Remove those not needed.");
        }
        return width == 0 ? null : new TableRow(number, List.copyOf(cells.subList(0, width)));
    }

    public Cell cell(int column) {
        return column < cells.size() ? cells.get(column) : Cell.EMPTY;
    }

    /** A column's letters, as a spreadsheet shows them. */
    public static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    /** The same row with other text in one cell. */
    public TableRow with(int column, String text) {
        List<Cell> edited = new ArrayList<>(cells);
        while (edited.size() <= column) {
            edited.add(Cell.EMPTY);
        }
        edited.set(column, Cell.of(text));
        return Objects.requireNonNullElse(of(number, edited), new TableRow(number, List.of()));
    }
}

package dev.sortie.formats.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row that is not empty.
 *
 * @param number as a spreadsheet shows it, from 1
 */
record TableRow(int number, List<Cell> cells) {
    static final int MOST_COLUMNS = 2_000;

    /** Null for an empty row. */
    static @Nullable TableRow of(int number, List<Cell> cells) {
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

    Cell cell(int column) {
        return column < cells.size() ? cells.get(column) : Cell.EMPTY;
    }

    /** A column's letters, as a spreadsheet shows them. */
    static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }
}

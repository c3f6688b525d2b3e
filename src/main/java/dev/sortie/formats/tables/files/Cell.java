package dev.sortie.formats.tables.files;

import dev.sortie.formats.Value;
import dev.sortie.model.InvalidInput;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One cell, trimmed. Only the cells of a workbook or of GeoJSON have types.
 *
 * @param number what a workbook stores as a number
 * @param date that number as a date, if the cell is formatted as a date or a time
 * @param broken whether a formula has an error, or no saved result
 */
public record Cell(
        String text, @Nullable BigDecimal number, @Nullable LocalDateTime date, boolean broken) {
    public static final Cell EMPTY = new Cell("", null, null, false);

    private static final Pattern PLACEHOLDER = Pattern.compile("(?i)[-–—]+|n/?a|null|none|nan|\\\\N");

    public static Cell of(String raw) {
        int from = 0;
        int to = raw.length();
        while (from < to && isPadding(raw.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(raw.charAt(to - 1))) {
            to--;
        }
        return from == to ? EMPTY : new Cell(raw.substring(from, to), null, null, false);
    }

    private static boolean isPadding(char letter) {
        return letter <= ' '
                || Character.isSpaceChar(letter)
                || "\u200b\u200e\u200f\u202a\u202c\ufeff".indexOf(letter) >= 0;
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    /** Whether it says that there is no value, as people and export tools do in columns of numbers and times. */
    public boolean isPlaceholder() {
        return isEmpty()
                || (!broken && text.length() <= 4 && PLACEHOLDER.matcher(text).matches());
    }

    /** A refusal of this cell, to which the caller adds the row and the column. */
    public InvalidInput refuse(String problem, String fix) {
        return new InvalidInput("", "\"" + Value.shorten(text) + "\"", problem, fix);
    }
}

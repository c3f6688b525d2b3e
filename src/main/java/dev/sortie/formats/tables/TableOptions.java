package dev.sortie.formats.tables;

import dev.sortie.Internal;
import dev.sortie.model.InvalidInput;
import java.nio.charset.Charset;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The limits on a table, and the sender's answers to what a file can leave open.
 *
 * @param encoding of a text file that has no byte-order mark
 * @param dayFirst whether 03/04 is the third of April
 * @param decimalComma whether 1,234 is a little over one
 * @param sheet the name of the workbook's sheet to read
 */
public record TableOptions(
        @Nullable Charset encoding,
        @Nullable Boolean dayFirst,
        @Nullable Boolean decimalComma,
        @Nullable String sheet,
        int maxRows,
        long maxUnpackedBytes) {

    /** Reads the options {@code encoding}, {@code dates}, {@code decimal} and {@code sheet}; each may be null or empty. */
    public static TableOptions of(Function<String, @Nullable String> option, int maxRows, long maxUnpackedBytes) {
        String sheet = option.apply("sheet");
        return new TableOptions(
                charset(option.apply("encoding")),
                either("dates", option.apply("dates"), "dmy", "mdy"),
                either("decimal", option.apply("decimal"), "comma", "point"),
                sheet == null || sheet.isEmpty() ? null : sheet,
                maxRows,
                maxUnpackedBytes);
    }

    private static @Nullable Charset charset(@Nullable String name) {
        try {
            return name == null || name.isEmpty() ? null : Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new InvalidInput(
                    "encoding", name, "is not an encoding", "Give one such as UTF-8, windows-1252 or Shift_JIS.");
        }
    }

    private static @Nullable Boolean either(String option, @Nullable String given, String yes, String no) {
        if (given == null || given.isEmpty()) {
            return null;
        }
        if (!given.equalsIgnoreCase(yes) && !given.equalsIgnoreCase(no)) {
            throw new InvalidInput(option, given, "is not one of the choices", "Give " + yes + " or " + no + ".");
        }
        return given.equalsIgnoreCase(yes);
    }

    /** Titles, totals and empty rows are not items, so a file may hold somewhat more rows than the limit. */
    @Internal
    public void checkRowsRead(int rows) {
        checkItems(rows - 1000);
    }

    @Internal
    public void checkItems(int rows) {
        if (rows > maxRows) {
            throw new TableTooLarge("The table has more than " + maxRows + " rows. Send it in several files.");
        }
    }
}

package dev.sortie.formats.tables.columns;

import dev.sortie.formats.tables.cells.Units;
import dev.sortie.formats.tables.cells.Words;
import dev.sortie.formats.tables.files.Cell;
import dev.sortie.formats.tables.files.Grid;
import dev.sortie.formats.tables.files.TableRow;
import dev.sortie.formats.tables.files.WantedTable;
import dev.sortie.model.InvalidInput;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that stand above a table's data and describe its columns.
 *
 * @param titles a row with no cells if the table has no titles
 * @param tags the HXL hashtags, if there are any
 * @param units a row that gives the columns' units, if there is one
 * @param end the position of the first row after these, among those that are not empty
 */
public record Header(
        TableRow titles, @Nullable TableRow tags, @Nullable TableRow units, int end) {
    private static final int ROWS_SEARCHED = 50;
    private static final TableRow NO_TITLES = new TableRow(0, List.of());
    private static final Pattern NUMERIC = Pattern.compile("[-+]?\\d[\\d.,:/ -]*");

    /** Finds the header below any heading. {@code given} is its row's number if the sender states it, and 0 for none. */
    static Header of(Grid grid, WantedTable wanted, @Nullable Integer given) {
        List<TableRow> rows = grid.rows();
        if (rows.isEmpty()) {
            throw new InvalidInput(
                    "", null, "the table is empty", "Begin with a row of titles, and give each item a row under it.");
        }
        if (grid.features()) {
            return new Header(rows.get(0), null, null, 1);
        }
        int position = given == null ? locate(rows, wanted) : position(rows, given);
        if (position < 0) {
            return new Header(NO_TITLES, null, null, 0);
        }
        int end = position + 1;
        TableRow titles = rows.get(position);
        TableRow tags = Hxl.isTagRow(titles) ? titles : null;
        if (end < rows.size() && Hxl.isTagRow(rows.get(end))) {
            tags = rows.get(end++);
        }
        TableRow units = end + 1 < rows.size() && givesUnits(rows.get(end)) ? rows.get(end++) : null;
        return new Header(titles, tags, units, end);
    }

    String title(int column) {
        String text = titles.cell(column).text();
        return text.substring(0, Math.min(text.length(), Layout.LONGEST_TITLE)).replaceAll("[\\s\\h]+", " ");
    }

    String tag(int column) {
        return tags == null || !Hxl.isTag(tags.cell(column))
                ? ""
                : tags.cell(column).text();
    }

    /** The title with the unit that stands under it. */
    String titleWithUnit(int column) {
        String unit = units == null || units.cell(column).isPlaceholder()
                ? ""
                : units.cell(column).text().replaceAll("[()\\[\\]]", "");
        return unit.isEmpty() || Words.of(title(column)).contains(Words.key(unit))
                ? title(column)
                : title(column) + " (" + unit + ")";
    }

    /** The number of columns, or 0 if there are no titles to count. */
    public int width() {
        return Math.max(titles.cells().size(), tags == null ? 0 : tags.cells().size());
    }

    /** Whether a row is this header again, as at the top of each printed page or where files were joined. */
    boolean isRepeatedBy(TableRow row) {
        return same(titles, row) || (tags != null && same(tags, row));
    }

    private static boolean same(TableRow one, TableRow other) {
        return one.cells().size() == other.cells().size()
                && IntStream.range(0, one.cells().size())
                        .allMatch(i -> one.cell(i)
                                .text()
                                .equalsIgnoreCase(other.cell(i).text()));
    }

    private static int position(List<TableRow> rows, int number) {
        return number == 0
                ? -1
                : IntStream.range(0, rows.size())
                        .filter(i -> rows.get(i).number() == number)
                        .findFirst()
                        .orElseThrow(() -> new InvalidInput(
                                "mapping.headerRow",
                                String.valueOf(number),
                                "names an empty row",
                                "Give the number of the row of titles."));
    }

    /** The row above the HXL tags, else the row with most known titles, else the first full row of words; or -1. */
    private static int locate(List<TableRow> all, WantedTable wanted) {
        List<TableRow> rows = all.subList(0, Math.min(all.size(), ROWS_SEARCHED));
        long widest = rows.stream().mapToLong(Header::filled).max().orElse(0);
        int best = -1;
        long most = 0;
        int firstFull = -1;
        for (int i = 0; i < rows.size(); i++) {
            TableRow row = rows.get(i);
            if (Hxl.isTagRow(row) && filled(row) > 1) {
                return i > 0 && filled(rows.get(i - 1)) > 1 ? i - 1 : i;
            }
            long known = row.cells().stream()
                    .filter(cell -> wanted.recognizes(cell.text()))
                    .count();
            if (known > most && (known > numbers(row) || firstFull < 0)) {
                most = known;
                best = i;
            }
            if (firstFull < 0 && 2 * filled(row) > widest) {
                firstFull = i;
            }
        }
        return most > 1 ? best : numbers(rows.get(firstFull)) == 0 ? firstFull : -1;
    }

    private static long filled(TableRow row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    }

    private static long numbers(TableRow row) {
        return row.cells().stream()
                .filter(cell -> NUMERIC.matcher(cell.text()).matches())
                .count();
    }

    private static boolean givesUnits(TableRow row) {
        Predicate<Cell> unit = cell ->
                Units.isMeasure(cell.text()) || Units.isCounting(cell.text()) || Units.seconds(cell.text()) != null;
        return row.cells().stream().anyMatch(unit)
                && row.cells().stream()
                        .allMatch(
                                cell -> unit.test(cell)
                                        || cell.isPlaceholder()
                                        || cell.text()
                                                .matches(
                                                        "(?i)[(\\[].*[)\\]]|°\\w?|deg\\w*|[ymdhs:/. -]+|text|km|\\p{Sc}|eur|usd"));
    }
}

package dev.sortie.formats.tables.columns;

import dev.sortie.formats.Value;
import dev.sortie.formats.tables.cells.Words;
import dev.sortie.formats.tables.files.Cell;
import dev.sortie.formats.tables.files.Grid;
import dev.sortie.formats.tables.files.TableRow;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.checks.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A file's rows of data, and what its columns mean.
 *
 * @param columns in the file's order, and then one for each value that the mapping gives to every row
 * @param rows with the mapping's corrections to their cells
 * @param looksLike {@code requests} or {@code vehicles}, according to the columns
 * @param otherKind whether the columns plainly belong to the other kind of table
 */
public record MappedTable(
        Header header,
        List<Column> columns,
        List<TableRow> rows,
        boolean commaSeparated,
        String looksLike,
        boolean otherKind) {
    /** Adds what it assumed to {@code notes}, and what it doubts to {@code warnings}. */
    public static MappedTable of(Grid grid, Layout layout, Mapping mapping, List<String> notes, List<String> warnings) {
        Header header = Header.of(grid, layout, mapping.headerRow());
        List<TableRow> below = grid.rows().stream()
                .skip(header.end())
                .filter(row -> grid.features() || !header.isRepeatedBy(row))
                .toList();
        if (below.isEmpty()) {
            throw new InvalidInput(
                    "row " + header.titles().number(), null, "no rows follow the header", "Add at least one.");
        }
        if (header.width() == 0) {
            notes.add("No row of titles was found, so every row was read as data.");
        }
        if (header.units() != null) {
            notes.add("Row " + header.units().number() + " was read as the units of the columns.");
        }
        ColumnMeanings meanings = new ColumnMeanings(layout, notes, warnings);
        List<String> keys = keys(header, below);
        List<Column> titled = titled(header, keys, layout, mapping, meanings);
        List<TableRow> rows = (grid.features()
                        ? below
                        : DataRows.of(
                                below,
                                titled.stream()
                                        .filter(column -> column.field() != null)
                                        .toList(),
                                notes))
                .stream().map(row -> corrected(row, keys, mapping)).toList();

        List<Column> columns = new ArrayList<>();
        for (Column column : titled) {
            List<Cell> cells = rows.stream()
                    .map(row -> row.cell(column.index()))
                    .filter(cell -> !cell.isPlaceholder())
                    .toList();
            columns.add(new Column(
                    column.index(),
                    column.key(),
                    column.title(),
                    column.tag(),
                    cells,
                    column.field(),
                    null,
                    column.entry()));
        }
        mapping.everyRow().forEach((meaning, text) -> {
            Mapping.Entry entry = new Mapping.Entry(meaning, null, null, Map.of());
            columns.add(new Column(
                    -1,
                    meaning,
                    meaning,
                    "",
                    List.of(Cell.of(text)),
                    meanings.mapped("mapping.everyRow." + meaning, entry, null),
                    null,
                    entry));
        });

        Layout other = layout.other();
        int own = layout.evidence(header)
                + (int) columns.stream()
                        .filter(column -> column.is(field ->
                                field.basis() == Basis.MAPPED && layout.isTelling(field.on(Basis.OWN), "", -1)))
                        .count();
        int others = other.evidence(header);
        // Places with nothing else to tell them by are more often requests than vehicles.
        boolean likeOther = others > own
                || (own == 0
                        && other instanceof RequestLayout
                        && other.fields(header).stream().anyMatch(other::suffices));
        return new MappedTable(
                header,
                meanings.decide(columns, rows.size()),
                rows,
                grid.commaSeparated(),
                (likeOther ? other : layout).things(),
                own == 0 && others > 0 && !layout.things().equals(mapping.holds()));
    }

    /** The number of the file's own columns. */
    public int width() {
        return (int) columns.stream().filter(column -> column.index() >= 0).count();
    }

    private static List<String> keys(Header header, List<TableRow> rows) {
        int width = header.width() > 0
                ? header.width()
                : rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        List<String> titles = IntStream.range(0, width).mapToObj(header::title).toList();
        return IntStream.range(0, width)
                .mapToObj(i -> titles.get(i).isEmpty() || titles.indexOf(titles.get(i)) < i
                        ? "column " + TableRow.letters(i)
                        : titles.get(i))
                .toList();
    }

    private static List<Column> titled(
            Header header, List<String> keys, Layout layout, Mapping mapping, ColumnMeanings meanings) {
        Map<Integer, Mapping.Entry> entries = new HashMap<>();
        mapping.columns()
                .forEach((key, entry) -> entries.put(position(key, keys, "mapping.columns", keys.size()), entry));
        return IntStream.range(0, keys.size())
                .mapToObj(i -> {
                    Field field = layout.find(header, i);
                    Mapping.Entry entry = entries.get(i);
                    return new Column(
                            i,
                            keys.get(i),
                            header.title(i),
                            header.tag(i),
                            List.of(),
                            entry == null ? field : meanings.mapped("mapping.columns." + keys.get(i), entry, field),
                            null,
                            entry == null ? Mapping.Entry.NONE : entry);
                })
                .toList();
    }

    private static TableRow corrected(TableRow row, List<String> keys, Mapping mapping) {
        TableRow corrected = row;
        for (Map.Entry<String, String> cell :
                mapping.cells().getOrDefault(row.number(), Map.of()).entrySet()) {
            corrected = corrected.with(
                    position(
                            cell.getKey(),
                            keys,
                            "mapping.cells." + row.number(),
                            Math.max(keys.size(), row.cells().size())),
                    cell.getValue());
        }
        return corrected;
    }

    /** The position of the column that a mapping names by its title, or as "column C". */
    private static int position(String key, List<String> keys, String field, int width) {
        String title = Words.among(key, keys);
        return title != null
                ? keys.indexOf(title)
                : IntStream.range(0, width)
                        .filter(i -> key.equalsIgnoreCase("column " + TableRow.letters(i)))
                        .findFirst()
                        .orElseThrow(() -> new InvalidInput(
                                field,
                                Value.shorten(key),
                                "names a column that the table does not have",
                                Spelling.suggest(key, keys)));
    }
}

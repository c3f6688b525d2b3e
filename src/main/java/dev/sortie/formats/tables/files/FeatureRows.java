package dev.sortie.formats.tables.files;

import dev.sortie.formats.tables.TableOptions;
import dev.sortie.formats.tables.TableTooLarge;
import dev.sortie.model.InvalidInput;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the features of a map file as rows, with a column for each property that any of them has. */
final class FeatureRows {
    /** The column that holds each feature's geometry, as well-known text. */
    static final String GEOMETRY = "geometry";

    private final Map<String, Integer> columns = new LinkedHashMap<>(Map.of(GEOMETRY, 0));
    private final List<TableRow> rows = new ArrayList<>();
    private final TableOptions options;
    private List<Cell> cells = new ArrayList<>();
    private int features;

    FeatureRows(TableOptions options) {
        this.options = options;
    }

    /** Sets a property of the present feature, unless it has that property already. */
    void put(String name, Cell cell) {
        if (cell.isEmpty()) {
            return;
        }
        int column = columns.computeIfAbsent(name, unknown -> columns.size());
        if (column >= TableRow.MOST_COLUMNS) {
            throw new TableTooLarge(
                    "The features have more than " + TableRow.MOST_COLUMNS + " properties. Remove those not needed.");
        }
        while (cells.size() <= column) {
            cells.add(Cell.EMPTY);
        }
        if (cells.get(column).isEmpty()) {
            cells.set(column, cell);
        }
    }

    void endFeature() {
        TableRow row = TableRow.of(++features, cells);
        if (row != null) {
            rows.add(row);
            options.checkRowsRead(rows.size());
        }
        cells = new ArrayList<>();
    }

    Grid grid() {
        if (rows.isEmpty()) {
            throw new InvalidInput("", null, "the file has no points", "Export a layer that has some.");
        }
        List<TableRow> all = new ArrayList<>(rows);
        all.add(0, new TableRow(0, columns.keySet().stream().map(Cell::of).toList()));
        return new Grid(all, false, true);
    }
}

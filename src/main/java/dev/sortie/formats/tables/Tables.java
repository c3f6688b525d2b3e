package dev.sortie.formats.tables;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.Vehicle;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads requests or vehicles from CSV or xlsx, told apart by content, and checks them against an operation. Faults come
 * back in the result; only {@link TableTooLarge} is thrown.
 */
public final class Tables {
    private static final int MOST_FAULTS = 100;

    private final List<String> notes = new ArrayList<>();
    private final List<InvalidInput> faults = new ArrayList<>();
    private final ZoneId zone;
    private final Instant now;
    private final TableOptions options;

    private Tables(ZoneId zone, Instant now, TableOptions options) {
        this.zone = zone;
        this.now = now;
        this.options = options;
    }

    /** {@code now}, on the operation's clock, gives the day of a time that has no date. */
    public static Imported<Request> requests(byte[] file, Operation operation, Instant now, TableOptions options) {
        return new Tables(operation.timeZone(), now, options).read(file, new RequestLayout(operation));
    }

    /** {@code now}, on the operation's clock, gives the day of a time that has no date. */
    public static Imported<Vehicle> vehicles(byte[] file, Operation operation, Instant now, TableOptions options) {
        return new Tables(operation.timeZone(), now, options).read(file, new VehicleLayout(operation));
    }

    private <T> Imported<T> read(byte[] file, Layout<T> layout) {
        List<T> items = List.of();
        try {
            Grid grid = WorkbookFile.matches(file)
                    ? new Grid(WorkbookFile.read(file, layout, options, notes), false)
                    : CsvFile.read(file, layout, options, notes);
            Header header = Header.of(grid.rows(), layout, notes, faults);
            if (faults.isEmpty()) {
                List<TableRow> body = DataRows.of(header, grid.rows(), notes);
                if (body.size() > options.maxRows()) {
                    throw options.tooManyRows();
                }
                items = items(header, new Grid(body, grid.commaSeparated()), layout);
            }
        } catch (InvalidInput refusal) {
            faults.add(refusal);
        }
        return new Imported<>(
                faults.isEmpty() ? List.copyOf(items) : List.of(),
                List.copyOf(notes),
                faults.stream().limit(MOST_FAULTS).toList());
    }

    private <T> List<T> items(Header header, Grid body, Layout<T> layout) {
        RowJson reader = new RowJson(header, body, zone, now, options);
        Map<String, Integer> rowOfId = new HashMap<>();
        List<T> items = new ArrayList<>();
        for (TableRow row : body.rows()) {
            int earlier = faults.size();
            if (earlier >= MOST_FAULTS) {
                break;
            }
            if (row.cells().size() > header.row().cells().size()) {
                faults.add(row.cell(row.cells().size() - 1)
                        .refuse(
                                "has no title above it",
                                "Give the column a title. In CSV, put a cell that holds the separator in quotes.")
                        .under(Header.place(row, row.cells().size() - 1, "")));
                continue;
            }
            ObjectNode json = reader.read(row, faults);
            try {
                if (faults.size() == earlier) {
                    T item = layout.read(json);
                    Integer first = rowOfId.putIfAbsent(layout.id(item), row.number());
                    if (first != null) {
                        throw new InvalidInput(
                                "id", null, "repeats the id of row " + first, "Give each row its own id.");
                    }
                    items.add(item);
                }
            } catch (InvalidInput refusal) {
                faults.add(placed(refusal, header, row));
            }
        }
        notes.addAll(reader.assumptions());
        return items;
    }

    /** Restates a refusal of a row's JSON in terms of the cell. */
    private static InvalidInput placed(InvalidInput refusal, Header header, TableRow row) {
        Header.Column column = header.columnOf(refusal.field());
        if (column == null) {
            return new InvalidInput(
                    "row " + row.number(),
                    refusal.value(),
                    refusal.field() + " " + refusal.problem(),
                    refusal.fix() + (refusal.value() == null ? " The table has no column for it." : ""));
        }
        Cell cell = row.cell(column.index());
        InvalidInput restated = cell.isPlaceholder() && refusal.problem().equals("is required")
                ? new InvalidInput("", null, "has no value", "Fill it in, or remove the row.")
                : cell.refuse(refusal.problem(), refusal.fix());
        return restated.under(column.place(row));
    }
}

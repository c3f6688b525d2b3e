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
            List<Row> rows = WorkbookFile.matches(file)
                    ? WorkbookFile.read(file, layout, options, notes) : CsvFile.read(file, layout, options, notes);
            Header header = Header.of(rows, layout, notes, faults);
            if (faults.isEmpty()) {
                items = items(header, body(header, rows), layout);
            }
        } catch (InvalidInput refusal) {
            faults.add(refusal);
        }
        return new Imported<>(faults.isEmpty() ? List.copyOf(items) : List.of(), List.copyOf(notes),
                faults.stream().limit(MOST_FAULTS).toList());
    }

    private List<Row> body(Header header, List<Row> rows) {
        List<Row> body = new ArrayList<>();
        for (Row row : rows.subList(header.position() + 1, rows.size())) {
            if (!header.isRepeatedBy(row)) {
                body.add(row);
            }
        }
        while (body.size() > 1 && isFooter(header, body.get(body.size() - 1))) {
            Row footer = body.remove(body.size() - 1);
            notes.add("Row " + footer.number() + " was passed over as a total or a remark.");
        }
        if (body.isEmpty()) {
            throw new InvalidInput("row " + header.row().number(), null, "no rows follow the header", "Add at least one.");
        }
        if (body.size() > options.maxRows()) {
            throw options.tooManyRows();
        }
        return body;
    }

    /** A row of sums, or a lone sentence. A lone word may be the id of a row that was left unfinished. */
    private static boolean isFooter(Header header, Row row) {
        List<Cell> filled = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        String first = filled.get(0).text();
        boolean placed = header.columns().stream().anyMatch(column -> !row.cell(column.index()).isEmpty()
                && column.field().name().matches("(.*\\.)?(lat|x|index)"));
        return (!placed && first.matches("(?i)(grand )?(totals?|sum|summe|gesamt):?"))
                || (filled.size() == 1 && header.columns().size() > 1 && (first.startsWith("#") || first.matches("(?s)\\S+ \\S+ .*")));
    }

    private <T> List<T> items(Header header, List<Row> rows, Layout<T> layout) {
        RowJson reader = new RowJson(header, rows, zone, now, options);
        Map<String, Integer> rowOfId = new HashMap<>();
        List<T> items = new ArrayList<>();
        for (Row row : rows) {
            int earlier = faults.size();
            if (earlier >= MOST_FAULTS) {
                break;
            }
            if (row.cells().size() > header.row().cells().size()) {
                faults.add(row.cell(row.cells().size() - 1)
                        .refuse("has no title above it", "Give the column a title. In CSV, put a cell that holds the separator in quotes.")
                        .under(Header.place(row, row.cells().size() - 1, "")));
                continue;
            }
            ObjectNode json = reader.read(row, faults);
            try {
                if (faults.size() == earlier) {
                    T item = layout.read(json);
                    Integer first = rowOfId.putIfAbsent(layout.id(item), row.number());
                    if (first != null) {
                        throw new InvalidInput("id", null, "repeats the id of row " + first, "Give each row its own id.");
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
    private static InvalidInput placed(InvalidInput refusal, Header header, Row row) {
        Header.Column column = header.columnOf(refusal.field());
        if (column == null) {
            return new InvalidInput("row " + row.number(), refusal.value(), refusal.field() + " " + refusal.problem(),
                    refusal.fix() + (refusal.value() == null ? " The table has no column for it." : ""));
        }
        Cell cell = row.cell(column.index());
        InvalidInput restated = cell.isEmpty() && refusal.problem().equals("is required")
                ? new InvalidInput("", null, "is empty", "Fill it in, or remove the row.")
                : cell.refuse(refusal.problem(), refusal.fix());
        return restated.under(column.place(row));
    }
}

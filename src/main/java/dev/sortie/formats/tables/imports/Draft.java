package dev.sortie.formats.tables.imports;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.tables.columns.Column;
import dev.sortie.formats.tables.files.Cell;
import dev.sortie.formats.tables.files.TableRow;
import dev.sortie.model.InvalidInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One row of a table, or one item of a JSON body, on its way to becoming a request or a vehicle. */
final class Draft {
    /** The row's number; in JSON, the item's position from 1. */
    final int number;

    final Patch patch = new Patch();
    final List<RowFault> faults = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    /** Null for an item of JSON. */
    final @Nullable TableRow row;

    /** The locations that the sender has picked, by their paths. They have no part in a derived id. */
    final Map<List<Object>, JsonNode> picked = new HashMap<>();

    boolean leftOut;

    /** The earlier row of the same order, which has taken over this row's goods. */
    @Nullable
    Draft joinedTo;

    private final List<Column> columns;
    private final String position;

    Draft(TableRow row, List<Column> columns) {
        this.number = row.number();
        this.row = row;
        this.columns = columns;
        this.position = "row " + number;
    }

    /** {@code position} is where the item stands in its body, as a fault names it. */
    Draft(int number, String position) {
        this.number = number;
        this.row = null;
        this.columns = List.of();
        this.position = position;
    }

    boolean isRow() {
        return row != null;
    }

    boolean hasColumn(String field) {
        return columnOf(field) != null;
    }

    String id() {
        return Objects.requireNonNullElse(patch.text(List.of("id")), "");
    }

    void refuse(Column column, InvalidInput fault) {
        boolean place =
                column.is(field -> field.kind().isDegrees() || field.kind().isPoint());
        faults.add(new RowFault(
                fault.under(column.place(number)),
                column.index(),
                place ? new RowFault.Unplaced(endOf(column.meant().name()), List.of()) : null));
    }

    /** Adds a refusal of the row's JSON, restated in terms of the cell that caused it. */
    void refuse(InvalidInput refusal) {
        faults.add(restated(refusal));
    }

    RowFault restated(InvalidInput refusal) {
        Column column = columnOf(refusal.field());
        if (row == null) {
            return new RowFault(refusal.under(position), -1, null);
        }
        RowFault.Unplaced unplaced = refusal.field().matches("(.*\\.)?(location|start)\\.(lat|lon)")
                ? new RowFault.Unplaced(endOf(refusal.field()), List.of())
                : null;
        if (column == null) {
            boolean missing = refusal.problem().equals("is required");
            return new RowFault(
                    new InvalidInput(
                            position,
                            refusal.value(),
                            (refusal.field() + " " + refusal.problem()).strip(),
                            missing
                                    ? "The table has no column for it. Choose one, or give a value for every row."
                                    : refusal.fix()),
                    -1,
                    unplaced);
        }
        Cell cell = column.index() < 0 ? column.cells().get(0) : row.cell(column.index());
        InvalidInput restated = cell.isPlaceholder() && refusal.problem().equals("is required")
                ? new InvalidInput("", null, "has no value", "Fill it in, or leave the row out.")
                : cell.refuse(refusal.problem(), refusal.fix());
        return new RowFault(restated.under(column.place(number)), column.index(), unplaced);
    }

    /** Says that a stop has no location. The fault names the first of the given fields that has a column. */
    void refuseUnplaced(
            String end,
            List<String> fields,
            @Nullable String value,
            String problem,
            String fix,
            List<LiveData.Candidate> candidates) {
        Column column = fields.stream()
                .map(this::columnOf)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        faults.add(new RowFault(
                new InvalidInput(column == null ? position : column.place(number), value, problem, fix),
                column == null ? -1 : column.index(),
                new RowFault.Unplaced(end, candidates)));
    }

    private static String endOf(String field) {
        return field.split("\\.", -1)[0];
    }

    /** The column that a field of the row's JSON came from. A column with no end may have described the drop-off. */
    private @Nullable Column columnOf(String field) {
        String whole = field.replaceFirst("\\.(lat|lon)$", ".point");
        List<Predicate<String>> tests = List.of(
                name -> name.equals(field) || field.startsWith(name + "["),
                name -> name.equals(whole) || field.startsWith(name + "."),
                name -> name.startsWith(field + "."));
        return tests.stream()
                .flatMap(test -> columns.stream().filter(column -> column.is(meant -> test.test(meant.name()))))
                .findFirst()
                .orElseGet(() -> field.startsWith("dropoff.") ? columnOf(field.substring("dropoff.".length())) : null);
    }
}

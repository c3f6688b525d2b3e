package dev.sortie.formats.tables.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Json;
import dev.sortie.formats.Out;
import dev.sortie.formats.Value;
import dev.sortie.formats.tables.columns.CellKind;
import dev.sortie.formats.tables.columns.Column;
import dev.sortie.formats.tables.columns.Field;
import dev.sortie.formats.tables.columns.Layout;
import dev.sortie.formats.tables.columns.MappedTable;
import dev.sortie.formats.tables.columns.Mapping;
import dev.sortie.formats.tables.files.Cell;
import dev.sortie.model.InvalidInput;
import java.util.List;

/** Writes the plan of an import as the answer to a preview. */
public final class PreviewJson {
    private static final int SAMPLES = 3;
    private static final int MOST_VALUES = 30;

    /** Only so many rows carry their cells, which the sender needs to mend them. */
    private static final int MOST_WITH_CELLS = 1_000;

    private PreviewJson() {}

    public static <T> ObjectNode write(ImportPlan<T> plan, Importer<T> importer) {
        Layout layout = importer.layout();
        Out out = new Out()
                .list("items", plan.items(), importer.codec()::tree)
                .texts("notes", plan.remarks())
                .texts("warnings", plan.warnings())
                .put("rows", rows(plan.rows()))
                .put("digest", plan.digest(importer.codec()))
                .texts("sheets", plan.sheets())
                .omitEmpty("warnings", "sheets");
        MappedTable table = plan.table();
        if (table != null) {
            out.put("looksLike", table.looksLike())
                    .put("headerRow", table.header().titles().number())
                    .list("columns", table.columns(), column -> column(column, layout))
                    .list("meanings", layout.meanings(), field -> meaning(field, layout));
        }
        return out.node();
    }

    private static <T> JsonNode rows(List<RowOutcome<T>> rows) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        int items = 0;
        int withCells = 0;
        for (RowOutcome<T> row : rows) {
            Out out = new Out()
                    .put("row", row.number())
                    .put("id", row.id().isEmpty() ? null : row.id())
                    .put("status", row.status())
                    .put("action", row.action())
                    .list(
                            "changes",
                            row.changes(),
                            change -> new Out()
                                    .put("field", change.field())
                                    .put("from", change.from())
                                    .put("to", change.to())
                                    .node())
                    .texts("warnings", row.warnings())
                    .list("faults", row.faults(), PreviewJson::fault)
                    .omitEmpty("changes", "warnings", "faults");
            if (row.item() != null) {
                out.put("item", items++);
            }
            boolean mendable = row.item() == null
                    ? row.status() != RowOutcome.Status.JOINED && withCells++ < MOST_WITH_CELLS
                    : array.size() < MOST_WITH_CELLS || (!row.warnings().isEmpty() && withCells++ < MOST_WITH_CELLS);
            if (row.row() != null && mendable) {
                out.texts("cells", row.row().cells().stream().map(Cell::text).toList());
            }
            array.add(out.node());
        }
        return array;
    }

    private static JsonNode fault(RowFault fault) {
        Out out = described(fault.fault()).put("column", fault.column() < 0 ? null : Integer.valueOf(fault.column()));
        RowFault.Unplaced unplaced = fault.unplaced();
        if (unplaced != null) {
            out.put("place", unplaced.end())
                    .list(
                            "candidates",
                            unplaced.candidates(),
                            candidate -> new Out()
                                    .put("label", candidate.label())
                                    .put("location", Json.LOCATION.tree(candidate.location()))
                                    .node());
        }
        return out.node();
    }

    private static Out described(InvalidInput fault) {
        return new Out()
                .put("problem", fault.problem())
                .put("value", fault.value())
                .put("fix", fault.fix());
    }

    private static JsonNode column(Column column, Layout layout) {
        Out out = new Out()
                .put("column", column.key())
                .put("everyRow", column.index() < 0)
                .put("tag", column.tag().isEmpty() ? null : column.tag())
                .texts(
                        "samples",
                        column.sample().stream()
                                .map(Cell::text)
                                .distinct()
                                .limit(SAMPLES)
                                .map(Value::shorten)
                                .toList())
                .put(
                        "question",
                        column.question(),
                        question -> described(question).node())
                .omitEmpty("everyRow");
        Field field = column.field();
        if (field == null) {
            return out.put("meaning", Mapping.IGNORE).node();
        }
        out.put("meaning", field.meaning()).put("unit", field.unit()).put("basis", field.basis());
        if (field.kind() == CellKind.CHOICE) {
            out.list(
                    "values",
                    column.cells().stream()
                            .map(Cell::text)
                            .distinct()
                            .limit(MOST_VALUES)
                            .toList(),
                    text -> new Out()
                            .put("text", text)
                            .put(
                                    "means",
                                    layout.choose(field, column.entry().values().getOrDefault(text, text)))
                            .node());
        }
        return out.node();
    }

    private static JsonNode meaning(Field field, Layout layout) {
        return new Out()
                .put("meaning", field.meaning())
                .texts("units", layout.unitsOf(field))
                .texts("choices", layout.choices(field))
                .put("goods", field.kind() == CellKind.GOODS)
                .omitEmpty("units", "choices", "goods")
                .node();
    }
}

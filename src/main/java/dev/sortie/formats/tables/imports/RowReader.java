package dev.sortie.formats.tables.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sortie.formats.Out;
import dev.sortie.formats.Value;
import dev.sortie.formats.tables.TableOptions;
import dev.sortie.formats.tables.cells.DurationCells;
import dev.sortie.formats.tables.cells.FlagCells;
import dev.sortie.formats.tables.cells.Measured;
import dev.sortie.formats.tables.cells.NumberCells;
import dev.sortie.formats.tables.cells.PointCells;
import dev.sortie.formats.tables.cells.TimeCells;
import dev.sortie.formats.tables.cells.Units;
import dev.sortie.formats.tables.cells.Words;
import dev.sortie.formats.tables.columns.CellKind;
import dev.sortie.formats.tables.columns.Column;
import dev.sortie.formats.tables.columns.Field;
import dev.sortie.formats.tables.columns.GoodsUnits;
import dev.sortie.formats.tables.columns.Layout;
import dev.sortie.formats.tables.columns.MappedTable;
import dev.sortie.formats.tables.columns.Mapping;
import dev.sortie.formats.tables.columns.RequestLayout;
import dev.sortie.formats.tables.columns.TableContext;
import dev.sortie.formats.tables.files.Cell;
import dev.sortie.formats.tables.files.TableRow;
import dev.sortie.model.Commodity;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Request;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads each row as a change to the JSON of a request or a vehicle, so that a table is held to the same rules as JSON. */
final class RowReader {
    private static final Set<String> FREE_TEXT = Set.of("id", "name", "address", "phone", "notes");
    private static final Pattern SCIENTIFIC = Pattern.compile("\\d[.,]\\d+E\\+\\d+");
    private static final Pattern BETWEEN_NAMES = Pattern.compile("[,;|\n]");

    /** An empty cell leaves these as they are, since their defaults would undo a decision or remove a limit. */
    private static final Set<String> KEPT_WHEN_EMPTY =
            Set.of("id", "pinnedTo", "status", "profile", "start", "capacity");

    private final Layout layout;
    private final MappedTable table;
    private final Mapping mapping;
    private final List<Column> columns;
    private final NumberCells numbers;
    private final TimeCells times;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, String> priorities = new LinkedHashMap<>();
    private final Map<List<Object>, Optional<String>> chosen = new HashMap<>();

    RowReader(Layout layout, MappedTable table, Mapping mapping, TableOptions options) {
        this.layout = layout;
        this.table = table;
        this.mapping = mapping;
        // A quantity is read after its item and its unit, and a value for every row after the row's own.
        columns = table.columns().stream()
                .filter(column -> column.field() != null && column.question() == null)
                .sorted(Comparator.comparing(column -> column.meant().kind() == CellKind.GOODS))
                .toList();
        Set<CellKind> numeric =
                Set.of(CellKind.NUMBER, CellKind.COUNT, CellKind.AMOUNT, CellKind.GOODS, CellKind.DURATION);
        numbers = new NumberCells(
                options.decimalComma(),
                table.commaSeparated(),
                cells(numeric::contains).map(cell -> Measured.of(cell).amount()),
                cells(CellKind::isDegrees));
        TableContext context = layout.context();
        times = new TimeCells(
                context.operation().timeZone(),
                context.now(),
                options.dayFirst(),
                cells(kind -> kind.isTime() || kind == CellKind.DATE));
    }

    /** The assumptions made so far, as sentences. */
    List<String> notes() {
        List<String> all = new ArrayList<>(times.assumptions());
        all.addAll(notes);
        if (!priorities.isEmpty()) {
            all.add("Priorities were read so: " + String.join(", ", priorities.values()) + ".");
        }
        return all;
    }

    Draft read(TableRow row) {
        Draft draft = new Draft(row, columns);
        draft.leftOut = mapping.leaveOut().contains(row.number());
        if (row.cells().size() > table.width()) {
            int last = row.cells().size() - 1;
            InvalidInput stray = row.cell(last)
                    .refuse(
                            "has no title above it",
                            "Give the column a title, or empty the cell. In CSV, put a cell that holds the separator in quotes.");
            draft.faults.add(new RowFault(
                    stray.under("row " + row.number() + ", column " + TableRow.letters(last)), last, null));
            return draft;
        }
        RowPlaces places =
                new RowPlaces(numbers, layout.context(), draft, mapping.places().getOrDefault(row.number(), Map.of()));
        RowTimes rowTimes = new RowTimes(times, layout.context(), notes, draft);
        for (Column column : columns) {
            try {
                read(
                        column,
                        column.index() < 0 ? column.cells().get(0) : row.cell(column.index()),
                        draft,
                        places,
                        rowTimes);
            } catch (InvalidInput refusal) {
                draft.refuse(column, refusal);
            }
        }
        places.finish();
        rowTimes.finish(layout instanceof RequestLayout);
        return draft;
    }

    private void read(Column column, Cell given, Draft draft, RowPlaces places, RowTimes rowTimes) {
        Field field = column.meant();
        String translated = column.entry().values().get(given.text());
        Cell cell = translated == null ? given : Cell.of(translated);
        if (cell.broken()) {
            throw cell.refuse(
                    "is a formula with an error or with no saved result", "Correct it, and save the workbook again.");
        }
        boolean freeText = field.kind() == CellKind.TEXT
                && !field.basis().isGuess()
                && (FREE_TEXT.contains(field.last()) || field.startsWith("metadata"));
        if (freeText ? cell.isEmpty() : cell.isPlaceholder()) {
            empty(column, cell, draft);
        } else if (RowPlaces.reads(field)) {
            places.add(column, cell);
        } else if (field.kind().isTime() || field.kind() == CellKind.DATE) {
            if (field.kind() == CellKind.TIME_RANGE) {
                draft.patch.empty(field.path());
            }
            rowTimes.add(column, field.unit() == null ? cell : afterMidnight(cell, field));
        } else if (field.is("deliver")) {
            line(column, cell, draft);
        } else if (column.index() >= 0 || draft.patch.get(field.path()) == null) {
            JsonNode earlier = draft.patch.get(field.path());
            JsonNode value = value(column, cell, draft);
            String joint = field.endsWith("notes") ? "\n" : ", ";
            draft.patch.set(
                    field.path(),
                    earlier != null && field.kind() == CellKind.TEXT
                            ? TextNode.valueOf(earlier.asText() + joint + value.asText())
                            : value);
        }
    }

    private void empty(Column column, Cell cell, Draft draft) {
        Field field = column.meant();
        if (!cell.isEmpty()) {
            notes.add("Cells that say \"" + cell.text() + "\" were taken as empty.");
        }
        if (field.is("deliver")
                && draft.patch.get(List.of(Field.ITEM)) != null
                && columns.stream()
                        .noneMatch(other -> other.index() < 0 && other.meant().is("deliver"))) {
            throw new InvalidInput("", null, "has no value", "Say how many are needed, or leave the row out.");
        }
        if (!RowPlaces.reads(field)
                && !field.endsWith("depot")
                && !KEPT_WHEN_EMPTY.contains(String.valueOf(field.path().get(0)))) {
            draft.patch.empty(field.path());
        }
    }

    private JsonNode value(Column column, Cell cell, Draft draft) {
        Field field = column.meant();
        return switch (field.kind()) {
            case CHOICE -> choice(field, cell);
            case NAMES ->
                Out.array(
                        BETWEEN_NAMES
                                .splitAsStream(cell.text())
                                .map(name -> Cell.of(name).text())
                                .filter(name -> !name.isEmpty())
                                .map(name -> field.startsWith("loadsAt")
                                        ? Objects.requireNonNullElse(
                                                Words.among(
                                                        name, layout.context().depots()),
                                                name)
                                        : name)
                                .toList(),
                        TextNode::valueOf);
            case FLAG ->
                field.startsWith("priority")
                        ? TextNode.valueOf(FlagCells.read(cell) ? "A" : Request.DEFAULT_PRIORITY)
                        : BooleanNode.valueOf(FlagCells.read(cell));
            case NUMBER -> finite(numbers.number(withoutUnit(cell, field.meaning())) * field.scale(), cell);
            case COUNT -> finite(numbers.count(cell), cell);
            case AMOUNT -> finite(amount(field, cell), cell);
            case GOODS -> finite(goods(column, field.last(), cell, null, draft), cell);
            case DURATION ->
                finite(
                        DurationCells.seconds(
                                cell, field.unit() == null ? null : Double.valueOf(field.scale()), numbers),
                        cell);
            default -> TextNode.valueOf(text(field, cell));
        };
    }

    private JsonNode choice(Field field, Cell cell) {
        Optional<String> choice = chosen.computeIfAbsent(
                List.of(field.path(), cell.text()), unknown -> Optional.ofNullable(layout.choose(field, cell.text())));
        if (choice.isPresent()) {
            if (field.endsWith("priority") && !Words.key(cell.text()).equals(Words.key(choice.get()))) {
                priorities.putIfAbsent(Words.key(cell.text()), "\"" + cell.text() + "\" as " + choice.get());
            }
            return TextNode.valueOf(choice.get());
        }
        if ((field.is("start") || field.is("end")) && PointCells.isPlainly(cell, numbers)) {
            return RowPlaces.json(PointCells.read(cell, false, numbers), cell);
        }
        String thing = switch (field.last()) {
            case Field.ITEM -> "commodity";
            case "start", "end" -> "depot";
            default -> field.last();
        };
        List<String> choices = layout.choices(field);
        throw cell.refuse(
                thing.equals("status") || thing.equals("role")
                        ? "is not a " + thing + " that Sortie knows"
                        : "the operation has no such " + thing,
                choices.isEmpty()
                        ? "Add it to the operation first."
                        : "Say which it stands for: "
                                + String.join(", ", choices.subList(0, Math.min(20, choices.size()))) + "."
                                + (thing.equals("priority") ? " A is the most urgent." : ""));
    }

    /** A size or a capacity in the unit in which it is stored. A cell may have a unit of its own. */
    private double amount(Field field, Cell cell) {
        Measured measured = Measured.of(cell);
        String unit = measured.unit() != null ? measured.unit() : Objects.requireNonNull(field.unit());
        Double factor = Units.factor(unit, field.last());
        if (factor == null) {
            throw cell.refuse("cannot be converted to " + field.last(), "Write it in " + field.unit() + ".");
        }
        double amount = numbers.number(measured.amount());
        // A cost for each tonne is a thousandth of that for each kilogram.
        return factor == 1 ? amount : Units.rounded(field.startsWith("costs") ? amount / factor : amount * factor);
    }

    /** Reads a row that names one item and its quantity. */
    private void line(Column column, Cell cell, Draft draft) {
        String item = draft.patch.text(List.of(Field.ITEM));
        if (item == null && draft.faults.isEmpty()) {
            throw cell.refuse("counts no item", "Name the item, or leave the row out.");
        }
        if (item != null && draft.patch.get(List.of("deliver", item)) == null) {
            draft.patch.empty(List.of("deliver"));
            String unit = draft.patch.text(List.of(Field.UNIT));
            draft.patch.set(
                    List.of("deliver", item),
                    finite(
                            goods(
                                    column,
                                    item,
                                    cell,
                                    unit != null ? unit : column.meant().unit(),
                                    draft),
                            cell));
        }
    }

    /** A count of a commodity. A mass or a volume is rounded up, so that nobody gets less than was asked for. */
    private double goods(Column column, String name, Cell cell, @Nullable String rowUnit, Draft draft) {
        Field field = column.meant();
        Measured measured = Measured.of(cell);
        String unit = measured.unit() != null
                ? measured.unit()
                : rowUnit != null ? rowUnit : draft.patch.text(List.of(Field.UNIT));
        double scale = field.scale();
        boolean settled = field.path().size() == 2 || column.entry().per() != null;
        Double toColumn = unit == null || field.unit() == null || !settled ? null : Units.factor(unit, field.unit());
        if (toColumn != null) {
            scale *= toColumn;
        } else if (unit != null && !Mapping.EACH.equals(column.entry().unit())) {
            scale = count(name, unit, cell, measured.unit() != null);
        }
        if (scale == 1) {
            return numbers.count(measured.amount());
        }
        double exact = Units.rounded(numbers.number(measured.amount()) * scale);
        return exact < 0 ? Math.floor(exact) : Math.ceil(exact);
    }

    private double count(String name, String unit, Cell cell, boolean inCell) {
        Commodity commodity = layout.context().operation().commodity(name);
        Double count = GoodsUnits.count(name, commodity, unit);
        String described = GoodsUnits.described(name, commodity);
        if (count == null) {
            throw cell.refuse(
                    "is in " + unit + ", but " + described,
                    "Give the number of " + name + " instead, or say how many " + unit + " make one.");
        }
        if (count != 1) {
            notes.add("Quantities of " + name + " in " + unit + " were converted and rounded up, since " + described
                    + ".");
        } else if (!Units.isMeasure(unit) && !Units.isCounting(unit) && !Words.alike(unit, name)) {
            if (inCell) {
                throw cell.refuse(
                        "is in \"" + Value.shorten(unit) + "\", which is no unit that Sortie knows",
                        "Write the number of " + name + " alone.");
            }
            notes.add("One \"" + Value.shorten(unit) + "\" was counted as one " + name + ".");
        }
        return count;
    }

    /** A time that is given as the hours, minutes or seconds since midnight. */
    private Cell afterMidnight(Cell cell, Field field) {
        if (TimeCells.hasClock(cell)) {
            return cell;
        }
        double seconds = Math.rint(numbers.number(cell) * field.scale());
        if (seconds < 0 || seconds > 86_400) {
            throw cell.refuse("is not within one day of midnight", "Write it like 2026-04-03 14:30.");
        }
        int whole = (int) seconds;
        return Cell.of(String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60));
    }

    /** "120 km" under "max km" only repeats the title. */
    private static Cell withoutUnit(Cell cell, String title) {
        Measured measured = Measured.of(cell);
        return measured.unit() != null && Words.of(title).contains(Words.key(measured.unit()))
                ? measured.amount()
                : cell;
    }

    private static String text(Field field, Cell cell) {
        boolean digitsMatter = field.is("id") || (field.endsWith("phone") && !field.startsWith("metadata"));
        if (digitsMatter
                && (cell.date() != null || SCIENTIFIC.matcher(cell.text()).matches())) {
            throw cell.refuse(
                    "has been turned into a number or a date by a spreadsheet",
                    "Format the column as text, and type it again.");
        }
        return Normalizer.normalize(cell.text(), Normalizer.Form.NFC).replace('\u00a0', ' ');
    }

    private Stream<Cell> cells(Predicate<CellKind> kinds) {
        return columns.stream()
                .filter(column -> kinds.test(column.meant().kind()))
                .flatMap(column -> column.cells().stream())
                .distinct();
    }

    static JsonNode finite(double number, Cell cell) {
        if (!Double.isFinite(number)) {
            throw cell.refuse("is too large", "Give a smaller number.");
        }
        return Out.number(number);
    }
}

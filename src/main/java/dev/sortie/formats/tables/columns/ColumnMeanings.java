package dev.sortie.formats.tables.columns;

import dev.sortie.formats.Bounds;
import dev.sortie.formats.Value;
import dev.sortie.formats.tables.cells.Words;
import dev.sortie.formats.tables.files.Cell;
import dev.sortie.formats.tables.files.TableRow;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.checks.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides what each column means: by the mapping, else by its title or tag if its values fit, else by its values alone. */
final class ColumnMeanings {
    private static final Set<String> EVERYDAY_TITLES = Words.keys("due, earliest, latest, split");

    private final Layout layout;
    private final List<String> notes;
    private final List<String> warnings;

    ColumnMeanings(Layout layout, List<String> notes, List<String> warnings) {
        this.layout = layout;
        this.notes = notes;
        this.warnings = warnings;
    }

    /** The field of a column by its entry in the mapping, given the field that its title suggests. */
    @Nullable
    Field mapped(String key, Mapping.Entry entry, @Nullable Field suggested) {
        String meaning = entry.meaning();
        if (Mapping.IGNORE.equals(meaning)) {
            return null;
        }
        Field field = meaning == null ? suggested : layout.spelledOut(meaning);
        if (field == null) {
            throw new InvalidInput(
                    key,
                    meaning,
                    "has no meaning that Sortie knows",
                    Spelling.suggest(
                            Objects.requireNonNullElse(meaning, ""),
                            layout.meanings().stream().map(Field::meaning).toList()));
        }
        String unit = entry.unit();
        if (unit == null && field.unit() == null && suggested != null && suggested.kind() == field.kind()) {
            unit = suggested.unit(); // The title may give the unit that the mapping leaves out.
        }
        if (unit != null && !unit.equals(Mapping.EACH)) {
            if (!layout.takes(field, unit) && field.kind() != CellKind.AMOUNT) {
                throw new InvalidInput(
                        key + ".unit",
                        unit,
                        "is not a unit of " + field.meaning(),
                        layout.unitsOf(field).isEmpty()
                                ? "Leave it out."
                                : "Give one of " + String.join(", ", layout.unitsOf(field)) + ".");
            }
            field = layout.withUnit(field, unit);
        } else if (unit != null && field.kind() != CellKind.AMOUNT) {
            field = field.in(null).times(1);
        }
        Double per = entry.per();
        return (per != null && field.kind() == CellKind.GOODS ? field.times(1 / per) : field).on(Basis.MAPPED);
    }

    List<Column> decide(List<Column> titled, int rows) {
        List<Column> columns = new ArrayList<>(titled);
        columns.replaceAll(this::checked);
        if (!Layout.has(columns, field -> field.kind().isPoint() || field.kind().isDegrees())) {
            columns.stream()
                    .filter(column -> column.field() == null && !column.ignored() && ValueFit.holdsPoints(column))
                    .findFirst()
                    .ifPresent(column -> columns.set(
                            columns.indexOf(column),
                            column.as(Objects.requireNonNull(layout.titled("coordinates"))
                                    .on(Basis.LOOSE))));
        }
        layout.reconcile(columns);
        boolean lines = Layout.has(columns, field -> field.startsWith(Field.ITEM));
        columns.replaceAll(
                column -> column.isGuess() && column.meant().startsWith("id") && !identifies(column, rows, lines)
                        ? column.as(null)
                        : column);
        dropRestatedDegrees(columns);
        ColumnUnits units = new ColumnUnits(layout, notes, warnings);
        dropTwins(columns);
        columns.replaceAll(units::settle);
        describe(columns);
        return List.copyOf(columns);
    }

    /** Drops a meaning that the values do not bear out. Sortie's own titles are believed, unless they are everyday words. */
    private Column checked(Column column) {
        if (column.field() == null || column.meant().basis() == Basis.MAPPED) {
            return column;
        }
        Field field = column.meant();
        // "Delivery time" may hold 09:00-12:00, and "Shift" may hold a name.
        Field range = field.kind().isTime() && field.startsWith("dropoff")
                ? layout.titled("deliverywindow")
                : layout.titled(field.startsWith("pickup") ? "pickupwindow" : "window");
        if (field.kind().isTime()
                && field.basis().isGuess()
                && range != null
                && !column.cells().isEmpty()
                && ValueFit.holds(column.as(range.on(Basis.LOOSE)), layout)) {
            return column.as(range.on(Basis.COMMON));
        }
        boolean everyday = EVERYDAY_TITLES.contains(Words.key(column.title()))
                || field.kind() == CellKind.DATE
                || field.kind() == CellKind.TIME_RANGE
                || field.is("deliver")
                || (field.unit() == null && (field.kind() == CellKind.AMOUNT || field.kind() == CellKind.DURATION));
        if ((!field.basis().isGuess() && !everyday) || ValueFit.holds(column, layout)) {
            return column;
        }
        if (field.basis() != Basis.LOOSE
                && (field.kind().isTime()
                        || field.kind().isDegrees()
                        || field.kind() == CellKind.DATE
                        || field.kind() == CellKind.CHOICE)) {
            warnings.add(column.quoted() + " looks like \"" + field.meaning() + "\", but values such as \""
                    + Value.shorten(column.cells().get(0).text()) + "\" are not "
                    + (field.kind().isDegrees()
                            ? "degrees"
                            : field.kind() == CellKind.CHOICE ? "among its choices" : "times")
                    + ", so it was passed over.");
        }
        return column.as(null);
    }

    /** Whether every row has its own value. The lines of one order share theirs. */
    private static boolean identifies(Column column, int rows, boolean lines) {
        boolean shared = lines && column.meant().basis() == Basis.COMMON;
        return column.cells().stream().allMatch(cell -> cell.text().length() <= Bounds.ID_CHARACTERS)
                && (shared
                                ? column.cells().size()
                                : column.cells().stream()
                                        .map(Cell::text)
                                        .distinct()
                                        .count())
                        == rows;
    }

    /** A form's export gives a point both whole and in parts, and a map's X and Y may be in another projection. */
    private void dropRestatedDegrees(List<Column> columns) {
        for (Column point : List.copyOf(columns)) {
            if (point.is(field -> field.kind().isPoint() && field.basis() != Basis.LOOSE)
                    && !point.cells().isEmpty()
                    && ValueFit.holds(point, layout)) {
                List<Object> parent =
                        point.meant().path().subList(0, point.meant().path().size() - 1);
                Layout.dropGuesses(
                        columns,
                        field -> field.kind().isDegrees()
                                && field.path()
                                        .subList(0, field.path().size() - 1)
                                        .equals(parent));
            }
        }
    }

    /** Of several columns with one meaning, keeps the surest. It asks where two are equally sure and a wrong choice would do harm. */
    private static void dropTwins(List<Column> columns) {
        Map<String, Column> kept = new HashMap<>();
        List<Integer> surestFirst = IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).field() != null && columns.get(i).index() >= 0)
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(
                                i -> columns.get(i).cells().isEmpty()
                                        && columns.get(i).isGuess())
                        .thenComparing(i -> columns.get(i).meant().basis())
                        .thenComparing(i -> columns.get(i).meant().kind() == CellKind.TEXT
                                && !Words.alike(
                                        columns.get(i).title(),
                                        columns.get(i).meant().meaning())
                                && !columns.get(i).meant().endsWith("notes")))
                .toList();
        for (int i : surestFirst) {
            Column column = columns.get(i);
            Field field = column.meant();
            boolean joined = field.endsWith("notes")
                    || field.endsWith(Field.ADDRESS_PART)
                    || (field.basis() == Basis.MAPPED && (field.endsWith("address") || field.endsWith("name")));
            Column twin = kept.putIfAbsent(field.name(), column);
            if (twin == null
                    || (joined && field.basis() != Basis.LOOSE)
                    || (field.kind() == CellKind.AMOUNT && field.unit() == null)) {
                continue;
            }
            // "Request" beside "id" is something else, but two columns of latitudes leave a real doubt.
            boolean alias = field.kind() == CellKind.TEXT
                    && field.basis() == Basis.OWN
                    && !Words.alike(column.title(), field.meaning())
                    && Words.alike(twin.title(), field.meaning());
            boolean harmful = (!field.basis().isGuess() && !alias)
                    || field.kind().isDegrees()
                    || field.kind() == CellKind.GOODS
                    || (field.kind() == CellKind.DATE && field.basis() == Basis.COMMON);
            boolean doubtful = harmful
                    && field.basis() == twin.meant().basis()
                    && !column.cells().equals(twin.cells())
                    && !(field.kind().isPoint() && field.basis() == Basis.OWN);
            columns.set(
                    i,
                    doubtful
                            ? column.asking(
                                    "means the same as column " + TableRow.letters(twin.index()),
                                    "Ignore one of the two, or give it another meaning.")
                            : column.as(null));
        }
    }

    private void describe(List<Column> columns) {
        String guessed = columns.stream()
                .filter(column -> column.isGuess() && column.question() == null)
                .map(column -> column.quoted() + " as " + column.meant().meaning())
                .collect(Collectors.joining(", "));
        if (!guessed.isEmpty()) {
            notes.add("These columns were read by their likely meaning: " + guessed + ".");
        }
        String passedOver = columns.stream()
                .filter(column -> column.field() == null
                        && !column.ignored()
                        && !(column.title().isEmpty() && column.cells().isEmpty()))
                .map(Column::quoted)
                .collect(Collectors.joining(", "));
        if (!passedOver.isEmpty()) {
            notes.add("These columns were passed over: " + passedOver + ".");
        }
    }
}

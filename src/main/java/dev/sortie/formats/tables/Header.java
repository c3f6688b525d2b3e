package dev.sortie.formats.tables;

import dev.sortie.formats.Value;
import dev.sortie.model.InvalidInput;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The row of titles, and what its columns mean.
 *
 * @param position its place among the rows that are not empty
 */
record Header(int position, TableRow row, List<Header.Column> columns) {
    static final int ROWS_SEARCHED = 50;

    record Column(int index, String title, Field field) {
        String place(TableRow row) {
            return Header.place(row, index, title);
        }
    }

    /** Whether these rows begin a table of the layout's things. */
    static boolean heads(List<TableRow> rows, Layout<?> layout) {
        int position = locate(rows, layout);
        if (position < 0) {
            return false;
        }
        List<Field> fields = rows.get(position).cells().stream()
                .map(cell -> layout.titles().find(cell.text()))
                .filter(Objects::nonNull)
                .toList();
        return layout.suffices(fields)
                && fields.stream().anyMatch(field -> field.name().equals("id"));
    }

    /** Finds the header below any title, and adds to {@code faults} what is wrong with its columns. */
    static Header of(List<TableRow> rows, Layout<?> layout, List<String> notes, List<InvalidInput> faults) {
        int position = locate(rows, layout);
        if (position < 0) {
            throw new InvalidInput(
                    "",
                    null,
                    rows.isEmpty() ? "the table is empty" : "no row names the columns",
                    "Begin with a header such as: " + layout.example() + ".");
        }
        TableRow row = rows.get(position);
        Map<String, Column> columns = new LinkedHashMap<>();
        List<String> passedOver = new ArrayList<>();
        for (int i = 0; i < row.cells().size(); i++) {
            String title = Value.shorten(row.cell(i).text().replaceAll("[\\s\\h]+", " "));
            try {
                Field field = title.isEmpty() ? null : meaning(title, layout);
                Column twin = field == null ? null : columns.putIfAbsent(field.name(), new Column(i, title, field));
                if (twin != null) {
                    throw new InvalidInput(
                            "",
                            null,
                            "means the same as column " + TableRow.letters(twin.index()),
                            "Remove one of the two.");
                }
                if (field == null && !title.isEmpty()) {
                    passedOver.add("\"" + title + "\"");
                }
            } catch (InvalidInput refusal) {
                faults.add(refusal.under(place(row, i, title)));
            }
        }
        if (!columns.containsKey("id")) {
            faults.add(new InvalidInput(
                    "row " + row.number(),
                    null,
                    "has no column id",
                    "Add one that names each row, so that sending the file again adds nothing twice."));
        }
        if (!passedOver.isEmpty()) {
            notes.add("These columns were passed over: " + String.join(", ", passedOver) + ".");
        }
        return new Header(position, row, List.copyOf(columns.values()));
    }

    private static @Nullable Field meaning(String title, Layout<?> layout) {
        Field field = layout.field(title);
        String bare = title.replaceFirst("\\s*[(\\[][^(\\[]*[)\\]]$", "");
        if (field == null && !bare.equals(title)) {
            // A remark in brackets is harmless, unless it may be another unit or time zone.
            Field meant = layout.titles().find(bare);
            if (meant != null && (meant.kind() == CellKind.NUMBER || title.matches("(?i).*(UTC|GMT).*"))) {
                throw new InvalidInput(
                        "",
                        null,
                        "may be in another unit or time zone than Sortie expects",
                        "Convert it if need be, and call it \"" + bare + "\".");
            }
            field = meant;
        }
        String meant = field == null ? layout.titles().nearest(title) : null;
        if (meant != null) {
            throw new InvalidInput(
                    "",
                    null,
                    "is not a known column, but is close to one",
                    "Did you mean \"" + meant + "\"? If it is not for Sortie, remove it or give it another title.");
        }
        return field;
    }

    private static int locate(List<TableRow> rows, Layout<?> layout) {
        int best = -1;
        long most = 0;
        for (int i = 0; i < Math.min(rows.size(), ROWS_SEARCHED); i++) {
            long known = rows.get(i).cells().stream()
                    .filter(cell -> layout.recognizes(cell.text()))
                    .count();
            if (known > most) {
                most = known;
                best = i;
            }
        }
        return best;
    }

    static String place(TableRow row, int column, String title) {
        return "row " + row.number() + ", column " + TableRow.letters(column)
                + (title.isEmpty() ? "" : " (" + title + ")");
    }

    /** Whether a row is this header again, as at the top of each printed page or where files were joined. */
    boolean isRepeatedBy(TableRow other) {
        return columns.stream()
                .allMatch(column -> other.cell(column.index())
                        .text()
                        .equalsIgnoreCase(row.cell(column.index()).text()));
    }

    /** The column that a refusal of a row's JSON is about, if there is one. */
    @Nullable
    Column columnOf(String field) {
        return columns.stream()
                .filter(column -> column.field().name().equals(field)
                        || field.startsWith(column.field().name() + "["))
                .findFirst()
                .or(() -> columns.stream()
                        .filter(column -> column.field().name().startsWith(field + "."))
                        .findFirst())
                .orElse(null);
    }
}

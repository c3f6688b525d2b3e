package dev.sortie.formats.tables.columns;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.Json;
import dev.sortie.formats.Value;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the sender says about a table: the meanings of its columns, and corrections to its rows.
 *
 * @param holds {@code requests} or {@code vehicles}, to insist where the columns suggest the other
 * @param headerRow the number of the row of titles; 0 if there is none
 * @param columns by title, or as "column C"
 * @param everyRow by meaning, a value for each row that has none of its own
 * @param cells by row number and column, the text that replaces a cell's
 * @param places by row number and then {@code location}, {@code pickup}, {@code dropoff} or {@code start}
 * @param leaveOut the numbers of rows that are not imported
 */
public record Mapping(
        @Nullable String holds,
        @Nullable Integer headerRow,
        Map<String, Entry> columns,
        Map<String, String> everyRow,
        Map<Integer, Map<String, String>> cells,
        Map<Integer, Map<String, Location>> places,
        Set<Integer> leaveOut) {
    public static final Mapping NONE = new Mapping(null, null, Map.of(), Map.of(), Map.of(), Map.of(), Set.of());

    /** The meaning of a column that is not read. */
    public static final String IGNORE = "ignore";

    /** The unit of a column whose numbers need no conversion, whatever its title says. */
    public static final String EACH = "each";

    private static final int LAST_ROW = 10_000_000;
    private static final int MOST_FOR_EVERY_ROW = 100;

    /**
     * What one column means.
     *
     * @param meaning null to keep the one that Sortie finds
     * @param per how many of the column's units make one of a commodity
     * @param values what its texts stand for, as in {@code "1": "A"}
     */
    public record Entry(
            @Nullable String meaning,
            @Nullable String unit,
            @Nullable Double per,
            Map<String, String> values) {
        static final Entry NONE = new Entry(null, null, null, Map.of());
    }

    public static Mapping read(JsonNode json) {
        try {
            Value value =
                    Value.of(json).object("holds", "headerRow", "columns", "everyRow", "cells", "places", "leaveOut");
            if (json.path("everyRow").size() > MOST_FOR_EVERY_ROW) {
                throw value.get("everyRow").refuse("has too many values", "Give at most " + MOST_FOR_EVERY_ROW + ".");
            }
            return new Mapping(
                    value.get("holds").orNull(Value::text),
                    value.get("headerRow").orNull(row -> (int) row.whole(0, LAST_ROW)),
                    entries(value.get("columns"), Mapping::entry),
                    entries(value.get("everyRow"), Mapping::text),
                    byRow(value.get("cells"), row -> entries(row, Mapping::text)),
                    byRow(
                            value.get("places"),
                            row -> entries(row.object("location", "pickup", "dropoff", "start"), Json.LOCATION::read)),
                    Set.copyOf(value.get("leaveOut").list(row -> (int) row.whole(1, LAST_ROW))));
        } catch (InvalidInput fault) {
            throw fault.under("mapping");
        }
    }

    private static Entry entry(Value value) {
        if (value.node().isTextual()) {
            return new Entry(value.text(), null, null, Map.of());
        }
        value.object("meaning", "unit", "per", "values");
        return new Entry(
                value.get("meaning").orNull(Value::text),
                value.get("unit").orNull(Value::id),
                value.get("per").orNull(per -> per.number(1e-9, 1e12)),
                entries(value.get("values"), Mapping::text));
    }

    private static String text(Value value) {
        return value.node().isNumber() || value.node().isBoolean()
                ? value.node().asText()
                : value.text();
    }

    /** The keys are a table's own texts, so they need not be ids. */
    private static <T> Map<String, T> entries(Value value, Function<Value, T> reader) {
        if (value.isGiven() && !value.node().isObject()) {
            throw value.refuse("must be an object", "Write it as {\"name\": ...}.");
        }
        Map<String, T> entries = new LinkedHashMap<>();
        value.node().fieldNames().forEachRemaining(name -> entries.put(name, reader.apply(value.get(name))));
        return entries;
    }

    private static <T> Map<Integer, T> byRow(Value value, Function<Value, T> reader) {
        Map<Integer, T> rows = new HashMap<>();
        entries(value, reader).forEach((number, entry) -> {
            if (!number.matches("\\d{1,7}")) {
                throw value.get(number)
                        .refuse("is not under a row's number", "Use the number that the preview gives the row.");
            }
            rows.put(Integer.valueOf(number), entry);
        });
        return rows;
    }
}

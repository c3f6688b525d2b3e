package dev.sortie.formats.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sortie.formats.Out;
import dev.sortie.model.InvalidInput;
import java.text.Normalizer;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns rows into the contract's JSON, so that a table is held to the same rules as a request sent by a program. */
final class RowJson {
    private static final Set<String> YES =
            Set.of("true", "yes", "y", "1", "x", "t", "✓", "wahr", "ja", "vrai", "oui", "verdadero", "sí", "si", "sim");
    private static final Set<String> NO =
            Set.of("false", "no", "n", "0", "f", "falsch", "nein", "faux", "non", "falso", "não");
    private static final Pattern CLOCKED = Pattern.compile("(\\d{1,3}):([0-5]\\d)(?::([0-5]\\d))?");
    private static final Pattern WITH_UNIT =
            Pattern.compile("(?i)([\\d.,]{1,20})\\h?(s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?)\\.?");

    private final Header header;
    private final NumberCells numbers;
    private final TimeCells times;
    private final Set<String> placeholders = new TreeSet<>();

    RowJson(Header header, Grid body, ZoneId zone, Instant now, TableOptions options) {
        this.header = header;
        List<TableRow> rows = body.rows();
        numbers = new NumberCells(
                options.decimalComma(),
                body.commaSeparated(),
                cells(rows, CellKind.NUMBER, CellKind.COUNT, CellKind.SPAN),
                cells(rows, CellKind.LATITUDE, CellKind.LONGITUDE));
        times = new TimeCells(zone, now, options.dayFirst(), cells(rows, CellKind.TIME, CellKind.END_TIME));
    }

    Set<String> assumptions() {
        Set<String> all = new LinkedHashSet<>(times.assumptions());
        placeholders.forEach(text -> all.add("Cells that say \"" + text + "\" were taken as empty."));
        return all;
    }

    /** Adds a fault for each cell that cannot be read. */
    ObjectNode read(TableRow row, List<InvalidInput> faults) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        for (Header.Column column : header.columns()) {
            Cell cell = row.cell(column.index());
            Field field = column.field();
            boolean freeText = field.kind() == CellKind.TEXT
                    && List.of("id", "name", "address", "phone", "notes", "metadata")
                            .contains(field.path().get(0));
            try {
                if (cell.broken()) {
                    throw cell.refuse(
                            "is a formula with an error or with no saved result",
                            "Correct it, and save the workbook again.");
                }
                if (freeText ? !cell.isEmpty() : !cell.isPlaceholder()) {
                    put(json, field, cell);
                } else if (!cell.isEmpty()) {
                    placeholders.add(cell.text());
                }
            } catch (InvalidInput refusal) {
                faults.add(refusal.under(column.place(row)));
            }
        }
        closeGaps(json);
        return json;
    }

    private Stream<Cell> cells(List<TableRow> rows, CellKind... kinds) {
        return header.columns().stream()
                .filter(column -> List.of(kinds).contains(column.field().kind()))
                .flatMap(column -> rows.stream().map(row -> row.cell(column.index())))
                .filter(cell -> !cell.isEmpty())
                .distinct();
    }

    private void put(ObjectNode json, Field field, Cell cell) {
        JsonNode parent = json;
        List<Object> path = field.path();
        for (int i = 0; i < path.size() - 1 && parent.isContainerNode(); i++) {
            parent = child(parent, path.get(i), path.get(i + 1) instanceof Integer);
        }
        String name = (String) path.get(path.size() - 1);
        if (!(parent instanceof ObjectNode object) || object.has(name)) {
            throw cell.refuse(
                    "gives a place that another cell of the row gives too",
                    "Give a depot or coordinates, and only once.");
        }
        if (field.kind() == CellKind.COORDINATES) {
            String[] pair = cell.text()
                    .split(
                            cell.text().matches(".*\\d\\.\\d.*") ? " ?[,;] ?|(?<=[\\dNS]) (?=[-+\\d])" : ", | ?; ?| ",
                            -1);
            if (pair.length != 2) {
                throw cell.refuse(
                        "is not a pair of coordinates", "Write the latitude, then the longitude: 42.51, 1.52.");
            }
            object.put("lat", numbers.degrees(Cell.of(pair[0]), "NS"))
                    .put("lon", numbers.degrees(Cell.of(pair[1]), "EW"));
        } else {
            object.set(name, value(field, cell));
        }
    }

    private static JsonNode child(JsonNode parent, Object step, boolean array) {
        if (step instanceof Integer index) {
            while (parent.size() <= index) {
                ((ArrayNode) parent).addObject();
            }
            return parent.path(index);
        }
        ObjectNode object = (ObjectNode) parent;
        String name = (String) step;
        return object.has(name) ? object.path(name) : array ? object.putArray(name) : object.putObject(name);
    }

    /** A second window with no first would leave an empty one, which means any time. */
    private static void closeGaps(JsonNode node) {
        if (node instanceof ArrayNode array) {
            array.removeIf(item -> item.isObject() && item.isEmpty());
        }
        node.forEach(RowJson::closeGaps);
    }

    private JsonNode value(Field field, Cell cell) {
        return switch (field.kind()) {
            case TEXT -> TextNode.valueOf(text(field, cell));
            case NAMES ->
                Out.array(
                        Stream.of(cell.text().split("[,;|\n]"))
                                .map(name -> Cell.of(name).text())
                                .filter(name -> !name.isEmpty())
                                .toList(),
                        TextNode::valueOf);
            case FLAG -> BooleanNode.valueOf(flag(cell));
            case NUMBER -> finite(numbers.number(withoutUnit(cell, field)) * field.scale(), cell);
            case COUNT -> finite(numbers.count(cell), cell);
            case LATITUDE, COORDINATES -> finite(numbers.degrees(cell, "NS"), cell);
            case LONGITUDE -> finite(numbers.degrees(cell, "EW"), cell);
            case TIME, END_TIME ->
                TextNode.valueOf(
                        times.read(cell, field.kind() == CellKind.END_TIME).toString());
            case SPAN -> finite(seconds(cell, field.scale()), cell);
        };
    }

    /** "3500 kg" under "capacity kg" only repeats the title. */
    private static Cell withoutUnit(Cell cell, Field field) {
        String unit = String.valueOf(field.path().get(field.path().size() - 1));
        int rest = cell.text().length() - unit.length();
        return cell.number() == null && rest > 0 && cell.text().regionMatches(true, rest, unit, 0, unit.length())
                ? Cell.of(cell.text().substring(0, rest))
                : cell;
    }

    private static String text(Field field, Cell cell) {
        boolean digitsMatter = field.name().equals("id") || field.name().equals("phone");
        if (digitsMatter && (cell.date() != null || cell.text().matches("\\d[.,]\\d+E\\+\\d+"))) {
            throw cell.refuse(
                    "has been turned into a number or a date by a spreadsheet",
                    "Format the column as text, and type it again.");
        }
        return Normalizer.normalize(cell.text(), Normalizer.Form.NFC).replace('\u00a0', ' ');
    }

    private static boolean flag(Cell cell) {
        String word = cell.text().toLowerCase(Locale.ROOT);
        if (!YES.contains(word) && !NO.contains(word)) {
            throw cell.refuse("is neither yes nor no", "Write yes or no.");
        }
        return YES.contains(word);
    }

    private double seconds(Cell cell, double unit) {
        if (cell.date() != null && cell.number() != null && cell.number().doubleValue() < 1) {
            return Math.rint(cell.number().doubleValue() * 86_400);
        }
        Matcher clocked = CLOCKED.matcher(cell.text());
        if (clocked.matches()) {
            double sixtieths = Integer.parseInt(clocked.group(1)) * 60 + Integer.parseInt(clocked.group(2));
            if (clocked.group(3) == null && unit < 3600) {
                throw cell.refuse(
                        "could be hours and minutes, or minutes and seconds", "Write a plain number, or h:mm:ss.");
            }
            return sixtieths * 60 + (clocked.group(3) == null ? 0 : Integer.parseInt(clocked.group(3)));
        }
        Matcher named = WITH_UNIT.matcher(cell.text());
        if (!named.matches()) {
            return numbers.number(cell) * unit;
        }
        return numbers.number(Cell.of(named.group(1)))
                * Math.pow(
                        60, "smh".indexOf(Character.toLowerCase(named.group(2).charAt(0))));
    }

    private static JsonNode finite(double number, Cell cell) {
        if (!Double.isFinite(number)) {
            throw cell.refuse("is too large", "Give a smaller number.");
        }
        return Out.number(number);
    }
}

package dev.sortie.formats.tables.imports;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Json;
import dev.sortie.formats.Out;
import dev.sortie.formats.tables.cells.NumberCells;
import dev.sortie.formats.tables.cells.PointCells;
import dev.sortie.formats.tables.cells.Words;
import dev.sortie.formats.tables.columns.CellKind;
import dev.sortie.formats.tables.columns.Column;
import dev.sortie.formats.tables.columns.Field;
import dev.sortie.formats.tables.columns.TableContext;
import dev.sortie.formats.tables.files.Cell;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a row's locations and addresses together from the cells that hold their parts. */
final class RowPlaces {
    private static final Set<String> PARTS = Set.of("lat", "lon", "x", "y", "index", "point");
    private static final Set<String> HOLDERS = Set.of("location", "start", "end");
    private static final List<String> ENDS = List.of("", "pickup", "dropoff");

    private final NumberCells numbers;
    private final TableContext context;
    private final Draft draft;
    private final Map<String, Location> picked;
    private final Map<List<Object>, ObjectNode> parts = new LinkedHashMap<>();
    private final List<Map.Entry<Column, Cell>> wholes = new ArrayList<>();

    /** {@code picked} are the row's places in the mapping. They replace whatever its cells say. */
    RowPlaces(NumberCells numbers, TableContext context, Draft draft, Map<String, Location> picked) {
        this.numbers = numbers;
        this.context = context;
        this.draft = draft;
        this.picked = picked;
    }

    static boolean reads(Field field) {
        return field.kind() == CellKind.PLACE
                || (field.path().size() > 1
                        && PARTS.contains(field.last())
                        && HOLDERS.contains(
                                String.valueOf(field.path().get(field.path().size() - 2))));
    }

    /** The path of a location, by its key among a mapping's places. */
    static List<Object> pathOf(String key) {
        return key.equals("pickup") || key.equals("dropoff") ? List.of(key, "location") : List.of(key);
    }

    void add(Column column, Cell cell) {
        Field field = column.meant();
        if (field.kind() == CellKind.PLACE || field.kind().isPoint()) {
            wholes.add(Map.entry(column, cell));
        } else if (!picked.containsKey(String.valueOf(field.path().get(0)))) {
            double value = field.kind().isDegrees()
                    ? numbers.degrees(cell, field.kind() == CellKind.LATITUDE ? "NS" : "EW")
                    : field.kind() == CellKind.COUNT ? numbers.count(cell) : numbers.number(cell);
            parts.computeIfAbsent(parent(field), path -> JsonNodeFactory.instance.objectNode())
                    .putIfAbsent(field.last(), RowReader.finite(value, cell));
        }
    }

    void finish() {
        for (Map.Entry<Column, Cell> whole : wholes) {
            try {
                if (whole.getKey().meant().kind() == CellKind.PLACE) {
                    anyPlace(whole.getKey().meant(), whole.getValue());
                } else {
                    point(whole.getKey().meant(), whole.getValue());
                }
            } catch (InvalidInput unreadable) {
                draft.refuse(whole.getKey(), unreadable);
            }
        }
        parts.forEach((path, location) -> {
            if (draft.patch.get(path) != null) {
                draft.refuse(new InvalidInput(
                        String.valueOf(path.get(0)),
                        null,
                        "gives a place that another cell of the row gives too",
                        "Give a depot or coordinates, and only once."));
            }
            draft.patch.set(path, location);
        });
        picked.forEach((key, location) -> {
            draft.patch.forget(List.of(key, "depot"));
            draft.picked.put(pathOf(key), Json.LOCATION.tree(location));
        });
        ENDS.forEach(this::address);
    }

    /** A point in one cell counts only where the row has no separate latitude and longitude. */
    private void point(Field field, Cell cell) {
        ObjectNode location = parts.get(parent(field));
        if ((location == null || !location.has("lat"))
                && !picked.containsKey(String.valueOf(field.path().get(0)))) {
            ObjectNode point = json(PointCells.read(cell, field.kind() == CellKind.POINT_LON_FIRST, numbers), cell);
            parts.merge(parent(field), point, ObjectNode::setAll);
        }
    }

    private void anyPlace(Field field, Cell cell) {
        String end = field.path().size() == 1 ? "" : String.valueOf(field.path().get(0));
        List<Object> location = Patch.path(end, "location");
        String depot = Words.among(cell.text(), context.depots());
        if (depot != null && !parts.containsKey(location)) {
            if (end.isEmpty()) {
                draft.patch.set(
                        location,
                        Json.LOCATION.tree(context.operation().depot(depot).location()));
            } else {
                draft.patch.set(List.of(end, "depot"), depot);
            }
        } else if (PointCells.isPlainly(cell, numbers) || cell.text().chars().noneMatch(Character::isLetter)) {
            if (!parts.containsKey(location) && !picked.containsKey(String.valueOf(location.get(0)))) {
                parts.put(location, json(PointCells.read(cell, false, numbers), cell));
            }
        } else if (draft.patch.get(Patch.path(end, "address")) == null) {
            draft.patch.set(Patch.path(end, "address"), cell.text());
        }
    }

    /** Joins the street, the house number and the town. People also paste coordinates where an address belongs. */
    private void address(String end) {
        List<Object> path = Patch.path(end, "address");
        String street = draft.patch.text(path);
        String number = draft.patch.text(Patch.path(end, Field.HOUSE_NUMBER));
        String area = draft.patch.text(Patch.path(end, Field.ADDRESS_PART));
        if (number != null || area != null) {
            String line = street == null || number == null ? street : street + " " + number;
            draft.patch.set(path, Stream.of(line, area).filter(Objects::nonNull).collect(Collectors.joining(", ")));
        }
        if (street != null
                && draft.patch.get(Patch.path(end, "location")) == null
                && PointCells.isPlainly(Cell.of(street), numbers)) {
            draft.patch.set(
                    Patch.path(end, "location"),
                    json(PointCells.read(Cell.of(street), false, numbers), Cell.of(street)));
        }
    }

    static ObjectNode json(PointCells.Point point, Cell cell) {
        return new Out()
                .put("lat", RowReader.finite(point.lat(), cell))
                .put("lon", RowReader.finite(point.lon(), cell))
                .node();
    }

    private static List<Object> parent(Field field) {
        return field.path().subList(0, field.path().size() - 1);
    }
}

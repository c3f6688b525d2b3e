package dev.sortie.formats.tables.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sortie.formats.tables.columns.Field;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one row says: the fields that it sets, and those that it leaves empty. Fields for which the table has no column
 * are not in it, so applying it to a known request or vehicle leaves those as they are.
 */
final class Patch {
    private static final Set<String> HELPERS =
            Set.of(Field.ITEM, Field.UNIT, Field.DATE, Field.HOUSE_NUMBER, Field.ADDRESS_PART, Field.PROGRESS);

    private final Map<List<Object>, JsonNode> values = new LinkedHashMap<>();
    private final Set<List<Object>> emptied = new LinkedHashSet<>();

    /** A path inside the end of a shipment, or inside the row itself if {@code end} is empty. */
    static List<Object> path(String end, Object... steps) {
        return end.isEmpty() ? List.of(steps) : joined(List.of(end), steps);
    }

    static List<Object> joined(List<Object> path, Object... steps) {
        Object[] all = Arrays.copyOf(path.toArray(), path.size() + steps.length);
        System.arraycopy(steps, 0, all, path.size(), steps.length);
        return List.of(all);
    }

    Patch copy() {
        Patch copy = new Patch();
        copy.values.putAll(values);
        copy.emptied.addAll(emptied);
        return copy;
    }

    Map<List<Object>, JsonNode> values() {
        return values;
    }

    void set(List<Object> path, JsonNode value) {
        values.put(path, value);
    }

    void set(List<Object> path, String text) {
        set(path, TextNode.valueOf(text));
    }

    /** Returns a field to its default, unless the row also sets it. */
    void empty(List<Object> path) {
        emptied.add(path);
    }

    @Nullable
    JsonNode get(List<Object> path) {
        return values.get(path);
    }

    @Nullable
    String text(List<Object> path) {
        JsonNode value = values.get(path);
        return value == null ? null : value.asText();
    }

    /** Whether it sets the field or anything inside it. */
    boolean sets(List<Object> path) {
        return values.keySet().stream().anyMatch(other -> begins(other, path));
    }

    /** Makes it say nothing about the field. */
    void forget(List<Object> path) {
        values.keySet().removeIf(other -> begins(other, path));
        emptied.removeIf(other -> begins(other, path));
    }

    /** Makes what it says about a top-level field hold for that field of an end, unless it sets that one too. */
    void moveInto(String end, String field) {
        if (sets(path(end, field))) {
            return;
        }
        List<Object> from = List.of(field);
        List.copyOf(values.entrySet()).stream()
                .filter(entry -> begins(entry.getKey(), from))
                .forEach(entry -> set(path(end, entry.getKey().toArray()), entry.getValue()));
        List.copyOf(emptied).stream()
                .filter(path -> begins(path, from))
                .forEach(path -> empty(path(end, path.toArray())));
        forget(from);
    }

    /** Changes {@code json} and returns it. */
    ObjectNode applyTo(ObjectNode json) {
        emptied.forEach(path -> remove(json, path));
        values.forEach((path, value) -> {
            if (!HELPERS.contains(String.valueOf(path.get(path.size() - 1)))) {
                put(json, path, value);
            }
        });
        return json;
    }

    /** A second window with no first would leave an empty one, which means any time. */
    static void closeGaps(ObjectNode json) {
        for (JsonNode holder : List.of(json, json.path("pickup"), json.path("dropoff"))) {
            for (String name : List.of("windows", "breaks")) {
                if (holder.path(name) instanceof ArrayNode array) {
                    array.removeIf(JsonNode::isEmpty);
                }
            }
        }
    }

    private static boolean begins(List<Object> path, List<Object> start) {
        return path.size() >= start.size() && path.subList(0, start.size()).equals(start);
    }

    /** An object that this empties goes too, since no costs at all are not the default costs. */
    private static boolean remove(JsonNode node, List<Object> path) {
        Object step = path.get(0);
        JsonNode child = step instanceof Integer index ? node.path(index) : node.path((String) step);
        boolean goes = !child.isMissingNode()
                && (path.size() == 1 || (remove(child, path.subList(1, path.size())) && child.isEmpty()));
        if (goes && node instanceof ObjectNode object) {
            object.remove((String) step);
        }
        return goes;
    }

    private static void put(ObjectNode json, List<Object> path, JsonNode value) {
        JsonNode parent = json;
        for (int i = 0; i < path.size() - 1; i++) {
            if (path.get(i) instanceof Integer index) {
                while (parent.size() <= index) {
                    ((ArrayNode) parent).addObject();
                }
                parent = parent.path(index);
            } else {
                ObjectNode object = (ObjectNode) parent;
                String name = (String) path.get(i);
                JsonNode child = object.path(name);
                parent = path.get(i + 1) instanceof Integer
                        ? (child.isArray() ? child : object.putArray(name))
                        : child.isObject() ? child : object.putObject(name);
            }
        }
        ((ObjectNode) parent).set((String) path.get(path.size() - 1), value);
    }
}

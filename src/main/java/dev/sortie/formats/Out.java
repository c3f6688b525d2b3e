package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON object that is being written. A null value leaves its field out; maps are sorted, so that output repeats. */
public final class Out {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final ObjectNode object = NODES.objectNode();

    public ObjectNode node() {
        return object;
    }

    public Out put(String field, @Nullable JsonNode value) {
        if (value != null) {
            object.set(field, value);
        }
        return this;
    }

    public <T> Out put(String field, @Nullable T value, Function<T, JsonNode> writer) {
        return value == null ? this : put(field, writer.apply(value));
    }

    public Out put(String field, @Nullable String value) {
        return value == null ? this : put(field, NODES.textNode(value));
    }

    public Out put(String field, @Nullable Number value) {
        return value == null ? this : put(field, number(value));
    }

    public Out put(String field, boolean value) {
        return put(field, NODES.booleanNode(value));
    }

    public Out put(String field, @Nullable Instant value) {
        return value == null ? this : put(field, value.toString());
    }

    public Out put(String field, @Nullable Enum<?> value) {
        return value == null ? this : put(field, name(value));
    }

    /** Sets another object's fields beside these. */
    public Out merge(JsonNode other) {
        object.setAll((ObjectNode) other);
        return this;
    }

    public <T> Out list(String field, Collection<T> items, Function<T, JsonNode> writer) {
        return put(field, array(items, writer));
    }

    /** A list in its own order, or a set sorted. */
    public Out texts(String field, @Nullable Collection<String> texts) {
        return texts == null ? this : list(field, texts instanceof Set ? new TreeSet<>(texts) : texts, NODES::textNode);
    }

    public <T> Out map(String field, Map<String, T> entries, Function<T, JsonNode> writer) {
        ObjectNode map = object.putObject(field);
        new TreeMap<>(entries).forEach((key, value) -> map.set(key, writer.apply(value)));
        return this;
    }

    public <N extends Number> Out numbers(String field, @Nullable Map<String, N> amounts) {
        return amounts == null ? this : map(field, amounts, Out::number);
    }

    /** Leaves these fields out where they are empty, zero or false. */
    public Out omitEmpty(String... fields) {
        for (String field : fields) {
            JsonNode value = object.path(field);
            if (value.isContainerNode()
                    ? value.isEmpty()
                    : value.isBoolean() ? !value.booleanValue() : value.isNumber() && value.doubleValue() == 0) {
                object.remove(field);
            }
        }
        return this;
    }

    public static <T> ArrayNode array(Collection<T> items, Function<T, JsonNode> writer) {
        ArrayNode array = NODES.arrayNode(items.size());
        for (T item : items) {
            array.add(writer.apply(item));
        }
        return array;
    }

    /** A whole number is written without a point, and one that is not finite as null. */
    public static JsonNode number(Number number) {
        double value = number.doubleValue();
        if (number instanceof Long || (value == Math.rint(value) && Math.abs(value) < 1e15)) {
            return Math.abs(value) <= Integer.MAX_VALUE
                    ? NODES.numberNode(number.intValue())
                    : NODES.numberNode(number.longValue());
        }
        return Double.isFinite(value) ? NODES.numberNode(value) : NODES.nullNode();
    }

    /** A constant as JSON spells it: {@code OUT_OF_SERVICE} is {@code outOfService}. */
    public static String name(Enum<?> constant) {
        String source = constant.name();
        StringBuilder name = new StringBuilder(source.length());
        for (int i = 0; i < source.length(); i++) {
            char letter = source.charAt(i);
            if (letter != '_') {
                name.append(i > 0 && source.charAt(i - 1) == '_' ? letter : Character.toLowerCase(letter));
            }
        }
        return name.toString();
    }
}

package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Function;

/** Reads and writes one kind of thing as JSON. Reading throws {@link InvalidInput}. Safe for many threads. */
public final class Codec<T> {
    private final Function<Value, T> reader;
    private final Function<T, JsonNode> writer;

    private Codec(Function<Value, T> reader, Function<T, JsonNode> writer) {
        this.reader = reader;
        this.writer = writer;
    }

    public static <T> Codec<T> of(Function<Value, T> reader, Function<T, JsonNode> writer) {
        return new Codec<>(reader, writer);
    }

    public T read(byte[] json) {
        return read(JsonText.parse(json));
    }

    public T read(String json) {
        return read(JsonText.parse(json));
    }

    public T read(JsonNode tree) {
        return read(Value.of(tree));
    }

    public T read(Value value) {
        return reader.apply(value);
    }

    /** Reads a thing whose id a URL has given. The body may leave the id out, but may not differ. */
    public T readNamed(byte[] json, String id) {
        JsonNode tree = JsonText.parse(json);
        if (tree instanceof ObjectNode object) {
            Value given = Value.of(tree).get("id");
            if (given.isGiven() && !given.id().equals(id)) {
                throw given.refuse(
                        "differs from the id in the URL, \"" + id + "\"", "Leave it out, or make the two agree.");
            }
            object.put("id", id);
        }
        return read(tree);
    }

    public JsonNode tree(T thing) {
        return writer.apply(thing);
    }

    /** Compact JSON in UTF-8. */
    public byte[] bytes(T thing) {
        return JsonText.bytes(tree(thing));
    }

    public String text(T thing) {
        return JsonText.text(tree(thing));
    }

    /** Indented, for people. */
    public String pretty(T thing) {
        return JsonText.pretty(tree(thing));
    }

    /** An array of these. */
    public Codec<List<T>> list() {
        return of(value -> value.required().list(reader), things -> Out.array(things, writer));
    }

    /** An array of these, or one standing alone. */
    public Codec<List<T>> oneOrMany() {
        return of(
                value -> value.node().isArray() ? value.list(reader) : List.of(reader.apply(value)),
                things -> Out.array(things, writer));
    }
}

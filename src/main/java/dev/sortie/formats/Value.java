package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.checks.Spelling;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A place in a JSON document that is being read. It knows its path, so each refusal names the field. A JSON null counts
 * as left out. Scalars are required unless read through {@link #or} or {@link #orNull}; lists and maps default to empty.
 */
public final class Value {
    private static final int LONGEST_QUOTE = 140;

    private final JsonNode node;
    private final @Nullable Value parent;
    private final @Nullable String name;
    private final int index;

    private Value(JsonNode node, @Nullable Value parent, @Nullable String name, int index) {
        this.node = node;
        this.parent = parent;
        this.name = name;
        this.index = index;
    }

    public static Value of(JsonNode root) {
        return new Value(root, null, null, 0);
    }

    public JsonNode node() {
        return node;
    }

    public Value get(String field) {
        return new Value(node.path(field), this, field, 0);
    }

    public Value get(int position) {
        return new Value(node.path(position), this, null, position);
    }

    public boolean isGiven() {
        return !node.isMissingNode() && !node.isNull();
    }

    public boolean has(String field) {
        return node.hasNonNull(field);
    }

    public Value required() {
        return expect(isGiven(), "a value");
    }

    /** Requires an object with no fields but these. */
    public Value object(String... known) {
        expect(node.isObject(), "an object");
        List<String> names = Arrays.asList(known);
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            if (!names.contains(field.getKey())) {
                throw get(field.getKey())
                        .refuse(
                                "unknown field",
                                names.isEmpty() ? "Leave it out." : Spelling.suggest(field.getKey(), names));
            }
        }
        return this;
    }

    /** This object less some fields, for a record whose fields stand beside those of another. */
    public Value without(String... fields) {
        expect(node.isObject(), "an object");
        ObjectNode rest = ((ObjectNode) node).objectNode().setAll((ObjectNode) node);
        return new Value(rest.remove(Arrays.asList(fields)), parent, name, index);
    }

    public <T> T or(T fallback, Function<Value, T> reader) {
        return isGiven() ? reader.apply(this) : fallback;
    }

    public <T> @Nullable T orNull(Function<Value, T> reader) {
        return isGiven() ? reader.apply(this) : null;
    }

    /** Text of any length. */
    public String text() {
        return expect(node.isTextual(), "text in quotes").node.textValue();
    }

    public String text(int mostCharacters) {
        return limited(text(), mostCharacters);
    }

    public String id() {
        return asId(text());
    }

    public boolean flag(boolean fallback) {
        return isGiven() ? expect(node.isBoolean(), "true or false").node.booleanValue() : fallback;
    }

    /** Any finite number. */
    public double number() {
        return expect(node.isNumber() && Double.isFinite(node.doubleValue()), "a number")
                        .node
                        .doubleValue()
                + 0.0;
    }

    public double number(double least, double most) {
        double number = number();
        if (number < least || number > most) {
            boolean milliseconds = number > most && name != null && name.endsWith("Seconds");
            throw refuse(
                    "is out of range",
                    "Give a number from " + plain(least) + " to " + plain(most)
                            + (milliseconds ? ", in seconds and not milliseconds." : "."));
        }
        return number;
    }

    public double number(double least, double most, double fallback) {
        return isGiven() ? number(least, most) : fallback;
    }

    /** Any whole number that a {@code long} holds. */
    public long whole() {
        double number = number();
        return expect(number == Math.rint(number) && node.canConvertToLong(), "a whole number")
                .node
                .longValue();
    }

    public long whole(long least, long most) {
        number((double) least, (double) most);
        return whole();
    }

    /** A time that a user gave, which must be a plausible one. */
    public Instant instant() {
        return Instants.plausible(required());
    }

    /** A time that Sortie worked out, however distant. */
    public Instant anyInstant() {
        return Instants.any(required());
    }

    /** The constant whose name, in lowerCamel, is this text. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        String text = text();
        List<String> names = new ArrayList<>();
        for (E constant : type.getEnumConstants()) {
            String known = Out.name(constant);
            if (known.equals(text)) {
                return constant;
            }
            names.add(known);
        }
        throw refuse("is not one of the choices", Spelling.suggest(text, names));
    }

    public <T> List<T> list(Function<Value, T> reader) {
        if (!isGiven()) {
            return List.of();
        }
        expect(node.isArray(), "an array");
        List<T> items = new ArrayList<>(node.size());
        for (int i = 0; i < node.size(); i++) {
            items.add(reader.apply(get(i)));
        }
        return Collections.unmodifiableList(items);
    }

    /** An object whose keys are the user's own names, in the order given. */
    public <T> Map<String, T> map(Function<Value, T> reader) {
        if (!isGiven()) {
            return Map.of();
        }
        expect(node.isObject(), "an object");
        Map<String, T> entries = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            Value entry = get(field.getKey());
            entries.put(entry.asId(field.getKey()), reader.apply(entry));
        }
        return Collections.unmodifiableMap(entries);
    }

    /** Requires that this list or map is short, as those inside one request or vehicle are. */
    Value few() {
        if (node.size() > Bounds.ENTRIES) {
            throw refuse("has " + node.size() + " entries", "Give at most " + Bounds.ENTRIES + ".");
        }
        return this;
    }

    /** The refusal of this value, for the caller to throw. */
    public InvalidInput refuse(String problem, String fix) {
        return new InvalidInput(path(), isGiven() ? shorten(JsonText.text(node)) : null, problem, fix);
    }

    private Value expect(boolean holds, String what) {
        if (!holds) {
            throw isGiven()
                    ? refuse("must be " + what, "Give " + what + ".")
                    : refuse("is required", "Give " + what + ".");
        }
        return this;
    }

    private String asId(String text) {
        if (text.isEmpty()) {
            throw refuse("is empty", "Give a name of 1 to " + Bounds.ID_CHARACTERS + " characters.");
        }
        return limited(text, Bounds.ID_CHARACTERS);
    }

    private String limited(String text, int mostCharacters) {
        if (text.length() > mostCharacters && text.codePointCount(0, text.length()) > mostCharacters) {
            throw refuse("is too long", "Use at most " + mostCharacters + " characters.");
        }
        return text;
    }

    String path() {
        if (parent == null) {
            return "";
        }
        String above = parent.path();
        return name == null ? above + "[" + index + "]" : above + (above.isEmpty() ? "" : ".") + shorten(name);
    }

    /** Cuts a quotation from the input to a length that suits a message. */
    public static String shorten(String text) {
        if (text.length() <= LONGEST_QUOTE) {
            return text;
        }
        return text.substring(0, LONGEST_QUOTE - (Character.isLowSurrogate(text.charAt(LONGEST_QUOTE)) ? 1 : 0))
                + "...";
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}

package dev.sortie.formats.tables.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sortie.formats.tables.cells.Words;
import dev.sortie.formats.tables.columns.Field;
import dev.sortie.model.InvalidInput;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each row an id that the same file yields again, and joins the rows that are lines of one order. */
final class RowIds {
    private static final List<Object> ID = List.of("id");
    private static final int LONGEST_NAME = 24;
    private static final int HASH_CHARACTERS = 8;

    private final String noun;
    private final Map<String, Draft> byId = new HashMap<>();
    private final Map<String, Integer> occurrences = new HashMap<>();

    /** {@code noun} begins the id of a row that has no name. */
    RowIds(String noun) {
        this.noun = noun;
    }

    /** Gives a row an id from what it is and where. Goods and times play no part, so a row keeps its id when they change. */
    void derive(Draft draft) {
        StringBuilder identity = new StringBuilder();
        String name = null;
        for (String end : List.of("", "dropoff", "pickup")) {
            String own = draft.patch.text(Patch.path(end, "name"));
            String address = draft.patch.text(Patch.path(end, "address"));
            JsonNode place = draft.patch.get(Patch.path(end, "location"));
            name = name != null ? name : own != null ? own : address;
            identity.append(own == null ? "" : Words.key(own))
                    .append('|')
                    .append(place != null ? coordinates(place) : address == null ? "" : Words.key(address))
                    .append('|')
                    .append(Objects.requireNonNullElse(draft.patch.text(Patch.path(end, "depot")), ""))
                    .append('|')
                    .append(Objects.requireNonNullElse(draft.patch.text(Patch.path(end, Field.DATE)), ""))
                    .append('|');
        }
        String id = slug(name) + "-" + hash(identity.toString()).substring(0, HASH_CHARACTERS);
        Draft first = byId.get(id);
        if (first != null && !draft.leftOut && join(first, draft) == null) {
            return;
        }
        // A row that is left out still takes its number, so that the rows after it keep theirs.
        int occurrence = occurrences.merge(id, 1, Integer::sum);
        draft.patch.set(ID, occurrence == 1 ? id : id + "-" + occurrence);
        if (first != null
                && first.patch.values().keySet().equals(draft.patch.values().keySet())
                && difference(first, draft, true) == null
                && !noun.equals("vehicle")) {
            draft.warnings.add(
                    "It is the same as row " + first.number + ". If it is one request, leave one of them out.");
        }
        if (!draft.leftOut && draft.faults.isEmpty()) {
            byId.putIfAbsent(id, draft);
        }
    }

    /** Checks that a row has an id of its own, unless it is a further line of an earlier row's order. */
    void check(Draft draft) {
        if (draft.leftOut || !draft.faults.isEmpty()) {
            return;
        }
        if (draft.patch.get(ID) == null) {
            draft.refuse(new InvalidInput("id", null, "is required", "Give each an id."));
            return;
        }
        // JSON may repeat a request exactly, which changes nothing.
        Draft first = byId.putIfAbsent(draft.id(), draft);
        if (first == null
                || (!draft.isRow()
                        && noun.equals("request")
                        && first.patch.values().equals(draft.patch.values()))) {
            return;
        }
        String obstacle = join(first, draft);
        if (obstacle != null) {
            draft.refuse(new InvalidInput(
                    "id",
                    null,
                    "repeats the id of " + (draft.isRow() ? "row " + first.number : "[" + (first.number - 1) + "]")
                            + obstacle,
                    "Give each its own id, or leave one out."));
        }
    }

    /** Adds a line's goods to the first row of its order. Returns null, or the end of a sentence that says why it cannot. */
    private static @Nullable String join(Draft first, Draft line) {
        String item = line.patch.text(List.of(Field.ITEM));
        if (item == null || !line.faults.isEmpty()) {
            return "";
        }
        if (first.patch.get(List.of("deliver", item)) != null) {
            return ", which asks for " + item + " too";
        }
        String differs = difference(first, line, false);
        if (differs != null) {
            return ", but has another " + differs;
        }
        line.patch
                .values()
                .forEach((path, value) -> first.patch
                        .values()
                        .merge(
                                path,
                                value,
                                (own, other) ->
                                        path.contains("notes") && !own.asText().contains(other.asText())
                                                ? TextNode.valueOf(own.asText() + "\n" + other.asText())
                                                : own));
        line.picked.forEach(first.picked::putIfAbsent);
        line.joinedTo = first;
        return null;
    }

    /** The first field to which both rows give different values. Unless {@code strict}, what belongs to one line may differ. */
    private static @Nullable String difference(Draft one, Draft other, boolean strict) {
        for (Map.Entry<List<Object>, JsonNode> entry : other.patch.values().entrySet()) {
            String field = String.valueOf(entry.getKey().get(0));
            JsonNode value = one.patch.get(entry.getKey());
            boolean free = field.equals("id") || (!strict && (field.startsWith("$") || field.equals("notes")));
            boolean same = value == null
                    || value.equals(entry.getValue())
                    || (value.isTextual()
                            && Words.key(value.asText())
                                    .equals(Words.key(entry.getValue().asText())));
            if (!free && !same) {
                return field;
            }
        }
        return null;
    }

    /** To about a meter, since spreadsheets drop the last digits. */
    private static String coordinates(JsonNode place) {
        return Stream.of("lat", "lon", "x", "y", "index")
                .map(axis -> String.valueOf(Math.round(place.path(axis).asDouble() * 1e5)))
                .collect(Collectors.joining(","));
    }

    private String slug(@Nullable String name) {
        String words = name == null
                ? ""
                : Normalizer.normalize(String.join("-", Words.of(name.toLowerCase(Locale.ROOT))), Normalizer.Form.NFC);
        int length = words.offsetByCodePoints(0, Math.min(LONGEST_NAME, words.codePointCount(0, words.length())));
        return words.isEmpty() ? noun : words.substring(0, words.charAt(length - 1) == '-' ? length - 1 : length);
    }

    /** Letters and digits that depend on the text alone. */
    static String hash(String text) {
        return Long.toString(
                        UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                                                .getLeastSignificantBits()
                                        >>> 1
                                | 1L << 62,
                        36)
                .substring(2);
    }
}

package dev.sortie.formats.tables;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Value;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Operation;
import dev.sortie.model.checks.Spelling;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One kind of table: which columns it has, and how a row's JSON becomes a thing. */
interface Layout<T> {
    /** What the rows are, in the plural. */
    String things();

    /** A header that would do, for messages. */
    String example();

    /** Null for a column that is no concern of Sortie's; throws for one that it would be wrong to pass over. */
    @Nullable
    Field field(String title);

    Titles titles();

    /** Whether a header with these fields can describe the things at all. */
    boolean suffices(Collection<Field> fields);

    /** Reads and checks a row. */
    T read(ObjectNode row);

    String id(T thing);

    default boolean recognizes(String title) {
        return title.length() < 300 && titles().find(title) != null;
    }

    /** What follows {@code word} in a title such as {@code Deliver: water}; null if the title does not begin so. */
    static @Nullable String after(String word, String title) {
        if (!title.regionMatches(true, 0, word, 0, word.length())
                || title.length() == word.length()
                || Character.isLetterOrDigit(title.charAt(word.length()))) {
            return null;
        }
        String rest = title.substring(word.length()).replaceFirst("^[\\s\\h_.:-]+", "");
        rest = rest.matches("\\(.*\\)") ? rest.substring(1, rest.length() - 1) : rest;
        return rest.isEmpty() ? null : rest;
    }

    /** The known name that the text stands for, whatever its letter case; otherwise the text itself. */
    static String spelled(String text, Collection<String> known) {
        List<String> alike = known.stream()
                .filter(name -> Titles.key(name).equals(Titles.key(text)))
                .toList();
        return known.contains(text) || alike.size() != 1 ? text : alike.get(0);
    }

    /** The commodity that a title names, perhaps with a unit after it in brackets. */
    static String commodity(String text, Operation operation) {
        Set<String> known = operation.commodities().keySet();
        for (String name : List.of(spelled(text, known), spelled(text.replaceFirst("\\s*[(\\[].*$", ""), known))) {
            if (known.contains(name)) {
                return name;
            }
        }
        throw new InvalidInput(
                "",
                "\"" + Value.shorten(text) + "\"",
                "the operation has no such commodity",
                Spelling.suggest(text, known) + " Rename or remove the column, or add the commodity to the operation.");
    }

    /** A capacity unit as the operation's commodities spell it. Units that they do not use are taken in lower case. */
    static String unit(String text, Operation operation) {
        Set<String> known = new HashSet<>();
        operation
                .commodities()
                .values()
                .forEach(commodity -> known.addAll(commodity.size().keySet()));
        String unit = spelled(text, known);
        return known.contains(unit) ? unit : unit.toLowerCase(Locale.ROOT);
    }

    /** Respells a row's text field as one of the known names, where only its letter case differs. */
    static void respell(ObjectNode row, String field, Collection<String> known) {
        if (row.path(field).isTextual()) {
            row.put(field, spelled(row.path(field).asText(), known));
        }
    }
}

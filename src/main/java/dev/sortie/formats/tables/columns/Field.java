package dev.sortie.formats.tables.columns;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a column means.
 *
 * @param meaning its name in a mapping, which is also Sortie's own title for it
 * @param path where its value goes in the JSON of a request or a vehicle; a number is a position in an array. A last
 *     step that begins with {@code $} names a value that only helps to read other cells
 * @param unit the unit of the column's numbers, as it was given
 * @param scale what a number is multiplied by: for goods, to count them; for the rest, to have the JSON's unit
 */
public record Field(
        String meaning,
        List<Object> path,
        CellKind kind,
        Basis basis,
        @Nullable String unit,
        double scale) {
    /** The commodity of the row's quantity. */
    public static final String ITEM = "$item";

    /** The unit of the row's quantity. */
    public static final String UNIT = "$unit";

    public static final String DATE = "$date";
    public static final String HOUSE_NUMBER = "$number";

    /** The town, the postcode and whatever else follows the street in an address. */
    public static final String ADDRESS_PART = "$area";

    /** What the table's owner says has become of a request. */
    public static final String PROGRESS = "$progress";

    static Field of(CellKind kind, Object... path) {
        return new Field("", List.of(path), kind, Basis.OWN, null, 1);
    }

    Field meaning(String other) {
        return new Field(other, path, kind, basis, unit, scale);
    }

    Field on(Basis other) {
        return new Field(meaning, path, kind, other, unit, scale);
    }

    Field atMost(Basis surest) {
        return on(basis.weaker(surest));
    }

    Field times(double factor) {
        return new Field(meaning, path, kind, basis, unit, factor);
    }

    Field in(@Nullable String other) {
        return new Field(meaning, path, kind, basis, other, scale);
    }

    Field at(List<Object> other) {
        return new Field(meaning, other, kind, basis, unit, scale);
    }

    Field under(String parent) {
        return at(Stream.concat(Stream.of(parent), path.stream()).toList());
    }

    public boolean startsWith(String step) {
        return path.get(0).equals(step);
    }

    public boolean endsWith(String step) {
        return last().equals(step);
    }

    /** Whether it is this top-level field as a whole. */
    public boolean is(String name) {
        return path.size() == 1 && startsWith(name);
    }

    public String last() {
        return String.valueOf(path.get(path.size() - 1));
    }

    /** The path as a refusal of the JSON spells it. */
    public String name() {
        return path.stream()
                .map(step -> step instanceof Integer ? "[" + step + "]" : "." + step)
                .collect(Collectors.joining())
                .substring(1);
    }
}

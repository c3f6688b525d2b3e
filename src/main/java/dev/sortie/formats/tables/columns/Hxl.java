package dev.sortie.formats.tables.columns;

import dev.sortie.formats.tables.files.Cell;
import dev.sortie.formats.tables.files.TableRow;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Humanitarian Exchange Language, which puts a row of hashtags such as {@code #geo+lat} under a table's titles. */
final class Hxl {
    private static final Pattern TAG = Pattern.compile("#[A-Za-z]\\w*+(?:\\s*+\\+\\s*+\\w++){0,20}");

    /** A hashtag with the attributes that it must have, and the title that it then stands for. The first match holds. */
    private static final List<String> TITLES = List.of(
            "geo+lat: lat",
            "geo+lon: lon",
            "geo+bounds: ",
            "geo+elevation: ",
            "geo: coordinates",
            "lat_deg: lat",
            "lon_deg: lon",
            "loc+code: id",
            "loc+id: id",
            "meta+id: id",
            "x_id: id",
            "loc_id: id",
            "loc+address: address",
            "contact+address: address",
            "loc+type: ",
            "loc+name: name",
            "contact+phone: phone",
            "description: notes",
            "priority: priority",
            "date+deadline: deadline",
            "date+due: deadline",
            "date+needed: deadline",
            "date+delivery: delivery date",
            "item+unit: unit",
            "item+price: ",
            "item+type: ",
            "item+code: ");

    private Hxl() {}

    /** Whether most of a row's cells are hashtags. A column that was added later may have something else there. */
    static boolean isTagRow(TableRow row) {
        long tags = row.cells().stream().filter(Hxl::isTag).count();
        return 2 * tags > row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    }

    static boolean isTag(Cell cell) {
        return TAG.matcher(cell.text()).matches();
    }

    /** The titles that a tag may stand for, the likeliest first. */
    static List<String> titles(String tag) {
        List<String> parts = Stream.of(tag.toLowerCase(Locale.ROOT).split("[#+\\s]+", -1))
                .filter(part -> !part.isEmpty())
                .toList();
        if (parts.isEmpty()) {
            return List.of();
        }
        for (String rule : TITLES) {
            List<String> needed = List.of(rule.substring(0, rule.indexOf(':')).split("\\+", -1));
            if (needed.get(0).equals(parts.get(0)) && parts.containsAll(needed)) {
                return List.of(rule.substring(rule.indexOf(':') + 2));
            }
        }
        String attributes = String.join(" ", parts.subList(1, parts.size()));
        // Tags such as #inneed+water count people, so only these can name goods.
        return switch (parts.get(0)) {
            case "item" ->
                attributes.isEmpty() || attributes.equals("name")
                        ? List.of("item")
                        : List.of(attributes, attributes.equals("num") ? "quantity" : "");
            case "loc" -> attributes.isEmpty() ? List.of("name") : List.of();
            case "capacity", "quantity", "date" -> List.of(String.join(" ", parts));
            default -> List.of();
        };
    }
}

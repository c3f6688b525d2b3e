package dev.sortie.formats.tables.columns;

import dev.sortie.formats.tables.cells.Units;
import dev.sortie.formats.tables.cells.Words;
import dev.sortie.model.Commodity;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a mass or a volume of a commodity into a count of it. */
public final class GoodsUnits {
    private GoodsUnits() {}

    /**
     * How many of the commodity one of the unit is. That is 1 for a word that only counts, and null for a mass or a
     * volume that the commodity's size does not settle.
     */
    public static @Nullable Double count(String name, Commodity commodity, String unit) {
        for (Map.Entry<String, Double> size : new TreeMap<>(commodity.size()).entrySet()) {
            Double factor = Units.factor(unit, size.getKey());
            if (factor != null && size.getValue() > 0) {
                return factor / size.getValue();
            }
        }
        // A unit such as "20 l cans" or "thousands" is not simply a word for one of them.
        if (!Units.isMeasure(unit)
                && Words.of(unit).stream()
                        .noneMatch(word -> Units.isMeasure(word) || word.matches(".*\\d.*|thousands?|dozens?"))) {
            return 1.0;
        }
        // A commodity may be named for its unit, and water that weighs a kilogram each is counted in liters.
        boolean liters = Words.key(name).equals("water") && commodity.size().getOrDefault("kg", 0.0) == 1;
        return Stream.concat(Words.of(name).stream().skip(1), Stream.of(liters ? "l" : ""))
                .map(counted -> Units.factor(unit, counted))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Says what one of a commodity is, as in "one water is 12 kg". */
    public static String described(String name, Commodity commodity) {
        return commodity.size().isEmpty()
                ? name + " has no size"
                : "one " + name + " is "
                        + new TreeMap<>(commodity.size())
                                .entrySet().stream()
                                        .map(size -> Units.shown(size.getValue()) + " " + size.getKey())
                                        .collect(Collectors.joining(" and "));
    }
}

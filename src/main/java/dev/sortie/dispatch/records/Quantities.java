package dev.sortie.dispatch.records;

import java.util.Map;
import java.util.TreeMap;

/** Arithmetic on goods by commodity. Results are sorted and hold no zeros. */
public final class Quantities {
    private Quantities() {}

    public static Map<String, Long> plus(Map<String, Long> goods, Map<String, Long> more) {
        return combine(goods, more, 1);
    }

    /** May be negative. */
    public static Map<String, Long> minus(Map<String, Long> goods, Map<String, Long> less) {
        return combine(goods, less, -1);
    }

    /** What {@code goods} has more of than {@code limit}. */
    public static Map<String, Long> beyond(Map<String, Long> goods, Map<String, Long> limit) {
        Map<String, Long> rest = minus(goods, limit);
        rest.values().removeIf(quantity -> quantity < 0);
        return rest;
    }

    /** As much of {@code goods} as {@code limit} has. */
    public static Map<String, Long> within(Map<String, Long> goods, Map<String, Long> limit) {
        return beyond(goods, beyond(goods, limit));
    }

    private static Map<String, Long> combine(Map<String, Long> goods, Map<String, Long> other, int sign) {
        Map<String, Long> sum = new TreeMap<>(goods);
        other.forEach((commodity, quantity) -> sum.merge(commodity, sign * quantity, Long::sum));
        sum.values().removeIf(quantity -> quantity == 0);
        return sum;
    }
}

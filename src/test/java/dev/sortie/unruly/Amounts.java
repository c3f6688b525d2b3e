package dev.sortie.unruly;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;

/** Sums of goods by commodity. No result lists a zero. */
final class Amounts {
    private Amounts() {}

    static Map<String, Long> plus(Map<String, Long> one, Map<String, Long> other) {
        Map<String, Long> sum = new TreeMap<>(one);
        other.forEach((commodity, units) -> sum.merge(commodity, units, Long::sum));
        sum.values().removeIf(units -> units == 0);
        return sum;
    }

    static Map<String, Long> minus(Map<String, Long> one, Map<String, Long> other) {
        return plus(one, each(other, units -> -units));
    }

    /** What {@code one} has more than {@code other}, where a count below zero is none. */
    static Map<String, Long> beyond(Map<String, Long> one, Map<String, Long> other) {
        return positive(minus(one, positive(other)));
    }

    /** As much of {@code wanted} as {@code held} can give. */
    static Map<String, Long> within(Map<String, Long> wanted, Map<String, Long> held) {
        return minus(positive(wanted), beyond(wanted, held));
    }

    static Map<String, Long> positive(Map<String, Long> goods) {
        return each(goods, units -> Math.max(0, units));
    }

    static Map<String, Long> each(Map<String, Long> goods, LongUnaryOperator change) {
        Map<String, Long> changed = new TreeMap<>(goods);
        changed.replaceAll((commodity, units) -> change.applyAsLong(units));
        changed.values().removeIf(units -> units == 0);
        return changed;
    }

    static boolean same(Map<String, Long> one, Map<String, Long> other) {
        return one.equals(other) || minus(one, other).isEmpty();
    }

    static long units(Map<String, Long> goods) {
        return goods.values().stream().mapToLong(Long::longValue).sum();
    }
}

package dev.sortie.formats;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Reads the tables of quantities and sizes, and the sets of names, that many things hold. */
final class Amounts {
    private Amounts() {}

    static Map<String, Long> quantities(Value value) {
        return value.few().map(entry -> entry.whole(0, Bounds.QUANTITY));
    }

    /** Quantities, where naming none of a commodity is the same as not naming it. */
    static Map<String, Long> goods(Value value) {
        Map<String, Long> goods = new LinkedHashMap<>(quantities(value));
        goods.values().removeIf(quantity -> quantity == 0);
        return goods.isEmpty() ? Map.of() : Collections.unmodifiableMap(goods);
    }

    static Map<String, Double> sizes(Value value) {
        return value.few().map(entry -> entry.number(0, Bounds.SIZE));
    }

    static Set<String> names(Value value) {
        return value.isGiven()
                ? Collections.unmodifiableSet(new LinkedHashSet<>(value.few().list(Value::id)))
                : Set.of();
    }

    static double money(Value value) {
        return value.number(0, Bounds.MONEY, 0);
    }

    /** Seconds spent standing at one place; 0 if left out. */
    static double stay(Value value) {
        return value.number(0, Bounds.STAY_SECONDS, 0);
    }
}

package dev.sortie.solver.evaluation;

import dev.sortie.model.Operation;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Arithmetic on quantities by commodity and on sizes by capacity unit. */
public final class Goods {
    /** Sizes are decimals, so their sums may miss a limit by this much. */
    static final double SIZE_TOLERANCE = 1e-6;

    private Goods() {}

    public static long units(Map<String, Long> goods) {
        long units = 0;
        for (long quantity : goods.values()) {
            units += quantity;
        }
        return units;
    }

    /** Adds {@code times} the goods to a total, from which a commodity that comes to zero is dropped. */
    public static void add(Map<String, Long> total, Map<String, Long> goods, int times) {
        for (Map.Entry<String, Long> entry : goods.entrySet()) {
            long sum = total.getOrDefault(entry.getKey(), 0L) + times * entry.getValue();
            if (sum == 0) {
                total.remove(entry.getKey());
            } else {
                total.put(entry.getKey(), sum);
            }
        }
    }

    /** By how much some goods exceed others, for the commodities in which they do. */
    public static Map<String, Long> beyond(Map<String, Long> goods, Map<String, Long> others) {
        Map<String, Long> excess = new LinkedHashMap<>(goods);
        excess.replaceAll((commodity, units) -> units - others.getOrDefault(commodity, 0L));
        excess.values().removeIf(units -> units <= 0);
        return excess;
    }

    /** The part of some goods that is of these commodities. */
    public static Map<String, Long> only(Map<String, Long> goods, Set<String> commodities) {
        Map<String, Long> part = new TreeMap<>(goods);
        part.keySet().retainAll(commodities);
        part.values().removeIf(units -> units <= 0);
        return part;
    }

    static boolean anyNegative(Map<String, Long> goods) {
        for (long quantity : goods.values()) {
            if (quantity < 0) {
                return true;
            }
        }
        return false;
    }

    public static void addSize(Map<String, Double> total, Map<String, Double> size, double times) {
        for (Map.Entry<String, Double> entry : size.entrySet()) {
            total.put(entry.getKey(), total.getOrDefault(entry.getKey(), 0.0) + times * entry.getValue());
        }
    }

    public static Map<String, Double> size(Operation operation, Map<String, Long> goods) {
        Map<String, Double> size = new HashMap<>();
        for (Map.Entry<String, Long> entry : goods.entrySet()) {
            addSize(size, operation.commodity(entry.getKey()).size(), (double) entry.getValue());
        }
        return size;
    }

    /** A unit in which a size is over a capacity, or null if it fits. */
    public static @Nullable String excess(Map<String, Double> size, Map<String, Double> capacity) {
        for (Map.Entry<String, Double> limit : capacity.entrySet()) {
            if (size.getOrDefault(limit.getKey(), 0.0) > limit.getValue() + SIZE_TOLERANCE) {
                return limit.getKey();
            }
        }
        return null;
    }
}

package dev.sortie.dispatch.records;

import dev.sortie.dispatch.Stored;
import java.util.Map;
import java.util.TreeMap;

/** What a depot with finite stock holds. A commodity that has run out stays listed, so that it is never reset. */
public record Stock(int format, String depot, Map<String, Long> goods) implements Stored {
    @Override
    public String key() {
        return "stock/" + depot;
    }

    /** The stock after a change. What drivers really took outranks the count, so it may go below zero. */
    public Stock plus(Map<String, Long> change) {
        Map<String, Long> sum = new TreeMap<>(goods);
        change.forEach((commodity, n) -> sum.merge(commodity, n, Long::sum));
        return new Stock(FORMAT, depot, sum);
    }

    /** The goods that a plan may use: none of a commodity whose count is below zero. */
    public Map<String, Long> available() {
        Map<String, Long> available = new TreeMap<>(goods);
        available.replaceAll((commodity, count) -> Math.max(0, count));
        return available;
    }
}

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

    /** The stock after a change; what was really taken outranks the count, which stops at 0. */
    public Stock plus(Map<String, Long> change) {
        Map<String, Long> sum = new TreeMap<>(goods);
        change.forEach((commodity, n) -> sum.put(commodity, Math.max(0, sum.getOrDefault(commodity, 0L) + n)));
        return new Stock(FORMAT, depot, sum);
    }
}

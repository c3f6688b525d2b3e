package dev.sortie.model;

import java.util.Map;

/** What a request asks for. In JSON its components stand in the request itself. */
public sealed interface Work {
    /** A site's need, by commodity. Goods are handed out before others are taken on. */
    record Need(Site site, Map<String, Long> deliver, Map<String, Long> collect, boolean splittable) implements Work {
        /** All units asked for, delivered and collected alike. */
        public long units() {
            long units = 0;
            for (long quantity : deliver.values()) {
                units += quantity;
            }
            for (long quantity : collect.values()) {
                units += quantity;
            }
            return units;
        }
    }

    /** One item of a size (unit to amount), carried from one place to another. */
    record Shipment(Map<String, Double> size, Site pickup, Site dropoff) implements Work {}
}

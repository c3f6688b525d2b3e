package dev.sortie.travel.roads.access;

import com.graphhopper.reader.ReaderElement;
import java.util.List;
import java.util.Set;

/** Who may use a road that is not closed outright, from the most open to the least. The order is stored in the cache. */
enum Permission {
    PUBLIC,
    /** Only for reaching a site: {@code destination}, {@code delivery} and the like. */
    DELIVERY,
    PRIVATE,
    /** {@code hgv=private}. The road is there for others, and a truck needs the owner's word even to deliver. */
    TRUCK_PERMIT;

    private static final Set<String> OPEN = Set.of("yes", "designated", "official", "permissive");
    private static final Set<String> FOR_DELIVERY =
            Set.of("destination", "delivery", "customers", "residents", "discouraged");

    /**
     * Reads the most specific access tag that a way or a barrier has. Tags that close it count as public here, since
     * GraphHopper's parser acts on those.
     *
     * @param keys the vehicle's access keys, the most specific first
     */
    static Permission of(ReaderElement element, List<String> keys, boolean motor) {
        int first = element.getFirstIndex(keys);
        if (first < 0 || element.hasTag("locked", "yes")) {
            return PUBLIC;
        }
        List<String> values = List.of(element.getTag(keys.get(first), "").split(" *; *", -1));
        // Signs that keep out through traffic are meant for motor vehicles, however they are tagged.
        if (values.stream().anyMatch(OPEN::contains)
                || (!motor && (values.contains("destination") || values.contains("discouraged")))) {
            return PUBLIC;
        }
        if (values.stream().anyMatch(FOR_DELIVERY::contains)) {
            return DELIVERY;
        }
        if (values.contains("private") || values.contains("permit")) {
            return keys.get(first).equals("hgv") ? TRUCK_PERMIT : PRIVATE;
        }
        return PUBLIC;
    }
}

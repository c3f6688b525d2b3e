package dev.sortie.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A place where vehicles load and unload.
 *
 * @param stock the initial stock; null is unlimited, and otherwise an unlisted commodity is 0
 */
public record Depot(
        String id, Location location, @Nullable Map<String, Long> stock, List<Window> windows, double serviceSeconds) {
    /** Where and when a load stop at this depot is served. */
    public Site site() {
        return new Site(location, windows, null, serviceSeconds, 0);
    }
}

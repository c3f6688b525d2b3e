package dev.sortie.model;

import dev.sortie.Internal;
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

    /** Whether this is a vehicle from which the dispatcher lets others fetch goods, and no depot of the operation. */
    @Internal
    public boolean standsForVehicle() {
        return id.startsWith("vehicle:");
    }
}

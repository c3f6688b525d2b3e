package dev.sortie.model;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where and when one stop is served.
 *
 * @param windows hard bounds on the start of service; empty means any time
 * @param deadline a later start costs the priority's {@code latePerHour}
 * @param parkingSeconds spent between arrival and start, unless the vehicle's last stop was at the same location
 */
public record Site(
        Location location,
        List<Window> windows,
        @Nullable Instant deadline,
        double serviceSeconds,
        double parkingSeconds) {

    public static Site at(Location location) {
        return new Site(location, List.of(), null, 0, 0);
    }
}

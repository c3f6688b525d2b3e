package dev.sortie.dispatch.records;

import dev.sortie.model.Stop;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What drivers have done and said of a request.
 *
 * @param carrier the vehicle that has the shipment on board
 * @param vehicle the one that served its last stop
 * @param retryAt after a failed attempt, the earliest time for the next
 */
public record Served(
        Map<String, Long> delivered,
        Map<String, Long> collected,
        @Nullable String carrier,
        @Nullable String vehicle,
        double lateSeconds,
        List<String> declinedBy,
        @Nullable Instant retryAt) {

    public static final Served NOTHING = new Served(Map.of(), Map.of(), null, null, 0, List.of(), null);

    public boolean begun() {
        return carrier != null || !delivered.isEmpty() || !collected.isEmpty();
    }

    public Served after(String by, Stop stop, @Nullable Instant retry) {
        return new Served(
                Quantities.plus(delivered, stop.unloaded()),
                Quantities.plus(collected, stop.loaded()),
                carrier,
                by,
                Math.max(lateSeconds, stop.lateSeconds()),
                declinedBy,
                retry);
    }

    public Served carriedBy(@Nullable String other) {
        return new Served(delivered, collected, other, vehicle, lateSeconds, declinedBy, retryAt);
    }

    public Served declined(String by) {
        List<String> all =
                Stream.concat(declinedBy.stream(), Stream.of(by)).distinct().toList();
        return new Served(delivered, collected, carrier, vehicle, lateSeconds, all, retryAt);
    }
}

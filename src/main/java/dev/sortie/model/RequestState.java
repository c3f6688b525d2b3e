package dev.sortie.model;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a request stands. In JSON the request's own fields stand beside these.
 *
 * @param vehicle who serves its next stop, or served its last
 * @param eta the start of its next stop
 * @param unassigned why all or part of it has no route
 * @param handedOff whether a coordinator has confirmed the outside carrier; until then the choice is open
 * @param warnings doubts about the input, such as a place far outside the operation's area
 * @param updatedBy who last changed it, where that is known
 */
public record RequestState(
        Request request,
        Status status,
        @Nullable String vehicle,
        @Nullable Instant eta,
        double lateSeconds,
        Map<String, Long> delivered,
        Map<String, Long> collected,
        @Nullable Unassigned unassigned,
        boolean handedOff,
        List<String> declinedBy,
        List<String> warnings,
        Instant updatedAt,
        @Nullable String updatedBy) {

    public enum Status {
        UNASSIGNED,
        PLANNED,
        IN_PROGRESS,
        DONE,
        OUTSOURCED,
        CANCELLED
    }
}

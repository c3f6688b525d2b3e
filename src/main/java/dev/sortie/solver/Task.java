package dev.sortie.solver;

import dev.sortie.model.Meeting;
import dev.sortie.model.Site;
import dev.sortie.model.StopType;
import dev.sortie.model.Work;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One untimed step of a route. The way to {@code end} is implied.
 *
 * @param subject the request; for a {@code load} the depot; for a {@code break} its index among those owed; for a
 *     hand-over the request at whose stop the two meet
 */
public record Task(
        StopType type,
        String subject,
        Map<String, Long> unloaded,
        Map<String, Long> loaded,
        @Nullable Meeting meeting) {

    /** A step at which no commodity moves. */
    public static Task of(StopType type, String subject) {
        return new Task(type, subject, Map.of(), Map.of(), null);
    }

    /** Whether it is a visit, a pickup or a drop-off. */
    public boolean servesRequest() {
        return type.servesRequest();
    }

    /** Where this step of a request's work is done; null if the work has no such step. */
    public @Nullable Site siteIn(Work work) {
        if (work instanceof Work.Shipment shipment) {
            return type == StopType.PICKUP ? shipment.pickup() : type == StopType.DROPOFF ? shipment.dropoff() : null;
        }
        return type == StopType.VISIT ? ((Work.Need) work).site() : null;
    }
}

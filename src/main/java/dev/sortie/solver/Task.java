package dev.sortie.solver;

import dev.sortie.model.Meeting;
import dev.sortie.model.StopType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One untimed step of a route. The way to {@code end} is implied.
 *
 * @param subject the request; for a {@code load} the depot; for a {@code break} its index among those owed; for a
 *     hand-over the request at whose stop the two meet
 */
public record Task(
        StopType type, String subject, Map<String, Long> unloaded, Map<String, Long> loaded, @Nullable Meeting meeting) {

    /** A step at which no commodity moves. */
    public static Task of(StopType type, String subject) {
        return new Task(type, subject, Map.of(), Map.of(), null);
    }
}

package dev.sortie.model;

import org.jspecify.annotations.Nullable;

/**
 * One line of the history. The stop holds the real times and quantities; in JSON its components stand beside these.
 *
 * @param status {@code done} or {@code failed}
 * @param source {@code report} or {@code gps}
 */
public record FinishedStop(
        String vehicle,
        Stop stop,
        Report.Status status,
        String source,
        @Nullable String actor) {}

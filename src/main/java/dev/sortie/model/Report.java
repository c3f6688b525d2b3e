package dev.sortie.model;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A driver's word on a stop. A missing time is now, and missing quantities are the plan's. */
public record Report(
        String vehicle,
        String stop,
        Status status,
        @Nullable Instant at,
        @Nullable Map<String, Long> unloaded,
        @Nullable Map<String, Long> loaded) {

    public enum Status {
        DEPARTED,
        ARRIVED,
        DONE,
        FAILED,
        DECLINED
    }
}

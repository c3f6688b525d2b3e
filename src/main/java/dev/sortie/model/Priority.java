package dev.sortie.model;

import dev.sortie.model.schema.SinceFormat;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What lateness and waiting cost an hour, and the figure for a whole request that is not served.
 *
 * @param urgencyPerHour steers the search: the cost of each hour that a request with no deadline waits; null for the default
 * @param unservedIsPrice whether a request may be left out to save more than {@code unserved}. If not, that figure only
 *     reports. Null means that it is a price unless it is the default figure, which format 1 stored where none was given
 */
public record Priority(
        double latePerHour,
        double unserved,
        @SinceFormat(2) @Nullable Double urgencyPerHour,

        @SinceFormat(value = 2, inFingerprints = false) @Nullable
        Boolean unservedIsPrice) {
    public static final Map<String, Priority> DEFAULTS =
            Map.of("A", new Priority(600, 100_000), "B", new Priority(300, 50_000), "C", new Priority(60, 10_000));

    private static final Map<String, Double> DEFAULT_URGENCY = Map.of("A", 60.0, "B", 15.0);

    /** A priority with the default urgency, whose {@code unserved} is a price unless it is the default figure. */
    public Priority(double latePerHour, double unserved) {
        this(latePerHour, unserved, null, null);
    }

    /** The figures that a priority of this name has where none are given. */
    public static Priority defaultFor(String name) {
        return Objects.requireNonNull(DEFAULTS.get(DEFAULTS.containsKey(name) ? name : Request.DEFAULT_PRIORITY));
    }

    /** The urgency that holds for this priority under a name. */
    public double urgencyAs(String name) {
        return urgencyPerHour != null ? urgencyPerHour : DEFAULT_URGENCY.getOrDefault(name, 0.0);
    }

    /** Whether {@code unserved} is a price for this priority under a name. */
    public boolean isPricedAs(String name) {
        return unservedIsPrice != null ? unservedIsPrice : unserved != defaultFor(name).unserved;
    }
}

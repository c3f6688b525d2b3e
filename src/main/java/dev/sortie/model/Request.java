package dev.sortie.model;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Something that the fleet is asked to do.
 *
 * @param carrierPrice what an outside carrier charges for the whole request
 * @param pinnedTo the only vehicle that may serve it
 */
public record Request(
        String id,
        Work work,
        String priority,
        Set<String> skills,
        @Nullable Double carrierPrice,
        @Nullable String pinnedTo,
        Details details) {

    public static final String DEFAULT_PRIORITY = "C";

    /** A request with every optional field at its default. */
    public static Request of(String id, Work work) {
        return new Request(id, work, DEFAULT_PRIORITY, Set.of(), null, null, Details.NONE);
    }

    public Request withCarrierPrice(@Nullable Double other) {
        return new Request(id, work, priority, skills, other, pinnedTo, details);
    }

    public Request withWork(Work other) {
        return new Request(id, other, priority, skills, carrierPrice, pinnedTo, details);
    }
}

package dev.sortie.model;

import java.util.Map;

/**
 * A request, or the part of one, that no route serves.
 *
 * @param message a sentence that a coordinator can act on
 * @param remaining the units not served, by commodity
 */
public record Unassigned(String request, Reason reason, String message, Map<String, Long> remaining) {
    public enum Reason {
        NO_CAPACITY,
        NO_STOCK,
        NO_SKILL,
        UNREACHABLE,
        WINDOW,
        NO_VEHICLE,
        OUTRANKED
    }
}

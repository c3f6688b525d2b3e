package dev.sortie.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened in an operation.
 *
 * @param id names the event, so that a repeat changes nothing
 * @param at on the operation's clock; null means when it is applied
 * @param actor who made the change, where that is known
 */
public record Event(
        String operation,
        @Nullable String id,
        @Nullable Instant at,
        @Nullable String actor,
        Change change) {}

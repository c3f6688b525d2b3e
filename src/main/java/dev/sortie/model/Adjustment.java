package dev.sortie.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A restock or recount, of exactly one depot or vehicle. */
public record Adjustment(@Nullable String depot, @Nullable String vehicle, Map<String, Long> change) {}

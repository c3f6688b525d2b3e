package dev.sortie.model;

import java.time.Instant;

/**
 * A driver's rest of {@code seconds}, which starts between {@code from} and {@code to}, where the vehicle stands after
 * a stop or before its first leg. A route that ends by {@code to} needs none.
 */
public record Break(Instant from, Instant to, double seconds) {}

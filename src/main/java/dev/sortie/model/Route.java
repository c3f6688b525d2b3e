package dev.sortie.model;

import java.time.Instant;
import java.util.List;

/** A vehicle's stops. {@code departure} is when it leaves, or left, for the first; {@code version} only rises. */
public record Route(String vehicle, long version, Instant departure, List<Stop> stops) {}

package dev.sortie.dispatch.records;

import dev.sortie.model.Stop;

/** A stop on a vehicle's route; {@code fixed} if it is a commitment. */
public record PlannedStop(String vehicle, Stop stop, boolean fixed) {}

package dev.sortie.dispatch;

import dev.sortie.model.Stop;

/** A stop on a vehicle's route; {@code fixed} if it is a commitment. */
record Booking(String vehicle, Stop stop, boolean fixed) {}

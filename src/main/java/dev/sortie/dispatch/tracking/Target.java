package dev.sortie.dispatch.tracking;

import dev.sortie.model.Location;

/**
 * A stop that GPS may show to be visited.
 *
 * @param notBefore fixes before this time, in epoch seconds, are no visit: when the stop was given to the vehicle
 */
public record Target(String stop, Location location, double notBefore) {}

package dev.sortie.model;

import java.time.Instant;

/**
 * A changed route, as {@code sortie.routes} carries it. In JSON the route's components stand in the revision itself.
 *
 * @param cause the kind of thing that changed it, such as {@code request} or {@code improvement}
 * @param unchangedLegs the share, 0 to 1, of the route's earlier legs still ahead that this revision keeps
 */
public record Revision(String operation, Route route, String cause, Instant at, double unchangedLegs) {}

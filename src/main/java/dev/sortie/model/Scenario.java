package dev.sortie.model;

import java.time.Instant;
import java.util.List;

/**
 * An operation, what it knows at {@code start}, and what happens later.
 *
 * @param travelChanges those known at the start, including ones announced for later
 */
public record Scenario(
        Operation operation,
        Instant start,
        List<Vehicle> vehicles,
        List<Request> requests,
        List<TravelChange> travelChanges,
        List<Event> events) {}

package dev.sortie.model;

import java.util.Map;

/** What lateness costs an hour, and what leaving a whole request unserved costs. */
public record Priority(double latePerHour, double unserved) {
    public static final Map<String, Priority> DEFAULTS =
            Map.of("A", new Priority(600, 100_000), "B", new Priority(300, 50_000), "C", new Priority(60, 10_000));
}

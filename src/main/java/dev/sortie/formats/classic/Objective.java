package dev.sortie.formats.classic;

/** What a classic solution is judged by. */
public enum Objective {
    DISTANCE,
    /** Fewest vehicles, then distance. */
    FLEET
}

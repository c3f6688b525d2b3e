package dev.sortie.solver.search.insertion;

/** How a visit joins a route: by itself, or with a new load stop. */
enum ReloadOption {
    NONE,
    /** A load stop just before it, which also feeds the rest of the trip. */
    LOAD_BEFORE,
    /** A load stop just after it, which feeds the rest of the trip. */
    LOAD_AFTER,
    /** A load stop at the start of a route that so far ran on what was on board. */
    LOAD_FIRST
}

package dev.sortie.solver.search;

/** How a visit joins a tour: by itself, or with a new load stop. */
enum Way {
    DIRECT,
    /** A load stop just before it, which also feeds the rest of the trip. */
    LOAD_BEFORE,
    /** A load stop just after it, which feeds the rest of the trip. */
    LOAD_AFTER,
    /** A load stop at the start of a tour that so far ran on what was on board. */
    LOAD_FIRST
}

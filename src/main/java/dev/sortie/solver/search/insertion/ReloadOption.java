package dev.sortie.solver.search.insertion;

/** Whether a visit is inserted by itself or together with a new load stop, and where that load stop goes. */
enum ReloadOption {
    NONE,
    /** A load stop just before the visit, which also supplies the rest of the trip. */
    LOAD_BEFORE,
    /** A load stop just after the visit, which supplies the rest of the trip. */
    LOAD_AFTER,
    /** A load stop at the start of a route whose first trip has so far used only what was on board. */
    LOAD_FIRST,
    /** Any number of load stops just before the request, and perhaps one just after it. See {@link DepotDetours}. */
    DETOUR
}

package dev.sortie.unruly;

/**
 * A complaint about the dispatcher.
 *
 * @param kind the same for all complaints of one sort, so that they can be counted and shrunk
 */
record Finding(String kind, String detail) {}

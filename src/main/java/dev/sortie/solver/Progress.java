package dev.sortie.solver;

/**
 * How far a search has come.
 *
 * @param done the share of the budget that is spent, 0 to 1
 * @param steps on all threads together
 * @param cost of the best plan so far, with the terms that only steer the search
 */
public record Progress(double done, long steps, double cost) {}

/**
 * Turns a routing problem into a checked plan within a budget. {@link dev.sortie.solver.Planner} is the entry point,
 * and docs/solver.md describes the method.
 */
@NullMarked
package dev.sortie.solver;

import org.jspecify.annotations.NullMarked;

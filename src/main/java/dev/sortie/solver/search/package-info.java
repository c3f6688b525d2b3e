/**
 * The main search: cheapest insertion, then string removal, Or-opt and tail swaps under simulated annealing. Each
 * subpackage uses only those after it: annealing, moves, insertion, routes, compiled.
 */
@NullMarked
package dev.sortie.solver.search;

import org.jspecify.annotations.NullMarked;

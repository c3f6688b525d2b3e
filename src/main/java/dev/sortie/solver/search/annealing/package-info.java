/** Simulated annealing over the moves, on one thread or several, within a budget of time or steps. */
@Internal
@NullMarked
package dev.sortie.solver.search.annealing;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

/** Cheapest insertion: finds the best place for one request in the routes of a plan. */
@Internal
@NullMarked
package dev.sortie.solver.search.insertion;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

/** The plan that one search thread edits: routes in flat arrays, with their times, loads and costs. */
@Internal
@NullMarked
package dev.sortie.solver.search.routes;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

/**
 * A problem compiled for the search: numbered nodes, vehicles and requests, and tables of legs. All threads share it.
 */
@Internal
@NullMarked
package dev.sortie.solver.search.compiled;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

/** The changes that the search makes to a plan: Or-opt, tail swaps, string removal, reinsertion and load stops. */
@Internal
@NullMarked
package dev.sortie.solver.search.moves;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

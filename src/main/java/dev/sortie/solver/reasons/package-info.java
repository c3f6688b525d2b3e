/** Finds out why a plan leaves a request out, and says so in a sentence that names the fix. */
@Internal
@NullMarked
package dev.sortie.solver.reasons;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

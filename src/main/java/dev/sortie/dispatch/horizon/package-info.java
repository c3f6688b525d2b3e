/** The rolling horizon: states the open part of the plan as a problem for the solver, and adopts the answer. */
@Internal
@NullMarked
package dev.sortie.dispatch.horizon;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

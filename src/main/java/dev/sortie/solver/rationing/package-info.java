/** Decides before routing which requests get the goods that are in short supply. */
@Internal
@NullMarked
package dev.sortie.solver.rationing;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

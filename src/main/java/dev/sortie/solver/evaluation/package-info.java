/**
 * The parts of the evaluator, which follows a plan stop by stop to time it, price it and list the rules that it
 * breaks.
 */
@Internal
@NullMarked
package dev.sortie.solver.evaluation;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

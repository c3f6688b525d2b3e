/** What is known of each request before any route is made: its rank, its urgency, its size, and whether it can be served at all. */
@Internal
@NullMarked
package dev.sortie.solver.triage;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

/** Follows vehicles along their routes: departures, critical stops, and the goods that finished stops move. */
@Internal
@NullMarked
package dev.sortie.dispatch.progress;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

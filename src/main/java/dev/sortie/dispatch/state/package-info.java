/** The dispatcher's state in memory: its records, the indexes on them, and what has changed since the host last asked. */
@Internal
@NullMarked
package dev.sortie.dispatch.state;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

/** Turns the state into route revisions and into the public records that hosts show. */
@Internal
@NullMarked
package dev.sortie.dispatch.publish;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

/** This instance's copy of the committed state of all operations, from which it answers reads. */
@Internal
@NullMarked
package dev.sortie.stream.view;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

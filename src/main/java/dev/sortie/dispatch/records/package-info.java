/** The immutable records that make up a dispatcher's stored state, and arithmetic on their stops, goods and times. */
@Internal
@NullMarked
package dev.sortie.dispatch.records;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

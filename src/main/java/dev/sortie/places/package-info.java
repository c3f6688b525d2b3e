/** Finds the towns, streets, addresses and named sites of the loaded map, by name or by position. */
@Internal
@NullMarked
package dev.sortie.places;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

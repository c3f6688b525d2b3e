/** Reads the numbers, quantities, times and points in cells as people write them. */
@Internal
@NullMarked
package dev.sortie.formats.tables.cells;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

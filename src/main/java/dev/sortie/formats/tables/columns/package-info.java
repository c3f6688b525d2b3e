/** Finds the header of a table and what each of its columns means, from its title, its values or a mapping. */
@Internal
@NullMarked
package dev.sortie.formats.tables.columns;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

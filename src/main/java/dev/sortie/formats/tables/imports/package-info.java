/** Turns rows into requests or vehicles, compares them with those that are known, and says what an import will do. */
@Internal
@NullMarked
package dev.sortie.formats.tables.imports;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

/** The speed of importing tables. */
@NullMarked
package dev.sortie.load.tables;

import org.jspecify.annotations.NullMarked;

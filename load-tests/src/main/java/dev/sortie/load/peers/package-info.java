/** Sortie beside jsprit and OR-Tools on classic instances, at equal budgets. */
@NullMarked
package dev.sortie.load.peers;

import org.jspecify.annotations.NullMarked;

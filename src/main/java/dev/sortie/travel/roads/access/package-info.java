/** Decides from OpenStreetMap's tags which roads a vehicle may use, and explains why it may not. */
@Internal
@NullMarked
package dev.sortie.travel.roads.access;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

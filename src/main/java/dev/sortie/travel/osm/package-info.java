/** Reads an OpenStreetMap extract, and keeps what is derived from it in the data folder. */
@Internal
@NullMarked
package dev.sortie.travel.osm;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

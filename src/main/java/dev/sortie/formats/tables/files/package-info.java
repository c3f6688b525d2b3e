/** Reads CSV, xlsx, GeoJSON and KML into rows of cells. Nothing here knows what a column means. */
@Internal
@NullMarked
package dev.sortie.formats.tables.files;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

/** Cuts the roads, water and names of the loaded map into tiles, which the console draws with no internet. */
@Internal
@NullMarked
package dev.sortie.basemap;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

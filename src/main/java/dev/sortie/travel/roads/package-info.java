/** Travel times on the roads of an OpenStreetMap extract, which GraphHopper imports, stores and indexes. */
@NullMarked
package dev.sortie.travel.roads;

import org.jspecify.annotations.NullMarked;

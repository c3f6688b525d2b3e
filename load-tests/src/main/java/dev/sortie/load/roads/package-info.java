/** Benchmarks of travel times, and trials of roads and GPS on a real map. */
@NullMarked
package dev.sortie.load.roads;

import org.jspecify.annotations.NullMarked;

/** Benchmarks and fault drills. */
@NullMarked
package dev.sortie.load;

import org.jspecify.annotations.NullMarked;

/** Travel times and distances: lines, matrices, time of day and travel changes. */
@NullMarked
package dev.sortie.travel;

import org.jspecify.annotations.NullMarked;

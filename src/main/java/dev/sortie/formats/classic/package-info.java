/** The benchmark formats of the literature (Solomon, Li and Lim, VRPLIB), read as ordinary scenarios. */
@NullMarked
package dev.sortie.formats.classic;

import org.jspecify.annotations.NullMarked;

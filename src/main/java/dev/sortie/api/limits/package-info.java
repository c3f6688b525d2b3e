/** Bounds what one caller can ask of the service. */
@NullMarked
package dev.sortie.api.limits;

import org.jspecify.annotations.NullMarked;

/** Decides who a caller is and what they may do. */
@NullMarked
package dev.sortie.api.access;

import org.jspecify.annotations.NullMarked;

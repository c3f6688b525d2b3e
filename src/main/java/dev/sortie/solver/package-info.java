/** Problem in, checked plan out, under a budget. */
@NullMarked
package dev.sortie.solver;

import org.jspecify.annotations.NullMarked;

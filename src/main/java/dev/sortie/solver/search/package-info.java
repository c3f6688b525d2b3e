/** The search engine: a problem compiled to flat arrays, cheapest insertion, Or-opt, tail swaps and string removal. */
@NullMarked
package dev.sortie.solver.search;

import org.jspecify.annotations.NullMarked;

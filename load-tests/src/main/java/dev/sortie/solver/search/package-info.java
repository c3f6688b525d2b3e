/** Benchmarks of the engine. They share its package so that they can time a single step. */
@NullMarked
package dev.sortie.solver.search;

import org.jspecify.annotations.NullMarked;

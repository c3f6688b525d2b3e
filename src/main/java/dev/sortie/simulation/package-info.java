/** Vehicles on a virtual clock, and scenarios played through the dispatcher. */
@NullMarked
package dev.sortie.simulation;

import org.jspecify.annotations.NullMarked;

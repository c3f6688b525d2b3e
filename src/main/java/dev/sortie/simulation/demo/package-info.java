/** Generated operations for the demo, whose requests and incidents never run out. */
@NullMarked
package dev.sortie.simulation.demo;

import org.jspecify.annotations.NullMarked;

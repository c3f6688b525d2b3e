/** Simulated fleets that drive a running service from outside, over its public topics and REST routes alone. */
@NullMarked
package dev.sortie.cli.demo;

import org.jspecify.annotations.NullMarked;

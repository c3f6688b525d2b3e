/** The drill that upgrades a running day from a release. */
@NullMarked
package dev.sortie.load.upgrade;

import org.jspecify.annotations.NullMarked;

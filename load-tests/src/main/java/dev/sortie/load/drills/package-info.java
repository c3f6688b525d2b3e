/** Breaks a running service in the ways that production does, and checks that nothing is lost or done twice. */
@NullMarked
package dev.sortie.load.drills;

import org.jspecify.annotations.NullMarked;

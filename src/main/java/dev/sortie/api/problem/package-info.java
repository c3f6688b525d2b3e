/** Turns every failure into an RFC 9457 problem detail. */
@NullMarked
package dev.sortie.api.problem;

import org.jspecify.annotations.NullMarked;

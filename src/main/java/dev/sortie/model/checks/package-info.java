/** Checks that things agree with the operation that they belong to. */
@NullMarked
package dev.sortie.model.checks;

import org.jspecify.annotations.NullMarked;

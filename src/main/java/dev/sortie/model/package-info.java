/** Immutable records of the public contract. Component names are the JSON names. */
@NullMarked
package dev.sortie.model;

import org.jspecify.annotations.NullMarked;

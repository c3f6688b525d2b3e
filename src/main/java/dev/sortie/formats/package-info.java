/** The contract's JSON: strict readers that name the field at fault, and writers whose output reads back the same. */
@NullMarked
package dev.sortie.formats;

import org.jspecify.annotations.NullMarked;

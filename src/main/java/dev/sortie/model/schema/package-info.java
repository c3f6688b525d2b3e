/** What the records say about their stored form. */
@NullMarked
package dev.sortie.model.schema;

import org.jspecify.annotations.NullMarked;

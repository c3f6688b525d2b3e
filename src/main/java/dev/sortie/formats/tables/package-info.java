/** Requests and vehicles from CSV and xlsx files as people save them. */
@NullMarked
package dev.sortie.formats.tables;

import org.jspecify.annotations.NullMarked;

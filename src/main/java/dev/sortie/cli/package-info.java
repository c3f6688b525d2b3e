/** The {@code sortie} command and its subcommands. */
@NullMarked
package dev.sortie.cli;

import org.jspecify.annotations.NullMarked;

/** How smoothly the console draws a large fleet. */
@NullMarked
package dev.sortie.load.console;

import org.jspecify.annotations.NullMarked;

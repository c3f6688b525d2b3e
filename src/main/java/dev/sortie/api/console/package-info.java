/** What the console needs of the service besides an operation: its settings, a base map and safe headers. */
@NullMarked
package dev.sortie.api.console;

import org.jspecify.annotations.NullMarked;

/** The stored state of operations: its keys, its versioned values, and how a dispatcher's effects are written to it. */
@NullMarked
package dev.sortie.stream.state;

import org.jspecify.annotations.NullMarked;

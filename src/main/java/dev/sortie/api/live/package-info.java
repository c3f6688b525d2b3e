/** Streams an operation's changes to subscribers as server-sent events. */
@NullMarked
package dev.sortie.api.live;

import org.jspecify.annotations.NullMarked;

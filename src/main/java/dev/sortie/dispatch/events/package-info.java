/** Checks each incoming event, passes over repeats, and applies it to the state. Nothing here plans. */
@Internal
@NullMarked
package dev.sortie.dispatch.events;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

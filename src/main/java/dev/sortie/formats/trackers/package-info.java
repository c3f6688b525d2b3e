/** What tracker apps and a Traccar server send, read as positions. */
@NullMarked
package dev.sortie.formats.trackers;

import org.jspecify.annotations.NullMarked;

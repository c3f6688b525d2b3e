/** The routes that tracker apps and a Traccar server are pointed at. */
@NullMarked
package dev.sortie.api.trackers;

import org.jspecify.annotations.NullMarked;

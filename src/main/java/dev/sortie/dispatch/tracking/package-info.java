/** Reads progress from GPS: pure functions over small records that are stored with each vehicle. */
@NullMarked
package dev.sortie.dispatch.tracking;

import org.jspecify.annotations.NullMarked;

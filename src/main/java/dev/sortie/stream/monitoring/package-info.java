/** Metrics, and the detection of channels that make no progress. */
@Internal
@NullMarked
package dev.sortie.stream.monitoring;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

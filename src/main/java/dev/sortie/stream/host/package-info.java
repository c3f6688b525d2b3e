/** The Kafka Streams application, which runs the dispatcher of each operation that this instance owns. */
@Internal
@NullMarked
package dev.sortie.stream.host;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

/** The SmallRye channels, which carry records from the public topics into the log. */
@Internal
@NullMarked
package dev.sortie.stream.channels;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

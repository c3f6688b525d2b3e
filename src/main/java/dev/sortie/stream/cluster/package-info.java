/** The Kafka cluster: how clients reach it, and how Sortie creates and checks its topics. */
@Internal
@NullMarked
package dev.sortie.stream.cluster;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;

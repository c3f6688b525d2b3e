/** Hosts the dispatchers on Kafka: the way of events in, and the view of the state that every instance keeps. */
@NullMarked
package dev.sortie.stream;

import org.jspecify.annotations.NullMarked;

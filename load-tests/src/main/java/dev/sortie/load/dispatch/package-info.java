/** Benchmarks of the dispatcher by itself, with no Kafka and no HTTP. */
@NullMarked
package dev.sortie.load.dispatch;

import org.jspecify.annotations.NullMarked;

/** Measures latency, throughput and memory of the service under a steady, open-loop load. */
@NullMarked
package dev.sortie.load.service;

import org.jspecify.annotations.NullMarked;

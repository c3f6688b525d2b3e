package dev.sortie.stream;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the command line says about a service.
 *
 * @param port the HTTP port; 0 for a free one
 * @param data the folder for the embedded broker, local state, keys and the road graph
 * @param kafka the bootstrap servers of a cluster; null to run the embedded broker
 * @param kafkaPort the embedded broker's port on loopback; 0 for a free one, null for 9092 unless that is taken
 */
public record ServiceSettings(
        String host,
        int port,
        Path data,
        @Nullable String kafka,
        @Nullable Integer kafkaPort,
        @Nullable Path map) {}

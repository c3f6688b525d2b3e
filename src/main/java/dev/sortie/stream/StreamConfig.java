package dev.sortie.stream;

import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The settings under {@code sortie.} that concern Kafka and the solver. docs/operations.md explains each. */
@Singleton
record StreamConfig(
        @ConfigProperty(name = "sortie.data") Path data,
        @ConfigProperty(name = "sortie.instance") String instance,
        @ConfigProperty(name = "sortie.topic-prefix") String topicPrefix,
        @ConfigProperty(name = "sortie.broker.port") OptionalInt embeddedPort,
        @ConfigProperty(name = "sortie.partitions") int partitions,
        @ConfigProperty(name = "sortie.replicas") Optional<Short> replicas,
        @ConfigProperty(name = "sortie.standbys") int standbys,
        @ConfigProperty(name = "sortie.session-timeout-ms") int sessionTimeoutMillis,
        @ConfigProperty(name = "sortie.write-wait") Duration writeWait,
        @ConfigProperty(name = "sortie.history-retention") Duration historyRetention,
        @ConfigProperty(name = "sortie.solver.threads") OptionalInt solverThreads,
        @ConfigProperty(name = "sortie.solver.budget") Duration solverBudget) {}

package dev.sortie.stream.cluster;

import dev.sortie.model.InvalidInput;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;

/**
 * The settings under {@code sortie.} that concern Kafka and the solver; docs/operations.md explains each.
 *
 * @param embeddedPort empty if Sortie uses an external cluster
 */
public record StreamConfig(
        Path data,
        String instance,
        String topicPrefix,
        Optional<Integer> embeddedPort,
        int partitions,
        Optional<Short> replicas,
        boolean allowUnsafeTopics,
        int standbys,
        int sessionTimeoutMillis,
        Duration writeWait,
        Duration historyRetention,
        int maxOpenRequests,
        int solverThreads,
        Duration solverBudget) {

    /** Reads and checks the settings. */
    static final class Reader {
        private final Config config;

        @Inject
        Reader(Config config) {
            this.config = config;
        }

        @Produces
        @Singleton
        StreamConfig read() {
            // One core is left for intake and first answers, which matter more than a better plan.
            int spareCores = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
            return new StreamConfig(
                    config.getValue("sortie.data", Path.class),
                    name("sortie.instance"),
                    name("sortie.topic-prefix"),
                    count("sortie.broker.port", 1),
                    count("sortie.partitions", 1).orElseThrow(),
                    count("sortie.replicas", 1).map(count -> (short) Math.min(count, Short.MAX_VALUE)),
                    flag("sortie.allow-unsafe-topics"),
                    count("sortie.standbys", 0).orElseThrow(),
                    count("sortie.session-timeout-ms", 6000).orElseThrow(),
                    duration("sortie.write-wait"),
                    duration("sortie.history-retention"),
                    count("sortie.max-open-requests", 1).orElseThrow(),
                    count("sortie.solver.threads", 1).orElse(spareCores),
                    duration("sortie.solver.budget"));
        }

        private String name(String setting) {
            String value = config.getOptionalValue(setting, String.class).orElse("");
            if (!value.matches("[A-Za-z0-9._-]{1,200}")) {
                throw new InvalidInput(
                        setting, value, "not a name that Kafka takes", "Use letters, digits, '.', '_' and '-'.");
            }
            return value;
        }

        private boolean flag(String setting) {
            String value = config.getOptionalValue(setting, String.class).orElse("false");
            if (!value.matches("true|false")) {
                throw new InvalidInput(setting, value, "neither true nor false", "Write true or false.");
            }
            return value.equals("true");
        }

        private Optional<Integer> count(String setting, int least) {
            return config.getOptionalValue(setting, String.class).map(value -> {
                if (!value.matches("\\d{1,9}") || Integer.parseInt(value) < least) {
                    throw new InvalidInput(
                            setting, value, "out of range", "Give a whole number from " + least + " up.");
                }
                return Integer.valueOf(value);
            });
        }

        private Duration duration(String setting) {
            String value = config.getOptionalValue(setting, String.class).orElse("");
            if (!value.matches("[1-9]\\d{0,5}(ms|s|m|h|d)")) {
                throw new InvalidInput(setting, value, "not a duration", "Write it as 500ms, 5s, 10m, 2h or 90d.");
            }
            return config.getValue(setting, Duration.class);
        }
    }
}

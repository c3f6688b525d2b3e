package dev.sortie.stream;

import java.util.Optional;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** Kafka in Docker, for the machines that have it. Testcontainers removes it when the tests end. */
final class Containers {
    private Containers() {}

    /** Starts a broker and returns its address, or nothing if no Docker engine answers. */
    static Optional<String> kafka() {
        if (!DockerClientFactory.instance().isDockerAvailable()) {
            return Optional.empty();
        }
        var broker = new KafkaContainer("apache/kafka:4.1.2");
        broker.start();
        return Optional.of(broker.getBootstrapServers());
    }
}

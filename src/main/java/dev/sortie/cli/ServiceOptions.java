package dev.sortie.cli;

import dev.sortie.model.InvalidInput;
import dev.sortie.stream.ServiceSettings;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that runs the service. Each has an environment variable, for containers. */
final class ServiceOptions {
    private static final Pattern SERVERS = Pattern.compile("[^,\\s]+:\\d{1,5}(\\s*,\\s*[^,\\s]+:\\d{1,5})*");

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            defaultValue = "${env:QUARKUS_HTTP_HOST:-127.0.0.1}",
            description = "The address to listen on (default: 127.0.0.1). Any other needs authentication.")
    private String host = "";

    @Option(
            names = "--port",
            paramLabel = "N",
            defaultValue = "${env:QUARKUS_HTTP_PORT:-8080}",
            description = "The HTTP port (default: 8080).")
    private int port;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "${env:SORTIE_DATA}",
            description = "The folder for all that is kept on disk (default for serve: sortie-data).")
    private @Nullable Path data;

    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            defaultValue = "${env:KAFKA_BOOTSTRAP_SERVERS}",
            description = "A Kafka cluster to use. Without it, a broker runs in this process.")
    private @Nullable String kafka;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "The port of that broker, on loopback (default: 9092, or a free one if it is taken).")
    private @Nullable Integer kafkaPort;

    @Option(
            names = "--map",
            paramLabel = "FILE",
            defaultValue = "${env:SORTIE_MAP}",
            description = "An OpenStreetMap extract (.osm.pbf), for profiles that drive on roads.")
    private @Nullable Path map;

    /** The settings that the flags give, with the data in {@code defaultData} unless they name a folder. */
    ServiceSettings settings(Path defaultData) {
        if (kafka != null && kafkaPort != null) {
            throw new InvalidInput(
                    "--kafka-port", null, "there is no embedded broker when --kafka is given", "Give one of the two.");
        }
        if (kafka != null && !SERVERS.matcher(kafka).matches()) {
            throw new InvalidInput(
                    "--kafka", kafka, "not a broker's address", "Write HOST:PORT, or several with commas.");
        }
        checkPort("--port", port);
        checkPort("--kafka-port", kafkaPort);
        return new ServiceSettings(host, port, data == null ? defaultData : data, kafka, kafkaPort, map);
    }

    private static void checkPort(String flag, @Nullable Integer port) {
        if (port != null && (port < 0 || port > 65_535)) {
            throw new InvalidInput(flag, port.toString(), "not a port", "Give 1 to 65535, or 0 for a free one.");
        }
    }
}

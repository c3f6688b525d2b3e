package dev.sortie.stream;

import dev.sortie.Internal;
import dev.sortie.stream.cluster.Ports;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real one-node Kafka cluster in this process, on loopback. Having no replica, it flushes before it acknowledges. */
public final class EmbeddedBroker implements AutoCloseable {
    @Internal
    public static final String LOOPBACK = "127.0.0.1";

    private final KafkaRaftServer server;

    private EmbeddedBroker(KafkaRaftServer server) {
        this.server = server;
    }

    /** Starts a broker on the data in {@code folder}, which is prepared if it is new, and returns once it serves. */
    public static EmbeddedBroker start(Path folder, int port) throws IOException {
        return start(folder, port, Map.of());
    }

    @Internal
    public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides) throws IOException {
        format(folder);
        Properties settings = settings(folder, port);
        settings.putAll(overrides);
        var server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        server.startup();
        return new EmbeddedBroker(server);
    }

    private static void format(Path folder) throws IOException {
        Files.createDirectories(folder);
        if (Files.exists(folder.resolve("meta.properties"))) {
            return;
        }
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setControllerListenerName("CONTROLLER")
                    .addDirectory(folder.toString())
                    .setMetadataLogDirectory(folder.toString())
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        } catch (Exception failure) {
            throw new IOException("cannot prepare " + folder + " for the broker: " + failure.getMessage(), failure);
        }
    }

    private static Properties settings(Path folder, int port) throws IOException {
        String clients = "PLAINTEXT://" + LOOPBACK + ":" + port;
        String controller = LOOPBACK + ":" + Ports.free();
        var settings = new Properties();
        try (InputStream fixed = EmbeddedBroker.class.getResourceAsStream("broker.properties")) {
            settings.load(fixed);
        }
        settings.setProperty("log.dir", folder.toString());
        settings.setProperty("listeners", clients + ",CONTROLLER://" + controller);
        settings.setProperty("advertised.listeners", clients);
        settings.setProperty("controller.quorum.voters", "1@" + controller);
        return settings;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}

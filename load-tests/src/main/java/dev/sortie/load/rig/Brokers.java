package dev.sortie.load.rig;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.logging.ConsoleHandler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/**
 * A Kafka cluster on loopback, with a process for each node. Every node is both a broker and a controller. Settings are
 * Kafka's defaults, apart from those that save memory and the replica counts of a cluster smaller than three.
 */
public final class Brokers implements AutoCloseable {
    private final Path folder;
    private final List<Child> nodes = new ArrayList<>();
    private final List<String> addresses = new ArrayList<>();

    /**
     * Prepares the nodes' folders, and starts none of them.
     *
     * @param settings added to each node's own. The listener for clients is named {@code CLIENTS}.
     * @param scramUsers as {@code kafka-storage.sh format --add-scram} takes them
     */
    public Brokers(Path folder, int count, Map<String, String> settings, List<String> scramUsers) throws IOException {
        this.folder = folder;
        List<String> controllers = new ArrayList<>();
        for (int node = 0; node < count; node++) {
            addresses.add("127.0.0.1:" + Child.freePort());
            controllers.add("127.0.0.1:" + Child.freePort());
        }
        String voters = IntStream.range(0, count)
                .mapToObj(node -> node + "@" + controllers.get(node))
                .collect(Collectors.joining(","));
        String clusterId = Uuid.randomUuid().toString();
        for (int node = 0; node < count; node++) {
            Properties all = commonSettings(count);
            all.setProperty("node.id", String.valueOf(node));
            all.setProperty("log.dir", data(node).toString());
            all.setProperty("listeners", "CLIENTS://" + addresses.get(node) + ",CONTROLLER://" + controllers.get(node));
            all.setProperty("controller.quorum.voters", voters);
            all.putAll(settings);
            Path file = folder.resolve("broker-" + node + ".properties");
            try (Writer out = Files.newBufferedWriter(file)) {
                all.store(out, null);
            }
            format(node, clusterId, scramUsers);
            nodes.add(new Child(
                    Child.java(Brokers.class.getName(), List.of(file.toString())),
                    folder.resolve("broker-" + node + ".log")));
        }
    }

    private static Properties commonSettings(int count) {
        var all = new Properties();
        all.setProperty("process.roles", "broker,controller");
        all.setProperty("controller.listener.names", "CONTROLLER");
        all.setProperty("inter.broker.listener.name", "CLIENTS");
        all.setProperty("listener.security.protocol.map", "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT");
        all.setProperty("offsets.topic.replication.factor", String.valueOf(Math.min(3, count)));
        all.setProperty("transaction.state.log.replication.factor", String.valueOf(Math.min(3, count)));
        all.setProperty("transaction.state.log.min.isr", String.valueOf(Math.min(2, count)));
        all.setProperty("offsets.topic.num.partitions", "3");
        all.setProperty("transaction.state.log.num.partitions", "3");
        all.setProperty("log.cleaner.dedupe.buffer.size", String.valueOf(16 << 20));
        all.setProperty("log.index.size.max.bytes", String.valueOf(1 << 20));
        return all;
    }

    private void format(int node, String clusterId, List<String> scramUsers) throws IOException {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
                    .setNodeId(node)
                    .setClusterId(clusterId)
                    .setControllerListenerName("CONTROLLER")
                    .addDirectory(data(node).toString())
                    .setMetadataLogDirectory(data(node).toString())
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .setScramArguments(scramUsers)
                    .run();
        } catch (Exception failure) {
            throw new IOException("cannot format " + data(node), failure);
        }
    }

    /** Runs one node on a file of settings, and prints its warnings. */
    public static void main(String[] args) {
        Kafka.quiet();
        Logger root = LogManager.getLogManager().getLogger("");
        root.setLevel(Level.WARNING);
        root.addHandler(new ConsoleHandler());
        kafka.Kafka.main(args);
    }

    /** The process of the node with this id. Ids count from 0. */
    public Child node(int id) {
        return nodes.get(id);
    }

    /** The folder in which a node keeps its topics. */
    public Path data(int id) {
        return folder.resolve("broker-" + id);
    }

    /** The bootstrap servers. */
    public String address() {
        return String.join(",", addresses);
    }

    public String address(int id) {
        return addresses.get(id);
    }

    @Override
    public void close() {
        nodes.forEach(Child::close);
    }
}

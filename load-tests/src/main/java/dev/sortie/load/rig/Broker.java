package dev.sortie.load.rig;

import dev.sortie.stream.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A Kafka broker in a process of its own. */
public final class Broker extends Child {
    private final int port;

    private Broker(Path folder, int port) {
        super(
                java(Broker.class.getName(), List.of(folder.resolve("broker").toString(), String.valueOf(port))),
                folder.resolve("broker.log"));
        this.port = port;
    }

    public static Broker startIn(Path folder) throws IOException {
        var broker = new Broker(folder, freePort());
        broker.start();
        return broker;
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    public static void main(String[] args) throws IOException {
        Kafka.quiet();
        EmbeddedBroker broker = EmbeddedBroker.start(Path.of(args[0]), Integer.parseInt(args[1]));
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
    }
}

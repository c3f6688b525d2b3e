package dev.sortie.stream.cluster;

import dev.sortie.stream.EmbeddedBroker;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;

/** Finds and checks TCP ports before a server needs them, so that a busy one gets a plain message. */
public final class Ports {
    private Ports() {}

    /** A port of loopback that nothing listens on at this moment. */
    public static int free() throws IOException {
        return claim(EmbeddedBroker.LOOPBACK, 0, "");
    }

    /** Returns {@code port}, or a free one for 0, having checked that it can be listened on. */
    public static int claim(String host, int port, String flag) throws IOException {
        try (var socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
            return socket.getLocalPort();
        } catch (BindException | UnknownHostException refusal) {
            throw new IOException(
                    "cannot listen on %s:%d (%s). Choose another with %s."
                            .formatted(host, port, refusal.getMessage(), flag),
                    refusal);
        }
    }
}

package dev.sortie.api;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes a call by hand, for what Java's client will not send and for a subscriber that does not read. */
public final class RawCall {
    private RawCall() {}

    /** Sends a request line and headers to the service at {@code url}, and reads nothing. */
    public static Socket open(String url, String line, String... headers) throws IOException {
        URI service = URI.create(url);
        Socket socket = new Socket();
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout((int) Api.PATIENCE.toMillis());
        socket.connect(new InetSocketAddress(service.getHost(), service.getPort()));
        String head = line + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\nConnection: close\r\n\r\n";
        socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    /** The whole answer, with its status line and headers. */
    public static String answer(String url, String line, String... headers) throws IOException {
        try (Socket socket = open(url, line, headers)) {
            InputStream answer = socket.getInputStream();
            StringBuilder head = new StringBuilder();
            while (head.indexOf("\r\n\r\n") < 0) {
                head.append((char) answer.readNBytes(1)[0]);
            }
            Matcher length = Pattern.compile("(?i)content-length: (\\d+)").matcher(head);
            byte[] body = length.find() ? answer.readNBytes(Integer.parseInt(length.group(1))) : answer.readAllBytes();
            return head + new String(body, StandardCharsets.UTF_8);
        }
    }
}

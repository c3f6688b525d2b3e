package dev.sortie.stream.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;

/** Record keys. Ids are percent-encoded in them, so a slash always divides two parts. */
public final class Keys {
    private Keys() {}

    public static String encode(String id) {
        return URLEncoder.encode(id, UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A")
                .replace("%7E", "~");
    }

    public static String decode(String part) {
        return URLDecoder.decode(part, UTF_8);
    }

    /** The operation that a {@link Section}'s key belongs to. */
    public static String operationOf(String key) {
        int start = key.indexOf('/') + 1;
        return decode(key.substring(start, key.indexOf('/', start)));
    }

    /** A key that sorts after all that begin with {@code prefix}, whose last character is ASCII. */
    public static String after(String prefix) {
        int last = prefix.length() - 1;
        return prefix.substring(0, last) + (char) (prefix.charAt(last) + 1);
    }

    public static String idOf(String key) {
        return key.substring(key.indexOf('/', key.indexOf('/') + 1) + 1);
    }
}

package dev.sortie.stream.state;

import dev.sortie.Internal;
import java.nio.ByteBuffer;

/**
 * The bytes of a stored value. A header gives the format (1 byte), when the value expires (8 bytes, epoch milliseconds)
 * and how many chunks hold it (4 bytes). If that number is 0, the record follows as JSON. The header is the same in every
 * format.
 */
public final class Values {
    static final long NEVER = Long.MAX_VALUE;

    private static final int HEADER_BYTES = 1 + Long.BYTES + Integer.BYTES;

    private Values() {}

    public static <T> byte[] encode(Class<T> type, T value) {
        return whole(NEVER, StoredJson.write(type, value));
    }

    /** Reads a value that is not in chunks. */
    public static <T> T decode(Class<T> type, byte[] value) {
        return StoredJson.read(type, value[0], value, HEADER_BYTES, Migration.ALL);
    }

    /**
     * Encodes a value that every instance reads and none writes back. It is marked as format 1 whatever it holds, so that it
     * does not stop an older instance, which passes over the components that it does not know.
     */
    @Internal
    public static <T> byte[] encodeNotice(Class<T> type, T value) {
        return whole(
                NEVER, new StoredJson.Written(1, StoredJson.write(type, value).json()));
    }

    @Internal
    public static <T> T decodeNotice(Class<T> type, byte[] value) {
        return StoredJson.readKnownComponents(type, value, HEADER_BYTES);
    }

    /** Reads a value from its header and its joined chunks. */
    static <T> T decodeChunks(Class<T> type, byte[] header, byte[] json) {
        return StoredJson.read(type, header[0], json, 0, Migration.ALL);
    }

    static byte[] whole(long expires, StoredJson.Written value) {
        return header(value.format(), expires, 0, value.json().length)
                .put(value.json())
                .array();
    }

    static byte[] inChunks(long expires, StoredJson.Written value, int count) {
        return header(value.format(), expires, count, 0).array();
    }

    static long expires(byte[] value) {
        return ByteBuffer.wrap(value).getLong(1);
    }

    static int chunks(byte[] value) {
        return ByteBuffer.wrap(value).getInt(1 + Long.BYTES);
    }

    private static ByteBuffer header(int format, long expires, int chunks, int more) {
        return ByteBuffer.allocate(HEADER_BYTES + more)
                .put((byte) format)
                .putLong(expires)
                .putInt(chunks);
    }
}

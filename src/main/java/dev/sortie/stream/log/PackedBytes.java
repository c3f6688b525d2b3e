package dev.sortie.stream.log;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * The key or value of a record from a public topic, kept compressed if it is large. Kafka limits the size of a fetch
 * only before it is unpacked, so one poll could otherwise bring more than the heap holds.
 */
public final class PackedBytes {
    /** With 10,000 records in a poll, the values that stay as they are take at most 40 MB. */
    private static final int PLAIN_BYTES = 4 << 10;

    private final byte[] stored;
    private final int length;

    public PackedBytes(byte[] bytes) {
        length = bytes.length;
        stored = length <= PLAIN_BYTES ? bytes : deflate(bytes);
    }

    public int length() {
        return length;
    }

    /** The bytes, or the first {@code most} of them if there are more. */
    byte[] unpack(int most) {
        if (length <= PLAIN_BYTES && length <= most) {
            return stored;
        }
        var source = new ByteArrayInputStream(stored);
        try (var in = length <= PLAIN_BYTES ? source : new InflaterInputStream(source)) {
            byte[] bytes = new byte[Math.min(length, most)];
            in.readNBytes(bytes, 0, bytes.length);
            return bytes;
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private static byte[] deflate(byte[] bytes) {
        var packed = new ByteArrayOutputStream();
        try (var out = new DeflaterOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return packed.toByteArray();
    }

    /** The channels' deserializer, named in application.properties. */
    public static final class Reader implements Deserializer<PackedBytes> {
        private static final int MOST_REMOVED_HEADERS = 1000;

        @Override
        public @Nullable PackedBytes deserialize(String topic, byte @Nullable [] bytes) {
            return bytes == null ? null : new PackedBytes(bytes);
        }

        /** Also drops headers of more than a megabyte. Sortie reads none of them, and only repeats them in dead letters. */
        @Override
        public @Nullable PackedBytes deserialize(String topic, Headers headers, byte @Nullable [] bytes) {
            long size = DeadLetterRecord.sizeOf(headers);
            if (size > RawEvent.MAX_ENVELOPE_BYTES) {
                Header[] all = headers.toArray();
                // Removing a header takes a pass over all of them, so a great many small ones are left as they are.
                if (all.length > MOST_REMOVED_HEADERS) {
                    return deserialize(topic, bytes);
                }
                for (Header header : all) {
                    headers.remove(header.key());
                }
                headers.add(DeadLetterRecord.truncated("headers", size));
            }
            return deserialize(topic, bytes);
        }
    }
}

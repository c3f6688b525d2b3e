package dev.sortie.stream.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/**
 * A record for the dead-letter topic. It repeats the refused record unchanged if the topic takes that much. Otherwise
 * it is cut to fit and says so, because a write that Kafka refuses would hold up every record behind it.
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are passed on, never compared.
public record DeadLetterRecord(byte @Nullable [] key, byte @Nullable [] value, Headers headers) {
    static final String REASON_HEADER = "reason";
    static final String SOURCE_HEADER = "source";
    static final String TRUNCATED_HEADER = "truncated";

    /** A size that the dead-letter topic is sure to take, for when its limit turns out lower than was known. */
    static final int SMALL_BYTES = 96 << 10;

    private static final int LONGEST_REASON = 2000;
    private static final int KEPT_VALUE_BYTES = 64 << 10;
    private static final int KEPT_KEY_BYTES = 1 << 10;
    /** Kafka stores two lengths of up to five bytes with each header. */
    private static final int HEADER_OVERHEAD = 10;

    /** Returns the dead letter of an event, with at most {@code limit} bytes of key, value and headers. */
    public static DeadLetterRecord of(RawEvent rawEvent, String reason, int limit) {
        // A character takes up to three bytes, so the reason gets at most a quarter of the room.
        int longest = Math.min(LONGEST_REASON, limit / 12);
        Headers added = new RecordHeaders()
                .add(
                        REASON_HEADER,
                        reason.substring(0, Math.min(reason.length(), longest)).getBytes(UTF_8))
                .add(SOURCE_HEADER, rawEvent.source().getBytes(UTF_8));
        byte[] key = rawEvent.key();
        byte[] value = rawEvent.value();
        long ownHeaders = sizeOf(rawEvent.headers());
        Headers headers = new RecordHeaders(rawEvent.headers());
        if (sizeOf(key) + sizeOf(value) + ownHeaders + sizeOf(added) > limit) {
            key = head(key, "key", Math.min(KEPT_KEY_BYTES, limit / 16), added);
            if (ownHeaders > limit / 16) {
                headers = new RecordHeaders();
                added.add(truncated("headers", ownHeaders));
            }
            if (sizeOf(key) + sizeOf(value) + sizeOf(headers) + sizeOf(added) > limit) {
                value = head(value, "value", Math.min(KEPT_VALUE_BYTES, limit / 2), added);
            }
        }
        added.forEach(headers::add);
        return new DeadLetterRecord(key, value, headers);
    }

    /** The header that says which part was cut, and how large it was. */
    static Header truncated(String part, long bytes) {
        return new RecordHeader(TRUNCATED_HEADER, (part + " of " + bytes + " bytes").getBytes(UTF_8));
    }

    static long sizeOf(Iterable<Header> headers) {
        long size = 0;
        for (Header header : headers) {
            size += HEADER_OVERHEAD + header.key().getBytes(UTF_8).length + sizeOf(header.value());
        }
        return size;
    }

    static long sizeOf(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    private static byte @Nullable [] head(byte @Nullable [] bytes, String part, int most, Headers added) {
        if (bytes == null || bytes.length <= most) {
            return bytes;
        }
        added.add(truncated(part, bytes.length));
        return Arrays.copyOf(bytes, most);
    }
}

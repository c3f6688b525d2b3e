package dev.sortie.stream.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sortie.formats.Json;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;

/**
 * An event as it arrived: its JSON and who sent it. For a record of a public topic it also has the key, the headers and
 * the offset, which a dead letter repeats.
 *
 * @param topic the public topic that it was read from; null if it came over HTTP
 * @param place its partition and offset in that topic
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are passed on, never compared.
public record RawEvent(
        byte @Nullable [] value,
        @Nullable String actor,
        @Nullable String topic,
        @Nullable String place,
        byte @Nullable [] key,
        List<Header> headers) {

    /** A longer key is cut, and longer headers are dropped. Sortie reads neither, and only repeats them. */
    static final int MAX_ENVELOPE_BYTES = 1 << 20;

    /** How much is kept of a value that is too large to read. */
    private static final int HEAD_BYTES = 64 << 10;

    public static RawEvent of(Event event) {
        return new RawEvent(Json.EVENT.bytes(event), event.actor(), null, null, null, List.of());
    }

    /** Unpacks a record of a public topic. A part that is over its limit is cut, and a header then says so. */
    public static RawEvent of(ConsumerRecord<PackedBytes, PackedBytes> record, int maxValueBytes) {
        List<Header> headers = new ArrayList<>(List.of(record.headers().toArray()));
        long headerBytes = DeadLetterRecord.sizeOf(headers);
        if (headerBytes > MAX_ENVELOPE_BYTES) {
            headers.clear();
            headers.add(DeadLetterRecord.truncated("headers", headerBytes));
        }
        byte[] key = unpack(record.key(), "key", MAX_ENVELOPE_BYTES, headers);
        byte[] value = unpack(record.value(), "value", maxValueBytes, headers);
        return new RawEvent(value, null, record.topic(), record.partition() + "@" + record.offset(), key, headers);
    }

    private static byte @Nullable [] unpack(@Nullable PackedBytes packed, String part, int most, List<Header> headers) {
        if (packed == null) {
            return null;
        }
        if (packed.length() <= most) {
            return packed.unpack(most);
        }
        headers.add(DeadLetterRecord.truncated(part, packed.length()));
        return packed.unpack(HEAD_BYTES);
    }

    public RawEvent withValue(byte[] other) {
        return new RawEvent(other, actor, topic, place, key, headers);
    }

    /** The bytes of its key, value and headers. */
    public long size() {
        return DeadLetterRecord.sizeOf(key) + DeadLetterRecord.sizeOf(value) + DeadLetterRecord.sizeOf(headers);
    }

    /** Reads the event, or throws {@link InvalidInput}. */
    public Event event() {
        if (value == null) {
            throw new InvalidInput("", null, "the record has no value", "Send an event as JSON.");
        }
        Event event = Json.EVENT.read(value);
        if (topic == null) {
            return new Event(event.operation(), event.id(), event.at(), actor, event.change());
        }
        // Without an id or a time, only the offset distinguishes a record that is read twice from two equal records.
        boolean nameless = event.id() == null && event.at() == null && !(event.change() instanceof Change.Fix);
        String id = nameless ? source() + "#" + Arrays.hashCode(value) : event.id();
        return new Event(
                event.operation(), id, event.at(), event.actor() == null ? topic : event.actor(), event.change());
    }

    /** All of this as text, for the dispatcher to keep while it holds the event. */
    public String toText() {
        var bytes = new ByteArrayOutputStream();
        try (var out = new DataOutputStream(bytes)) {
            writeTo(out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    public static RawEvent fromText(String text) {
        try {
            return readFrom(new DataInputStream(
                    new ByteArrayInputStream(Base64.getDecoder().decode(text))));
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    /** Where it came from, such as {@code sortie.requests/2@17}. */
    public String source() {
        return topic == null ? "http" : topic + "/" + place;
    }

    void writeTo(DataOutputStream out) throws IOException {
        writeBytes(out, value);
        writeText(out, actor);
        writeText(out, topic);
        writeText(out, place);
        writeBytes(out, key);
        out.writeInt(headers.size());
        for (Header header : headers) {
            writeText(out, header.key());
            writeBytes(out, header.value());
        }
    }

    static RawEvent readFrom(DataInputStream in) throws IOException {
        byte[] value = readBytes(in);
        String actor = readText(in);
        String topic = readText(in);
        String place = readText(in);
        byte[] key = readBytes(in);
        List<Header> headers = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            headers.add(new RecordHeader(readText(in), readBytes(in)));
        }
        return new RawEvent(value, actor, topic, place, key, headers);
    }

    private static void writeText(DataOutputStream out, @Nullable String text) throws IOException {
        writeBytes(out, text == null ? null : text.getBytes(UTF_8));
    }

    private static void writeBytes(DataOutputStream out, byte @Nullable [] bytes) throws IOException {
        out.writeInt(bytes == null ? -1 : bytes.length);
        if (bytes != null) {
            out.write(bytes);
        }
    }

    private static @Nullable String readText(DataInputStream in) throws IOException {
        byte[] bytes = readBytes(in);
        return bytes == null ? null : new String(bytes, UTF_8);
    }

    private static byte @Nullable [] readBytes(DataInputStream in) throws IOException {
        int length = in.readInt();
        return length < 0 ? null : in.readNBytes(length);
    }
}

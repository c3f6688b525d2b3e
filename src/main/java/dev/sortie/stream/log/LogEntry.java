package dev.sortie.stream.log;

import dev.sortie.stream.state.Chunks;
import dev.sortie.stream.state.LaterFormatException;
import dev.sortie.stream.state.Section;
import dev.sortie.stream.state.StateWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Events of one operation that enter its log together. */
public record LogEntry(Ticket ticket, Mode mode, List<RawEvent> rawEvents) {
    private static final int FORMAT = 1;
    /** Formats stay at or below this, so that text which someone wrote to the log by mistake is never taken for one. */
    private static final int LAST_FORMAT = 7;
    /** How long the first parts of an entry are kept if their writer dies before it has sent the last. */
    private static final Duration PART_RETENTION = Duration.ofDays(7);

    public enum Mode {
        /** Each event is applied separately. One that is refused becomes a dead letter, and nobody waits for an answer. */
        EACH,
        /** All or none, with a receipt. */
        TOGETHER,
        /** As {@link #TOGETHER}, and no request may be amended. */
        CREATE
    }

    /** One record of the log: an entry, or a piece of one that is too large for a record. */
    @SuppressWarnings("ArrayRecordComponent") // The bytes are passed on, never compared.
    public record Part(Ticket ticket, int index, int count, byte[] bytes) {
        private static final int HEADER_BYTES = 1 + 3 * Long.BYTES + 2 * Integer.BYTES;

        public byte[] encode() {
            return ByteBuffer.allocate(HEADER_BYTES + bytes.length)
                    .put((byte) FORMAT)
                    .putLong(ticket.process())
                    .putLong(ticket.number())
                    .putLong(ticket.sentMillis())
                    .putInt(index)
                    .putInt(count)
                    .put(bytes)
                    .array();
        }

        public static Part decode(byte @Nullable [] record) throws IOException {
            if (record != null && record.length > 0 && record[0] > FORMAT && record[0] <= LAST_FORMAT) {
                throw new LaterFormatException("a log record of format " + record[0], null);
            }
            if (record == null || record.length < HEADER_BYTES || record[0] != FORMAT) {
                throw new IOException("not a log record of format " + FORMAT);
            }
            ByteBuffer in = ByteBuffer.wrap(record).position(1);
            var ticket = new Ticket(in.getLong(), in.getLong(), in.getLong());
            return new Part(ticket, in.getInt(), in.getInt(), Arrays.copyOfRange(record, HEADER_BYTES, record.length));
        }

        /** Returns the entry if this is its last part. An earlier part is kept in the store, and the result is null. */
        @Nullable
        public LogEntry assemble(String operation, StateWriter store, Instant wall) throws IOException {
            if (index < count - 1) {
                store.put(Section.PART, operation, id(index), bytes, wall.plus(PART_RETENTION));
                return null;
            }
            var body = new ByteArrayOutputStream();
            for (int earlier = 0; earlier < index; earlier++) {
                byte[] piece = store.reader().get(Section.PART, operation, id(earlier));
                if (piece == null) {
                    throw new IOException("an earlier part of this entry was never written");
                }
                body.writeBytes(piece);
                store.delete(Section.PART, operation, id(earlier));
            }
            body.writeBytes(bytes);
            return read(ticket, body.toByteArray());
        }

        private String id(int part) {
            return ticket.process() + "/" + ticket.number() + "/" + part;
        }
    }

    public List<Part> parts() {
        List<byte[]> chunks = Chunks.cut(body());
        return IntStream.range(0, chunks.size())
                .mapToObj(index -> new Part(ticket, index, chunks.size(), chunks.get(index)))
                .toList();
    }

    /** The entry without its ticket. */
    private byte[] body() {
        var bytes = new ByteArrayOutputStream();
        try (var out = new DataOutputStream(bytes)) {
            out.writeUTF(mode.name());
            out.writeInt(rawEvents.size());
            for (RawEvent rawEvent : rawEvents) {
                rawEvent.writeTo(out);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    private static LogEntry read(Ticket ticket, byte[] body) throws IOException {
        var in = new DataInputStream(new ByteArrayInputStream(body));
        Mode mode = Mode.valueOf(in.readUTF());
        List<RawEvent> rawEvents = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            rawEvents.add(RawEvent.readFrom(in));
        }
        return new LogEntry(ticket, mode, rawEvents);
    }
}

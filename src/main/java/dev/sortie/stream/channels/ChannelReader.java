package dev.sortie.stream.channels;

import dev.sortie.model.InvalidInput;
import dev.sortie.stream.log.PackedBytes;
import dev.sortie.stream.log.RawEvent;
import dev.sortie.stream.log.RefusedEvent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Sorts one channel's records into events for the log and dead letters. Whatever reading a record throws, that record
 * becomes a dead letter and the next one is read.
 */
final class ChannelReader {
    private static final Logger LOG = Logger.getLogger(ChannelReader.class);
    /** Records are unpacked one by one and passed on at this total, which bounds the memory that a batch takes. */
    private static final long SLICE_BYTES = 4 << 20;
    /** Parsed JSON takes up to 100 bytes for each object or array, which the text can state in three. */
    private static final int MOST_CONTAINERS = 1_000_000;

    /** Where the records go. */
    interface Outlet {
        /** Takes events for the log. The result completes once they are durable. */
        CompletableFuture<Void> accept(List<ChannelBuffer.Addressed> events) throws InterruptedException;

        /** Writes dead letters, and returns once they are durable. */
        void refuse(List<RefusedEvent> records);
    }

    /** Reads the event in a record. It returns null for a record to pass over, and throws for one to refuse. */
    interface Decoder extends Function<RawEvent, ChannelBuffer.@Nullable Addressed> {}

    private final Supplier<Decoder> decoders;
    private final Outlet outlet;
    private final int maxValueBytes;

    /** Each batch gets a new decoder from {@code decoders}. */
    ChannelReader(Supplier<Decoder> decoders, Outlet outlet, int maxValueBytes) {
        this.decoders = decoders;
        this.outlet = outlet;
        this.maxValueBytes = maxValueBytes;
    }

    /** Reads a batch. The result completes once each of its records is in the log or among the dead letters. */
    CompletableFuture<Void> read(Iterable<ConsumerRecord<PackedBytes, PackedBytes>> batch) throws InterruptedException {
        Decoder decoder = decoders.get();
        List<CompletableFuture<Void>> writes = new ArrayList<>();
        List<ChannelBuffer.Addressed> events = new ArrayList<>();
        List<RefusedEvent> refused = new ArrayList<>();
        long bytes = 0;
        for (ConsumerRecord<PackedBytes, PackedBytes> record : inOrderOfArrival(batch)) {
            RawEvent rawEvent = RawEvent.of(record, maxValueBytes);
            try {
                requireReadableSize(record.value(), rawEvent.value());
                ChannelBuffer.Addressed event = decoder.apply(rawEvent);
                if (event != null) {
                    events.add(event);
                }
            } catch (RuntimeException | Error fault) {
                refused.add(new RefusedEvent(rawEvent, reason(rawEvent, fault)));
            }
            bytes += rawEvent.size();
            if (bytes >= SLICE_BYTES) {
                writes.add(passOn(events, refused));
                bytes = 0;
            }
        }
        writes.add(passOn(events, refused));
        return CompletableFuture.allOf(writes.toArray(CompletableFuture<?>[]::new));
    }

    private CompletableFuture<Void> passOn(List<ChannelBuffer.Addressed> events, List<RefusedEvent> refused)
            throws InterruptedException {
        CompletableFuture<Void> written = outlet.accept(List.copyOf(events));
        outlet.refuse(List.copyOf(refused));
        events.clear();
        refused.clear();
        return written;
    }

    /** Topics promise no order among them, but in the order of arrival fewer events have to wait for what they name. */
    private static <R extends ConsumerRecord<?, ?>> List<R> inOrderOfArrival(Iterable<R> batch) {
        List<R> records = new ArrayList<>();
        batch.forEach(records::add);
        records.sort(Comparator.comparingLong(record -> record.timestamp()));
        return records;
    }

    private void requireReadableSize(@Nullable PackedBytes packed, byte @Nullable [] value) {
        if (packed == null || value == null) {
            return;
        }
        if (packed.length() > maxValueBytes) {
            throw new InvalidInput(
                    "",
                    null,
                    "the record unpacks to " + packed.length() + " bytes, and the limit is " + maxValueBytes,
                    "Send a smaller event, or raise sortie.limits.body-megabytes.");
        }
        int containers = 0;
        for (int index = 0; value.length > MOST_CONTAINERS && index < value.length; index++) {
            containers += value[index] == '{' || value[index] == '[' ? 1 : 0;
        }
        if (containers > MOST_CONTAINERS) {
            throw new InvalidInput(
                    "",
                    null,
                    "the record opens more than " + MOST_CONTAINERS + " objects and arrays",
                    "Send one event in each record.");
        }
    }

    private static String reason(RawEvent rawEvent, Throwable fault) {
        if (fault instanceof InvalidInput mistake) {
            return String.valueOf(mistake.getMessage());
        }
        LOG.errorf(fault, "Reading %s failed, and it becomes a dead letter", rawEvent.source());
        return "reading the record failed with " + fault.getClass().getSimpleName()
                + ". The log of the instance that read it has the details.";
    }
}

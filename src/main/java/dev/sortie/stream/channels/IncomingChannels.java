package dev.sortie.stream.channels;

import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import dev.sortie.stream.Topics;
import dev.sortie.stream.cluster.Cluster;
import dev.sortie.stream.cluster.Daemons;
import dev.sortie.stream.log.BatchDelay;
import dev.sortie.stream.log.LogWriter;
import dev.sortie.stream.log.PackedBytes;
import dev.sortie.stream.log.RawEvent;
import dev.sortie.stream.log.RefusedEvent;
import dev.sortie.stream.monitoring.Channel;
import dev.sortie.stream.monitoring.Stalls;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordBatchMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.reactive.messaging.Acknowledgment;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/**
 * The channels from the public topics into the log. A batch is acknowledged once all of it is in the log or among the
 * dead letters, so a crash repeats records and loses none. Positions have a channel of their own, so that a flood of
 * them never delays a request.
 */
@ApplicationScoped
class IncomingChannels {
    private static final int FIXES_PER_ENTRY = 2000;
    /** An entry costs one re-plan, which other operations of its partition wait for. */
    private static final int EVENTS_PER_ENTRY = 100;

    private static final int DEFAULT_BODY_MEGABYTES = 32;

    private final LogWriter log;
    private final Topics topics;
    private final TraccarDecoder traccarDecoder;
    private final ChannelReader positions;
    private final ChannelReader events;
    /** For each channel, one thread reads its batches and another writes its rounds. */
    private final ExecutorService threads = Executors.newFixedThreadPool(4, Daemons.named("sortie-intake"));

    IncomingChannels(
            LogWriter log,
            Cluster cluster,
            TraccarDecoder traccarDecoder,
            BatchDelay batchDelay,
            Stalls stalls,
            Config config) {
        this.traccarDecoder = traccarDecoder;
        this.log = log;
        this.topics = cluster.topics();
        long megabytes = config.getOptionalValue("sortie.limits.body-megabytes", Integer.class)
                .orElse(DEFAULT_BODY_MEGABYTES);
        int maxBytes = (int) Math.min(1 << 30, Math.max(DEFAULT_BODY_MEGABYTES, megabytes) << 20);
        positions = new ChannelReader(
                this::newDecoder, new LogOutlet(Channel.POSITIONS, FIXES_PER_ENTRY, batchDelay, stalls), maxBytes);
        events = new ChannelReader(
                this::newDecoder, new LogOutlet(Channel.EVENTS, EVENTS_PER_ENTRY, batchDelay, stalls), maxBytes);
    }

    @Incoming("positions")
    @Acknowledgment(Acknowledgment.Strategy.MANUAL)
    CompletionStage<Void> positions(KafkaRecordBatch<PackedBytes, PackedBytes> batch) {
        return take(batch, positions);
    }

    @Incoming("events")
    @Acknowledgment(Acknowledgment.Strategy.MANUAL)
    CompletionStage<Void> events(KafkaRecordBatch<PackedBytes, PackedBytes> batch) {
        return take(batch, events);
    }

    /** Completes when the next batch may come, which is before this one is durable and acknowledged. */
    @SuppressWarnings("unchecked") // The metadata has the types of the batch.
    private CompletionStage<Void> take(KafkaRecordBatch<PackedBytes, PackedBytes> batch, ChannelReader reader) {
        ConsumerRecords<PackedBytes, PackedBytes> records = batch.getMetadata(IncomingKafkaRecordBatchMetadata.class)
                .orElseThrow()
                .getRecords();
        return CompletableFuture.runAsync(
                () -> {
                    try {
                        var unused = reader.read(records).thenCompose(durable -> batch.ack());
                    } catch (InterruptedException closing) {
                        throw new CompletionException(closing);
                    }
                },
                threads);
    }

    private ChannelReader.Decoder newDecoder() {
        ChannelReader.Decoder traccar = traccarDecoder.newDecoder();
        String traccarTopic = topics.traccar();
        return rawEvent -> traccarTopic.equals(rawEvent.topic()) ? traccar.apply(rawEvent) : address(rawEvent);
    }

    private ChannelBuffer.Addressed address(RawEvent rawEvent) {
        Event event = rawEvent.event();
        String proper = topics.carrying(event.change());
        if (!proper.equals(rawEvent.topic())) {
            throw new InvalidInput("type", null, "this topic does not carry such events", "Send it to " + proper + ".");
        }
        String vehicle =
                event.change() instanceof Change.Fix fix ? fix.position().vehicle() : null;
        return new ChannelBuffer.Addressed(event.operation(), vehicle, rawEvent);
    }

    /** Writes one channel's events to the log, through a buffer, and its refused records to the dead-letter topic. */
    private final class LogOutlet implements ChannelReader.Outlet {
        private final int perEntry;
        private final ConfirmedWrites entries;
        private final ConfirmedWrites deadLetters;
        private final ChannelBuffer buffer;

        LogOutlet(Channel channel, int perEntry, BatchDelay batchDelay, Stalls stalls) {
            this.perEntry = perEntry;
            entries = new ConfirmedWrites(stalls.watch(channel), topics.log());
            deadLetters = new ConfirmedWrites(stalls.watch(channel), topics.deadLetters());
            buffer = new ChannelBuffer(
                    this::write, () -> batchDelay.pause(System.currentTimeMillis()), System::nanoTime);
            threads.execute(buffer::run);
        }

        @Override
        public CompletableFuture<Void> accept(List<ChannelBuffer.Addressed> accepted) throws InterruptedException {
            return buffer.add(accepted);
        }

        @Override
        public void refuse(List<RefusedEvent> records) {
            List<Supplier<CompletableFuture<Void>>> writes = new ArrayList<>();
            records.forEach(record -> writes.add(() -> log.refuse(record.rawEvent(), record.reason())));
            deadLetters.complete(writes);
        }

        private void write(Map<String, List<RawEvent>> round) {
            List<Supplier<CompletableFuture<Void>>> writes = new ArrayList<>();
            round.forEach((operation, rawEvents) -> {
                for (int from = 0; from < rawEvents.size(); from += perEntry) {
                    List<RawEvent> entry = rawEvents.subList(from, Math.min(rawEvents.size(), from + perEntry));
                    writes.add(() -> log.forward(operation, entry));
                }
            });
            entries.complete(writes);
        }
    }
}

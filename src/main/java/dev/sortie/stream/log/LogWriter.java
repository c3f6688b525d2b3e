package dev.sortie.stream.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sortie.model.Event;
import dev.sortie.stream.EventLog;
import dev.sortie.stream.Receipt;
import dev.sortie.stream.Topics;
import dev.sortie.stream.Unavailable;
import dev.sortie.stream.cluster.Cluster;
import dev.sortie.stream.cluster.Daemons;
import dev.sortie.stream.cluster.RecordLimits;
import dev.sortie.stream.cluster.StreamConfig;
import dev.sortie.stream.monitoring.Meters;
import dev.sortie.stream.state.Keys;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Writes to the log and the dead-letter topic, in the order of the calls, and never blocks the caller. */
@Singleton
public final class LogWriter implements EventLog {
    private static final Duration GIVE_UP = Duration.ofSeconds(8);

    private final Topics topics;
    private final Tickets tickets;
    private final Meters meters;
    private final Duration writeWait;
    private final int deadLetterLimit;
    private final GroupedAppends appends = new GroupedAppends(this::forward);
    private final Producer<byte[], byte[]> producer;
    private final ExecutorService sender = Executors.newSingleThreadExecutor(Daemons.named("sortie-log-writer"));
    /** Runs the callers' continuations, so that these hold up neither the producer nor the view. */
    private final ExecutorService replies = Executors.newFixedThreadPool(4, Daemons.named("sortie-replies"));

    LogWriter(Cluster cluster, StreamConfig config, Tickets tickets, Meters meters) {
        this.topics = cluster.topics();
        this.tickets = tickets;
        this.meters = meters;
        this.writeWait = config.writeWait();
        this.deadLetterLimit = RecordLimits.of(topics, cluster::maxMessageBytes).deadLetter();
        Map<String, Object> settings = cluster.clientSettings();
        settings.put(ProducerConfig.CLIENT_ID_CONFIG, "sortie-log-writer");
        settings.put(ProducerConfig.ACKS_CONFIG, "all");
        settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        settings.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        settings.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        settings.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topics.MAX_RECORD_BYTES);
        settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, GIVE_UP.toMillis() / 2);
        settings.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) GIVE_UP.toMillis() / 2);
        settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, (int) GIVE_UP.toMillis());
        producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }

    @Override
    public CompletionStage<Receipt> submit(String operation, List<Event> events, boolean createOnly) {
        Ticket ticket = tickets.issue();
        var entry = new LogEntry(ticket, createOnly ? LogEntry.Mode.CREATE : LogEntry.Mode.TOGETHER, rawEvents(events));
        CompletableFuture<Receipt> receipt = tickets.expect(ticket);
        var unused = write(operation, entry).whenComplete((durable, failure) -> {
            if (failure != null) {
                receipt.completeExceptionally(failure);
            } else {
                var unusedTimeout =
                        receipt.completeOnTimeout(new Receipt.Pending(), writeWait.toMillis(), TimeUnit.MILLISECONDS);
            }
        });
        return receipt.whenCompleteAsync((answer, failure) -> {}, replies);
    }

    @Override
    public CompletionStage<Void> append(String operation, List<Event> events) {
        return confirmed(appends.append(operation, rawEvents(events)))
                .whenCompleteAsync((durable, failure) -> {}, replies);
    }

    public CompletableFuture<Void> forward(String operation, List<RawEvent> rawEvents) {
        return write(operation, new LogEntry(tickets.issue(), LogEntry.Mode.EACH, rawEvents));
    }

    /** Writes a dead letter. If the topic's limit has been lowered since the start, it writes a shorter one. */
    public CompletableFuture<Void> refuse(RawEvent rawEvent, String reason) {
        return send(DeadLetterRecord.of(rawEvent, reason, deadLetterLimit))
                .exceptionallyCompose(failure -> tooLarge(failure)
                        ? send(DeadLetterRecord.of(rawEvent, reason, DeadLetterRecord.SMALL_BYTES))
                        : CompletableFuture.failedFuture(failure))
                .thenRun(() -> meters.refused(rawEvent.topic()));
    }

    private static boolean tooLarge(@Nullable Throwable failure) {
        return failure != null && (failure instanceof RecordTooLargeException || tooLarge(failure.getCause()));
    }

    private CompletableFuture<Void> send(DeadLetterRecord dead) {
        return send(
                List.of(new ProducerRecord<>(topics.deadLetters(), null, dead.key(), dead.value(), dead.headers())));
    }

    private static List<RawEvent> rawEvents(List<Event> events) {
        return events.stream().map(RawEvent::of).toList();
    }

    private CompletableFuture<Void> write(String operation, LogEntry entry) {
        byte[] key = Keys.encode(operation).getBytes(UTF_8);
        return send(entry.parts().stream()
                .map(part -> new ProducerRecord<>(topics.log(), key, part.encode()))
                .toList());
    }

    private CompletableFuture<Void> send(List<ProducerRecord<byte[], byte[]>> records) {
        var durable = new CompletableFuture<Void>();
        var left = new AtomicInteger(records.size());
        Callback acknowledged = (written, failure) -> {
            if (failure != null) {
                durable.completeExceptionally(failure);
            } else if (left.decrementAndGet() == 0) {
                durable.complete(null);
            }
        };
        sender.execute(() -> {
            try {
                for (int index = 0; index < records.size() && !durable.isDone(); index++) {
                    var unused = producer.send(records.get(index), acknowledged);
                }
            } catch (RuntimeException failure) {
                durable.completeExceptionally(failure);
            }
        });
        return confirmed(durable);
    }

    private static CompletableFuture<Void> confirmed(CompletableFuture<Void> write) {
        return write.orTimeout(GIVE_UP.toMillis(), TimeUnit.MILLISECONDS).exceptionally(failure -> {
            throw new Unavailable("Kafka did not confirm the write", failure);
        });
    }

    @PreDestroy
    void close() {
        producer.close(Duration.ofSeconds(2));
    }
}

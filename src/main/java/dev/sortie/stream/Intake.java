package dev.sortie.stream;

import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/**
 * The channels from the public topics into the log. A batch is acknowledged once all of it is in the log or among the
 * dead letters, so a crash repeats records and loses none. Positions have a channel of their own, so that a flood of
 * them never stands in front of a request.
 */
@ApplicationScoped
class Intake {
    private static final Logger LOG = Logger.getLogger(Intake.class);
    private static final int FIXES_AN_ENTRY = 2000;
    /** An entry costs one re-plan, which other operations of its partition wait for. */
    private static final int EVENTS_AN_ENTRY = 100;

    /** The channels' {@code max.poll.records}. Behind a batch of this size more is waiting, so it gets no pause. */
    private static final int FULL_BATCH = 10_000;

    private final LogWriter log;
    private final Topics topics;
    private final Forwards forwards;
    private final Gathering gathering;
    private final ExecutorService threads = Executors.newFixedThreadPool(2, Daemons.named("sortie-intake"));

    Intake(LogWriter log, Cluster cluster, Forwards forwards, Gathering gathering) {
        this.gathering = gathering;
        this.forwards = forwards;
        this.log = log;
        this.topics = cluster.topics();
    }

    @Incoming("positions")
    CompletionStage<Void> positions(ConsumerRecords<byte[], byte[]> batch) {
        return CompletableFuture.runAsync(() -> take(batch, FIXES_AN_ENTRY), threads);
    }

    @Incoming("events")
    CompletionStage<Void> events(ConsumerRecords<byte[], byte[]> batch) {
        return CompletableFuture.runAsync(() -> take(batch, EVENTS_AN_ENTRY), threads);
    }

    private void take(ConsumerRecords<byte[], byte[]> batch, int perEntry) {
        List<Supplier<CompletableFuture<Void>>> writes = new ArrayList<>();
        Map<String, List<Letter>> byOperation = new LinkedHashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : inOrderOfArrival(batch)) {
            Letter letter = Letter.of(record);
            try {
                if (!record.topic().equals(topics.traccar())) {
                    byOperation
                            .computeIfAbsent(operationOf(letter), id -> new ArrayList<>())
                            .add(letter);
                    continue;
                }
                Event fix = forwards.event(letter);
                if (fix != null) {
                    byOperation
                            .computeIfAbsent(fix.operation(), id -> new ArrayList<>())
                            .add(Letter.of(fix));
                }
            } catch (RuntimeException fault) {
                writes.add(() -> log.refuse(letter, String.valueOf(fault.getMessage())));
            }
        }
        byOperation.forEach((operation, letters) -> {
            for (int from = 0; from < letters.size(); from += perEntry) {
                List<Letter> entry = letters.subList(from, Math.min(letters.size(), from + perEntry));
                writes.add(() -> log.forward(operation, entry));
            }
        });
        insist(writes);
        double room = 1 - batch.count() / (double) FULL_BATCH;
        LockSupport.parkNanos(
                (long) (room * gathering.pause(System.currentTimeMillis()).toNanos()));
    }

    /** Topics promise no order among them, but keeping what there is spares events a wait for what they name. */
    private static List<ConsumerRecord<byte[], byte[]>> inOrderOfArrival(ConsumerRecords<byte[], byte[]> batch) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>(batch.count());
        batch.forEach(records::add);
        records.sort(Comparator.comparingLong(ConsumerRecord::timestamp));
        return records;
    }

    private String operationOf(Letter letter) {
        Event event = letter.event();
        String proper = topics.carrying(event.change());
        if (!proper.equals(letter.topic())) {
            throw new InvalidInput("type", null, "this topic does not carry such events", "Send it to " + proper + ".");
        }
        return event.operation();
    }

    private static void insist(List<Supplier<CompletableFuture<Void>>> writes) {
        List<Supplier<CompletableFuture<Void>>> left = writes;
        while (!left.isEmpty()) {
            List<CompletableFuture<Void>> attempts =
                    left.stream().map(Supplier::get).toList();
            List<Supplier<CompletableFuture<Void>>> failed = new ArrayList<>();
            for (int index = 0; index < left.size(); index++) {
                Throwable failure =
                        attempts.get(index).handle((done, thrown) -> thrown).join();
                if (failure != null) {
                    failed.add(left.get(index));
                    LOG.debug("A write to the log failed", failure);
                }
            }
            if (!failed.isEmpty()) {
                LOG.warnf("Kafka did not confirm %d writes from the public topics; trying again", failed.size());
                LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
            }
            left = failed;
        }
    }
}

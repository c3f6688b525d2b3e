package dev.sortie.stream.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sortie.dispatch.Effects;
import dev.sortie.dispatch.Intent;
import dev.sortie.formats.Json;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Revision;
import dev.sortie.stream.Backlog;
import dev.sortie.stream.Receipt;
import dev.sortie.stream.Topics;
import dev.sortie.stream.log.CommitMarker;
import dev.sortie.stream.log.DeadLetterRecord;
import dev.sortie.stream.log.LogEntry;
import dev.sortie.stream.log.RawEvent;
import dev.sortie.stream.log.RefusedEvent;
import dev.sortie.stream.log.Ticket;
import dev.sortie.stream.monitoring.Meters;
import dev.sortie.stream.state.Keys;
import dev.sortie.stream.state.LaterFormatException;
import dev.sortie.stream.state.Recorder;
import dev.sortie.stream.state.Section;
import dev.sortie.stream.state.StateWriter;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Runs the dispatchers of one partition of the log. Their state, the routes they publish and the log's offset are
 * committed in one transaction.
 *
 * <p>An event that makes its dispatcher throw becomes a dead letter, and the log goes on. Only a failure of Kafka and
 * data from a later version of Sortie end the stream thread, because the events are then not at fault.
 */
final class PartitionHost implements Processor<byte[], byte[], byte[], byte[]> {
    static final String ROUTES = "routes";
    static final String DEAD_LETTERS = "dead-letters";

    private static final Logger LOG = Logger.getLogger(PartitionHost.class);
    /** The time between ticks while events come or a search runs. */
    private static final Duration BUSY_TICK = Duration.ofMillis(100);
    /** The time between ticks otherwise. Each tick ends in a commit, so an idle partition has few. */
    private static final Duration IDLE_TICK = Duration.ofSeconds(1);

    private static final Duration SWEEP_EVERY = Duration.ofSeconds(10);
    private static final int SWEEP_RECORDS = 5000;

    private final HostResources resources;
    private final Map<String, HostedOperation> operations = new LinkedHashMap<>();

    private ProcessorContext<byte[], byte[]> context;
    private KeyValueStore<String, byte[]> store;
    private StateWriter writer;
    private @Nullable Cancellable punctuator;
    private Duration tickInterval = Duration.ZERO;
    private Instant lastEntry = Instant.MIN;
    private Instant nextMeasure = Instant.MIN;
    private Instant nextSweep = Instant.MIN;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything else.
    PartitionHost(HostResources resources) {
        this.resources = resources;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        this.context = context;
        store = context.getStateStore(Topics.STORE);
        writer = new StateWriter(new PartitionStore(store), store::put);
        punctuator = null;
        tickInterval = Duration.ZERO;
        writer.reader().operations(Section.HOT).forEach(this::operation);
        setTickInterval(BUSY_TICK);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        take(record);
        context.recordMetadata().ifPresent(place -> Backlog.processed(place.partition(), place.offset()));
        commitIfDue();
    }

    private void commitIfDue() {
        if (Backlog.commitIsDue()) {
            context.commit();
        }
    }

    private void take(Record<byte[], byte[]> record) {
        Instant wall = wall();
        String id;
        LogEntry entry;
        try {
            id = Keys.decode(new String(Objects.requireNonNullElse(record.key(), new byte[0]), UTF_8));
            entry = LogEntry.Part.decode(record.value()).assemble(id, writer, wall);
        } catch (IOException | RuntimeException damage) {
            rethrowUnlessEventIsAtFault(damage);
            writer.discard();
            refuse(
                    new RawEvent(record.value(), null, Meters.LOG_SOURCE, "", record.key(), List.of()),
                    "unreadable: " + damage.getMessage(),
                    wall);
            return;
        }
        if (writer.commit()) {
            mark(CommitMarker.PLAIN);
        }
        if (entry == null) {
            return;
        }
        resources
                .meters()
                .takenUp(entry.ticket().sentMillis(), entry.rawEvents().size());
        if (entry.mode() == LogEntry.Mode.EACH) {
            receive(operation(id), entry.ticket(), readable(entry.rawEvents(), wall), wall);
        } else {
            apply(operation(id), entry, wall);
        }
        lastEntry = wall;
        setTickInterval(BUSY_TICK);
    }

    private void apply(HostedOperation operation, LogEntry entry, Instant wall) {
        Intent intent = entry.mode() == LogEntry.Mode.CREATE ? Intent.CREATE : Intent.PUT;
        Throwable fault = attempt(operation, entry.ticket(), wall, () -> {
            List<Event> events = new ArrayList<>();
            for (RawEvent rawEvent : entry.rawEvents()) {
                try {
                    events.add(rawEvent.event());
                } catch (InvalidInput mistake) {
                    return CommitMarker.Answer.refused(Receipt.Reason.INVALID, events.size(), mistake);
                }
            }
            int excess = operation.firstBeyondLimit(events);
            return excess >= 0
                    ? CommitMarker.Answer.refused(Receipt.Reason.TOO_LARGE, excess, operation.beyondLimit())
                    : CommitMarker.Answer.of(operation.dispatcher().apply(events, intent, wall));
        });
        if (fault != null) {
            InvalidInput explained = explain(fault);
            // The writer may have been told only that the events are durable, so they must not vanish.
            entry.rawEvents().forEach(rawEvent -> refuse(rawEvent, String.valueOf(explained.getMessage()), wall));
            mark(new CommitMarker(
                    entry.ticket(), false, CommitMarker.Answer.refused(Receipt.Reason.FAILED, 0, explained)));
        }
    }

    /** Parses the events, and refuses those that the instance which wrote them could read but this one cannot. */
    private List<HostedOperation.Received> readable(List<RawEvent> rawEvents, Instant wall) {
        List<HostedOperation.Received> events = new ArrayList<>(rawEvents.size());
        for (RawEvent rawEvent : rawEvents) {
            try {
                events.add(new HostedOperation.Received(rawEvent.event(), rawEvent));
            } catch (InvalidInput mistake) {
                refuse(rawEvent, String.valueOf(mistake.getMessage()), wall);
            } catch (RuntimeException | Error fault) {
                LOG.errorf(fault, "Reading %s failed, and it becomes a dead letter", rawEvent.source());
                refuse(rawEvent, String.valueOf(explain(fault).getMessage()), wall);
            }
        }
        return events;
    }

    private void receive(
            HostedOperation operation, Ticket ticket, List<HostedOperation.Received> events, Instant wall) {
        List<RawEvent> excess = new ArrayList<>();
        Throwable fault = attempt(operation, ticket, wall, () -> {
            excess.addAll(operation.receive(events, wall));
            return null;
        });
        if (fault == null) {
            excess.forEach(rawEvent ->
                    refuse(rawEvent, String.valueOf(operation.beyondLimit().getMessage()), wall));
            return;
        }
        if (events.size() <= 1 || !operation.restorable()) {
            events.forEach(event ->
                    refuse(event.rawEvent(), String.valueOf(explain(fault).getMessage()), wall));
        } else {
            // Halving finds the event at fault, and applies the rest.
            receive(operation, ticket, events.subList(0, events.size() / 2), wall);
            receive(operation, ticket, events.subList(events.size() / 2, events.size()), wall);
        }
    }

    /** The exception among a failure's causes which says that only a later version can go on; null if there is none. */
    static @Nullable LaterFormatException laterFormatIn(@Nullable Throwable failure) {
        if (failure == null) {
            return null;
        }
        return failure instanceof LaterFormatException later ? later : laterFormatIn(failure.getCause());
    }

    private static void rethrowUnlessEventIsAtFault(Throwable failure) {
        if (failure instanceof KafkaException streams) {
            throw streams;
        }
        LaterFormatException later = laterFormatIn(failure);
        if (later != null) {
            throw later;
        }
    }

    private static InvalidInput explain(Throwable fault) {
        return fault instanceof InvalidInput mistake
                ? mistake
                : new InvalidInput(
                        "",
                        null,
                        "the dispatcher failed with " + fault.getClass().getSimpleName(),
                        "Nothing was changed. The log of the instance that owns the operation has the details.");
    }

    /** Runs one step of a dispatcher and publishes all that it changed; or changes nothing, and returns its fault. */
    private @Nullable Throwable attempt(
            HostedOperation operation,
            @Nullable Ticket ticket,
            Instant wall,
            Supplier<CommitMarker.@Nullable Answer> step) {
        CommitMarker.Answer answer;
        List<Record<byte[], byte[]>> routes;
        List<RefusedEvent> deadLetters;
        try {
            answer = resources.watchdog().watch(step);
            Effects effects = operation.record(wall);
            routes = effects.revisions().stream()
                    .map(revision -> routeRecord(revision, wall))
                    .toList();
            deadLetters = effects.deadLetters().stream()
                    .map(dead -> new RefusedEvent(RawEvent.fromText(dead.receipt()), dead.reason()))
                    .toList();
        } catch (RuntimeException | Error fault) {
            rethrowUnlessEventIsAtFault(fault);
            writer.discard();
            operation.recover(fault, wall);
            return fault;
        }
        routes.forEach(route -> context.forward(route, ROUTES));
        resources.meters().published(routes.size());
        deadLetters.forEach(dead -> refuse(dead.rawEvent(), dead.reason(), wall));
        if (writer.commit() || answer != null) {
            mark(new CommitMarker(ticket, !routes.isEmpty(), answer));
        }
        return null;
    }

    private Record<byte[], byte[]> routeRecord(Revision revision, Instant wall) {
        String key = Keys.encode(revision.operation()) + "/"
                + Keys.encode(revision.route().vehicle());
        byte[] json = Json.REVISION.bytes(revision);
        if (key.length() + json.length > resources.limits().route()) {
            throw new InvalidInput(
                    "",
                    null,
                    "the route of " + revision.route().vehicle() + " would outgrow a Kafka record of "
                            + resources.limits().route() + " bytes",
                    "Give its requests less metadata.");
        }
        return new Record<>(key.getBytes(UTF_8), json, wall.toEpochMilli());
    }

    private void refuse(RawEvent rawEvent, String reason, Instant wall) {
        resources.meters().refused(rawEvent.topic());
        var dead = DeadLetterRecord.of(rawEvent, reason, resources.limits().deadLetter());
        context.forward(new Record<>(dead.key(), dead.value(), wall.toEpochMilli(), dead.headers()), DEAD_LETTERS);
    }

    private void mark(CommitMarker mark) {
        store.put(CommitMarker.KEY, mark.encode());
        if (mark.routed() || mark.answer() != null) {
            Backlog.awaited();
        }
    }

    private void punctuate() {
        boolean busy = lastEntry.plus(IDLE_TICK).isAfter(wall());
        boolean measuring = wall().isAfter(nextMeasure);
        for (HostedOperation operation : List.copyOf(operations.values())) {
            Instant wall = wall();
            if (!operation.resting(wall)) {
                attempt(operation, null, wall, () -> {
                    operation.advance(wall);
                    if (measuring) {
                        operation.measure();
                    }
                    return null;
                });
            }
            busy |= operation.busy();
            if (operation.vacant()) {
                operation.close();
                operations.remove(operation.id());
            }
        }
        if (measuring) {
            nextMeasure = wall().plus(IDLE_TICK);
        }
        sweep(wall());
        commitIfDue();
        setTickInterval(busy ? BUSY_TICK : operations.isEmpty() ? SWEEP_EVERY : IDLE_TICK);
    }

    private void sweep(Instant wall) {
        if (wall.isAfter(nextSweep)) {
            nextSweep = wall.plus(SWEEP_EVERY);
            writer.sweep(wall, SWEEP_RECORDS);
            if (writer.commit()) {
                mark(CommitMarker.PLAIN);
            }
        }
    }

    private void setTickInterval(Duration interval) {
        if (!interval.equals(tickInterval)) {
            if (punctuator != null) {
                punctuator.cancel();
            }
            tickInterval = interval;
            punctuator = context.schedule(interval, PunctuationType.WALL_CLOCK_TIME, time -> punctuate());
        }
    }

    private HostedOperation operation(String id) {
        return operations.computeIfAbsent(
                id,
                key -> new HostedOperation(key, new Recorder(key, writer, resources.historyRetention()), resources));
    }

    private Instant wall() {
        return Instant.ofEpochMilli(resources.clock().millis());
    }

    @Override
    public void close() {
        operations.values().forEach(HostedOperation::close);
        operations.clear();
        Backlog.processed(context.taskId().partition(), Long.MAX_VALUE);
    }
}

package dev.sortie.stream.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.formats.Json;
import dev.sortie.model.Revision;
import dev.sortie.stream.Receipt;
import dev.sortie.stream.Topics;
import dev.sortie.stream.cluster.RecordLimits;
import dev.sortie.stream.log.CommitMarker;
import dev.sortie.stream.log.LogEntry;
import dev.sortie.stream.log.RawEvent;
import dev.sortie.stream.log.Ticket;
import dev.sortie.stream.monitoring.Meters;
import dev.sortie.stream.state.MemoryStore;
import dev.sortie.stream.state.StateReader;
import dev.sortie.travel.Atlas;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** The real topology with no broker, on a clock that the test moves. No search runs unless the test lets it. */
public final class HostFixture implements AutoCloseable {
    public static final Topics TOPICS = new Topics("sortie.");
    public static final Instant START = Instant.parse("2026-01-05T08:00:00Z");
    static final int MAX_OPEN_REQUESTS = 50;
    /** As for topics on a broker's defaults. */
    static final RecordLimits LIMITS = RecordLimits.of(TOPICS, topic -> 1_048_588);

    final SimpleMeterRegistry registry = new SimpleMeterRegistry();

    private final SolverPool solvers;
    private final TopologyTestDriver driver;
    private final TestInputTopic<byte[], byte[]> log;
    private final TestOutputTopic<String, byte[]> changes;
    private final MemoryStore committed = new MemoryStore();
    private Instant now = START;
    private long tickets;

    public HostFixture(Path folder, int solverThreads, Supplier<Atlas> atlases) {
        var meters = new Meters(registry);
        solvers = new SolverPool(
                solverThreads, Duration.ofMillis(20), Duration.ofMinutes(1), () -> Duration.ZERO, meters);
        var settings = new Properties();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, TOPICS.application());
        settings.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        var resources = new HostResources(
                solvers,
                atlases,
                meters,
                new Watchdog(),
                () -> now,
                Duration.ofDays(90),
                MAX_OPEN_REQUESTS,
                LIMITS,
                failure -> {});
        driver = new TopologyTestDriver(DispatchTopology.topology(TOPICS, resources), settings, START);
        log = driver.createInputTopic(TOPICS.log(), new ByteArraySerializer(), new ByteArraySerializer());
        changes = driver.createOutputTopic(TOPICS.state(), new StringDeserializer(), new ByteArrayDeserializer());
    }

    public HostFixture(Path folder) {
        this(folder, 0, Atlas::withoutMap);
    }

    /** An event of the operation "op". */
    public static String event(String type, String body) {
        String operation = type.equals("operation") ? "" : "\"operation\": \"op\", ";
        return "{%s\"type\": \"%s\", \"%s\": %s}".formatted(operation, type, type, body);
    }

    /** Applies events all or none, as HTTP does. */
    public Receipt submit(String... events) {
        enter(
                LogEntry.Mode.CREATE,
                Stream.of(events)
                        .map(json -> RawEvent.of(Json.EVENT.read(json)))
                        .toList());
        CommitMarker mark = CommitMarker.decode(state().get(CommitMarker.KEY));
        assertThat(mark.ticket().number()).isEqualTo(tickets);
        return mark.answer().toReceipt();
    }

    /** Hands over a record of the requests topic, as its channel does. */
    public void consume(long offset, String... values) {
        enter(
                LogEntry.Mode.EACH,
                IntStream.range(0, values.length)
                        .mapToObj(index -> new RawEvent(
                                values[index].getBytes(UTF_8),
                                null,
                                TOPICS.requests(),
                                "0@" + (offset + index),
                                "key".getBytes(UTF_8),
                                List.of()))
                        .toList());
    }

    void enter(LogEntry.Mode mode, List<RawEvent> rawEvents) {
        for (LogEntry.Part part : new LogEntry(new Ticket(1, ++tickets, now.toEpochMilli()), mode, rawEvents).parts()) {
            assertThat(part.encode().length).isLessThan(1_000_000);
            append(part.encode());
        }
    }

    public void append(byte[] logRecord) {
        log.pipeInput("op".getBytes(UTF_8), logRecord);
    }

    public void pass(Duration time) {
        now = now.plus(time);
        driver.advanceWallClockTime(time);
    }

    /** Fills the store, as a restore from the changelog does. */
    public void restore(Map<String, byte[]> records) {
        records.forEach(driver.<String, byte[]>getKeyValueStore(Topics.STORE)::put);
        records.forEach(committed::put);
    }

    /** The state as the changelog has it. */
    public MemoryStore state() {
        changes.readKeyValuesToList().forEach(change -> committed.put(change.key, change.value));
        return committed;
    }

    public StateReader read() {
        return new StateReader(state());
    }

    /** The records that have come to a topic since the last call. */
    public List<TestRecord<String, String>> take(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new StringDeserializer())
                .readRecordsToList();
    }

    List<Revision> revisions() {
        return take(TOPICS.routes()).stream()
                .map(record -> Json.REVISION.read(record.value()))
                .toList();
    }

    @Override
    public void close() {
        driver.close();
        solvers.close();
    }
}

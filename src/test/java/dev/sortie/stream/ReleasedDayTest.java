package dev.sortie.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Dispatcher;
import dev.sortie.dispatch.Intent;
import dev.sortie.dispatch.Outcome;
import dev.sortie.formats.Json;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Report;
import dev.sortie.model.RequestState;
import dev.sortie.model.Stop;
import dev.sortie.model.VehicleState;
import dev.sortie.stream.state.MemoryStore;
import dev.sortie.stream.state.Recorder;
import dev.sortie.stream.state.Section;
import dev.sortie.stream.state.StateReader;
import dev.sortie.stream.state.StateWriter;
import dev.sortie.stream.state.Values;
import dev.sortie.travel.roads.TinyMap;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens the state that the packaged release 0.1.0 wrote in the middle of a day. The fixture is that run's whole state
 * topic, made by {@code UpgradeDrill --fixture}, and is never written again.
 */
class ReleasedDayTest {
    private static final int HEADER_BYTES = 13;

    private static final MemoryStore STATE = new MemoryStore();

    /** Every value that the topic ever held, and not only the last of each key. */
    private static final List<Value> VALUES = new ArrayList<>();

    private record Value(String key, Class<?> type, Object record, String json) {}

    @BeforeAll
    static void replayTheTopic() throws IOException {
        Map<String, Class<?>> types = StoredSchema.sections();
        try (var file =
                new GZIPInputStream(Files.newInputStream(StoredSchemaTest.FOLDER.resolve("format-1-day.tsv.gz")))) {
            for (String line : new String(file.readAllBytes(), UTF_8).lines().toList()) {
                String[] cells = line.split("\t", 3);
                if (cells.length == 1) {
                    STATE.put(cells[0], null);
                    continue;
                }
                var bytes = new ByteArrayOutputStream();
                bytes.writeBytes(HexFormat.of().parseHex(cells[1]));
                bytes.writeBytes(cells[2].getBytes(UTF_8));
                STATE.put(cells[0], bytes.toByteArray());
                Class<?> type = types.get(cells[0].split("/", 2)[0]);
                if (type != null && !cells[2].isEmpty()) {
                    VALUES.add(new Value(cells[0], type, Values.decode(type, bytes.toByteArray()), cells[2]));
                }
            }
        }
    }

    @Test
    void everyValueIsWrittenBackAsTheReleaseWroteIt() {
        assertThat(VALUES).isNotEmpty();
        for (Value value : VALUES) {
            byte[] again = encode(value.type(), value.record());
            assertThat(again[0]).as(value.key()).isEqualTo((byte) 1);
            assertThat(new String(again, HEADER_BYTES, again.length - HEADER_BYTES, UTF_8))
                    .as(value.key())
                    .isEqualTo(value.json());
        }
    }

    private static <T> byte[] encode(Class<T> type, Object record) {
        return Values.encode(type, type.cast(record));
    }

    @Test
    void theFixtureHoldsEveryComponentOfEveryRecordOfFormatOne() throws Exception {
        Map<Class<?>, String> names = new StoredSchema().names;
        Set<String> held = new HashSet<>();
        for (Value value : VALUES) {
            collect(value.record(), names, held);
        }
        collect(new StateReader(STATE).all(Section.HOT, "islands"), names, held);
        assertThat(StoredSchemaTest.golden(1).stream()
                        .filter(line -> line.contains(" #") || line.contains(" | "))
                        .map(line -> line.replaceAll(" #.*|.* \\| ", ""))
                        .filter(name -> !held.contains(name)))
                .isEmpty();
    }

    private static void collect(Object value, Map<Class<?>, String> names, Set<String> held) throws Exception {
        if (value instanceof Record) {
            held.add(names.get(value.getClass()));
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                component.getAccessor().setAccessible(true);
                Object inner = component.getAccessor().invoke(value);
                if (inner != null) {
                    held.add(names.get(value.getClass()) + "." + component.getName());
                    collect(inner, names, held);
                }
            }
        } else if (value instanceof Map<?, ?> map) {
            collect(map.values(), names, held);
        } else if (value instanceof Collection<?> items) {
            for (Object item : items) {
                collect(item, names, held);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"valley", "islands", "couriers", "riding", "traffic"})
    void theDispatcherShowsWhatTheReleaseShowedAndTheDayGoesOn(String operation) {
        StateReader reader = new StateReader(STATE);
        Dispatcher dispatcher = restore(operation);
        assertThat(dispatcher.requests()).containsExactlyInAnyOrderElementsOf(reader.all(Section.OPEN, operation));
        assertThat(dispatcher.travelChanges()).isEqualTo(reader.all(Section.TRAVEL_CHANGE, operation));
        assertThat(dispatcher.stock())
                .isEqualTo(reader.get(Section.STOCK, operation, "").depots());
        List<String> planned = dispatcher.requests().stream()
                .filter(state -> state.eta() != null)
                .map(state -> state.request().id())
                .toList();
        assertThat(planned).isNotEmpty();

        Instant wall = dispatcher.operation().clockSetAt().plusSeconds(30);
        for (int round = 0; round < 20; round++) {
            dispatcher.tick(wall);
            for (VehicleState vehicle : dispatcher.vehicles()) {
                for (Stop stop : dispatcher.vehicle(vehicle.vehicle().id()).route().stops().stream()
                        .limit(1)
                        .toList()) {
                    var done = new Report(vehicle.vehicle().id(), stop.id(), Report.Status.DONE, null, null, null);
                    dispatcher.apply(
                            List.of(new Event(operation, null, null, null, new Change.Reported(done))),
                            Intent.PUT,
                            wall);
                }
            }
            assertThat(dispatcher.drain().faults()).isEmpty();
        }
        assertThat(planned).allMatch(id -> dispatcher.request(id).status() == RequestState.Status.DONE);
    }

    @Test
    void anEventThatTheReleaseHasSeenIsStillARepeatAndItsHeldEventsStillWait() {
        Dispatcher valley = restore("valley");
        Instant wall = valley.operation().clockSetAt();
        Event restock = Json.EVENT.read("""
                {"operation": "valley", "at": "2030-03-04T08:01:00Z", "type": "adjustment",
                 "adjustment": {"depot": "base", "change": {"water": 5}}}""");
        assertThat(valley.apply(List.of(restock), Intent.PUT, wall).kind()).isEqualTo(Outcome.Kind.UNCHANGED);

        Event awaited = Json.EVENT.read("""
                {"operation": "valley", "at": "2030-03-04T08:29:00Z", "type": "vehicle",
                 "vehicle": {"id": "ghost", "profile": "truck", "start": "base"}}""");
        int held = valley.counts().held();
        valley.apply(List.of(awaited), Intent.PUT, wall);
        assertThat(valley.drain().retired()).containsExactly("ghost");
        assertThat(valley.counts().held()).isLessThan(held);
    }

    private static Dispatcher restore(String operation) {
        var writer = new StateWriter(STATE, (key, value) -> {});
        return new Recorder(operation, writer, Duration.ofDays(90)).restore(TinyMap.shared()::exactAtlas);
    }
}

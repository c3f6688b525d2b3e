package dev.sortie.stream;

import static dev.sortie.stream.Samples.request;
import static dev.sortie.stream.host.HostFixture.event;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Archive;
import dev.sortie.dispatch.Dispatcher;
import dev.sortie.formats.Json;
import dev.sortie.model.RequestState;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import dev.sortie.stream.host.HostFixture;
import dev.sortie.stream.log.LogEntry;
import dev.sortie.stream.log.RawEvent;
import dev.sortie.stream.log.Ticket;
import dev.sortie.stream.state.Section;
import dev.sortie.stream.state.StateReader;
import dev.sortie.travel.Atlas;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every later version must open what this one stores. The fixture is never rewritten once released: a new format adds
 * one beside it, which {@code -Dsortie.fixture=FILE} writes.
 */
class StoredStateTest {
    private static final String FIXTURE = "format-1.tsv";
    private static final String LOG_RECORD = "(log)";
    private static final int HEADER_BYTES = 13;

    @TempDir
    Path folder;

    @Test
    void theStateOfFormatOneOpensAndTheDayGoesOn() throws IOException {
        Map<String, byte[]> records = fixture();
        byte[] unapplied = records.remove(LOG_RECORD);
        try (var host = new HostFixture(folder)) {
            host.restore(records);
            long version = host.read()
                    .get(Section.ROUTE, "op", "t1")
                    .revision()
                    .route()
                    .version();
            assertThat(host.read().all(Section.HISTORY, "op"))
                    .extracting(line -> line.stop().request())
                    .containsExactly("served");
            assertThat(host.read().all(Section.FINISHED, "op"))
                    .extracting(RequestState::status)
                    .containsExactly(RequestState.Status.CANCELLED, RequestState.Status.DONE);
            assertThat(host.read().all(Section.TRAVEL_CHANGE, "op")).hasSize(1);
            assertThat(host.read().all(Section.SIGHTING, "op")).hasSize(1);
            assertThat(host.read().all(Section.VEHICLE, "op"))
                    .singleElement()
                    .matches(van -> van.load().get("water") == 49);

            host.append(unapplied);
            assertThat(host.submit(event("request", request("served", 1000, 0))))
                    .isEqualTo(new Receipt.Applied(List.of(Receipt.Effect.UNCHANGED)));
            host.pass(Duration.ofMinutes(10));

            Route route = host.read().get(Section.ROUTE, "op", "t1").revision().route();
            assertThat(route.version()).isGreaterThan(version);
            assertThat(route.stops()).extracting(Stop::request).contains("open", "parcel", "logged");
            assertThat(host.take(HostFixture.TOPICS.deadLetters()))
                    .singleElement()
                    .matches(held -> held.value().contains("ghost"));
        }
    }

    @Test
    void whatIsStoredNowRestoresTheSamePlan() throws IOException {
        try (var host = new HostFixture(folder)) {
            playMorning(host);

            StateReader state = host.read();
            Dispatcher restored =
                    Dispatcher.restore("op", Atlas::withoutMap, Archive.inMemory(), state.all(Section.HOT, "op"));
            assertThat(restored.plan().routes())
                    .containsExactly(
                            state.get(Section.ROUTE, "op", "t1").revision().route());
            assertThat(restored.requests()).containsExactlyInAnyOrderElementsOf(state.all(Section.OPEN, "op"));
            if (System.getProperty("sortie.fixture") != null) {
                write(host.state().records(), Path.of(System.getProperty("sortie.fixture")));
            }
        }
    }

    @Test
    void aDayThatUsesNoNewFieldIsStoredInFormatOneSoThatAnOlderInstanceCanTakeItOver() throws IOException {
        try (var host = new HostFixture(folder)) {
            playMorning(host);

            assertThat(host.state().records())
                    .isNotEmpty()
                    .allSatisfy((key, value) -> assertThat(value[0])
                            .as("%s: %s", key, new String(value, UTF_8))
                            .isEqualTo((byte) 1));
        }
    }

    private static void playMorning(HostFixture host) {
        host.submit(
                event("operation", Samples.operation("op")),
                event("vehicle", Samples.vehicle("t1")),
                event("request", request("served", 1000, 0)));
        String stop = host.read()
                .get(Section.ROUTE, "op", "t1")
                .revision()
                .route()
                .stops()
                .get(0)
                .id();
        host.pass(Duration.ofMinutes(2));
        Receipt receipt = host.submit(
                event("report", "{\"vehicle\": \"t1\", \"stop\": \"" + stop + "\", \"status\": \"done\"}"),
                event("request", request("open", 9000, 0)),
                event("request", request("cancelled", 0, 9000)),
                event("cancel", "{\"request\": \"cancelled\"}"),
                event("request", """
                        {"id": "parcel", "size": {"kg": 2.5}, "metadata": {"order": [7]}, "dropoff": {"location": {"x": 20000, "y": 0}},
                         "pickup": {"location": {"x": 15000, "y": 0}, "deadline": "2026-01-05T12:00:00Z"}}"""),
                event("travelChange", """
                        {"id": "flood", "speedFactor": 0.5, "area": {"center": {"x": 5000, "y": 0}, "radiusMeters": 800}}"""));
        assertThat(receipt).isInstanceOf(Receipt.Applied.class);
        host.pass(Duration.ofMinutes(1));
        host.consume(0, event("cancel", "{\"request\": \"ghost\"}"));
        host.consume(1, event("position", "{\"vehicle\": \"t1\", \"location\": {\"x\": 1500, \"y\": 0}}"));
    }

    /** A line holds a key, the value's first bytes in hexadecimal, and the rest of it as text. */
    private static void write(Map<String, byte[]> records, Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        records.forEach((key, value) -> lines.add(key + "\t" + HexFormat.of().formatHex(value, 0, HEADER_BYTES) + "\t"
                + new String(value, HEADER_BYTES, value.length - HEADER_BYTES, UTF_8)));
        RawEvent rawEvent = RawEvent.of(Json.EVENT.read(event("request", request("logged", 12_000, 0))));
        byte[] logged = new LogEntry(new Ticket(2, 1, 0), LogEntry.Mode.CREATE, List.of(rawEvent))
                .parts()
                .get(0)
                .encode();
        lines.add(LOG_RECORD + "\t" + HexFormat.of().formatHex(logged) + "\t");
        Files.write(file, lines);
    }

    private static Map<String, byte[]> fixture() throws IOException {
        Map<String, byte[]> records = new HashMap<>();
        try (InputStream file = StoredStateTest.class.getResourceAsStream(FIXTURE)) {
            new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split("\t", 3))
                    .forEach(cells -> {
                        var value = new ByteArrayOutputStream();
                        value.writeBytes(HexFormat.of().parseHex(cells[1]));
                        value.writeBytes(cells[2].getBytes(UTF_8));
                        records.put(cells[0], value.toByteArray());
                    });
        }
        return records;
    }
}

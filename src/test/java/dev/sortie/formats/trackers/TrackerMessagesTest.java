package dev.sortie.formats.trackers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.model.Position;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class TrackerMessagesTest {
    private static final Instant AT = Instant.parse("2026-01-05T08:00:00Z");
    private static final Location HERE = new Location.Geo(42.5, 1.5);
    private static final String CLIENT = """
            {"location": {"timestamp": "2026-01-05T08:00:00.000Z", "is_moving": true, "extras": {}, "event": null,
              "coords": {"latitude": 42.5, "longitude": 1.5, "speed": 10, "accuracy": 8, "heading": -1}}, "device_id": "p1"}""";
    private static final String SERVER = """
            {"position": {"latitude": 42.5, "longitude": 1.5, "fixTime": "2026-01-05T09:00:00.000+0100", "speed": 10,
              "valid": true, "accuracy": 0.0, "network": null}, "device": {"uniqueId": "p1", "attributes": {"operation": "quake"}}}""";
    private static final String OWNTRACKS = """
            {"_type": "location", "lat": 42.5, "lon": 1.5, "tst": 1767600000, "vel": 36, "acc": 8, "tid": "XY",
             "topic": "owntracks/ana/phone", "inregions": []}""";

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static Reading query(String query) {
        return OsmAndMessage.read(query, new byte[0]);
    }

    @Test
    void theOsmAndProtocolComesAsAQueryOrAFormInKnots() {
        Position expected = new Position("p 1", AT, HERE, 18.52, 8.0);
        assertThat(query("id=p+1&lat=42.5&lon=1.5&timestamp=1767600000&speed=10&accuracy=8&batt=80%")
                        .position())
                .isEqualTo(expected);
        assertThat(OsmAndMessage.read(
                                "key=k",
                                bytes("deviceid=p%201&location=42.5,1.5&timestamp=1767600000&speed=10&accuracy=8"))
                        .position())
                .isEqualTo(expected);
    }

    @Test
    void theOsmAndAppsMetersPerSecondAreASetting() {
        assertThat(query("id=p1&lat=42.5&lon=1.5&speed=10&speedUnit=mps&accuracy=")
                        .position())
                .isEqualTo(new Position("p1", null, HERE, 36.0, null));
    }

    @Test
    void aTimeIsSecondsMillisecondsOrIso() {
        for (String time : List.of(
                "1767600000",
                "1767600000000",
                "1767600000.0",
                "2026-01-05T08:00:00Z",
                "2026-01-05T09:00:00+01:00",
                "2026-01-05T09:00:00%2B0100",
                "2026-01-05%2003:00:00.000-05")) {
            assertThat(query("id=p1&lat=42.5&lon=1.5&timestamp=" + time).position())
                    .as(time)
                    .isEqualTo(new Position("p1", AT, HERE, null, null));
        }
    }

    @Test
    void whatCannotBeReadIsRefusedByItsName() {
        assertThatThrownBy(() -> query("id=p1&lat=1&lon=1&timestamp=2026-01-05T08:00:00"))
                .hasMessageContaining("timestamp: has no offset");
        assertThatThrownBy(() -> query("id=p1&lat={0}&lon=1")).hasMessageContaining("lat: must be a number");
        assertThatThrownBy(() -> query("lat=1&lon=1")).hasMessageContaining("id: is required");
        assertThatThrownBy(() -> query("id=p1&lat=1&lon=1&speedUnit=kmh")).hasMessageContaining("speedUnit");
    }

    @Test
    void aMessageWithoutAUsableFixIsDroppedAndNotRefused() {
        assertThat(query("id=p1&lat=1&lon=1&valid=false").dropped()).isEqualTo("noFix");
        assertThat(query("id=p1&lat=1&lon=1&timestamp=0").dropped()).isEqualTo("tooOld");
        assertThat(OsmAndMessage.read(null, bytes("{\"device_id\": 7, \"location\": {}}")))
                .isEqualTo(Reading.noFix("7"));
        assertThat(TraccarMessage.read(bytes(SERVER.replace("true", "false"))).reading())
                .isEqualTo(Reading.noFix("p1"));
    }

    @Test
    void traccarClientsJsonIsInMetersPerSecondAndNegativeIsUnknown() {
        assertThat(OsmAndMessage.read(null, bytes(CLIENT)).position())
                .isEqualTo(new Position("p1", AT, HERE, 36.0, 8.0));
        assertThat(OsmAndMessage.read(null, bytes(CLIENT.replace(": 10", ": -1")))
                        .position())
                .isEqualTo(new Position("p1", AT, HERE, null, 8.0));
    }

    @Test
    void aTraccarServerForwardsInKnots() {
        TraccarMessage message = TraccarMessage.read(bytes(SERVER));
        assertThat(message.reading().position()).isEqualTo(new Position("p1", AT, HERE, 18.52, null));
        assertThat(message.operation()).isEqualTo("quake");
    }

    @Test
    void ownTracksNamesItsDeviceBesideTheBodyOrInItsTopic() {
        assertThat(OwnTracksMessage.read("p1", bytes(OWNTRACKS)).map(Reading::position))
                .contains(new Position("p1", AT, HERE, 36.0, 8.0));
        assertThat(OwnTracksMessage.read(null, bytes(OWNTRACKS)).map(Reading::device))
                .contains("phone");
        assertThat(OwnTracksMessage.read("p1", bytes("{\"_type\": \"waypoint\", \"lat\": 1, \"lon\": 1}")))
                .isEmpty();
        assertThat(OwnTracksMessage.read("p1", new byte[0])).isEmpty();
    }

    @Test
    void aGarbledMessageIsReadOrRefusedButNeverCrashesAReader() {
        Random random = new Random(3);
        List<String> seeds =
                List.of(CLIENT, SERVER, OWNTRACKS, "id=p1&location=42.5,1.5&timestamp=1767600000&speed=1e9");
        List<Consumer<byte[]>> readers = List.of(
                body -> OsmAndMessage.read(null, body),
                TraccarMessage::read,
                body -> OwnTracksMessage.read(null, body));
        int refused = 0;
        for (int round = 0; round < 6000; round++) {
            byte[] body = bytes(seeds.get(random.nextInt(seeds.size())));
            for (int i = 0; i < 2; i++) {
                body[random.nextInt(body.length)] = (byte) "09e-+.,:%&={}[]\" T\0".charAt(random.nextInt(19));
            }
            try {
                readers.get(round % readers.size()).accept(body);
            } catch (InvalidInput expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 5900);
    }
}

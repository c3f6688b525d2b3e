package dev.sortie.api.trackers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sortie.api.Api;
import dev.sortie.stream.RunningService;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TrackersIT {
    private final String device = UUID.randomUUID().toString();
    private final Api operation = Api.shared().under("/v1/operations/" + UUID.randomUUID());

    @BeforeEach
    void putAVanWithAPhone() {
        operation.put("", "{'profiles': {'van': {'speedKph': 30}}}").expect(201);
        operation
                .put(
                        "/vehicles/v",
                        "{'profile': 'van', 'start': {'lat': 42.5, 'lon': 1.5}, 'devices': ['" + device + "']}")
                .expect(201);
    }

    private void movesTo(String lat, String kph) {
        await().atMost(Api.PATIENCE)
                .until(() -> operation
                        .get("/vehicles/v")
                        .at("/position/location/lat")
                        .equals(lat));
        assertThat(operation.get("/vehicles/v").at("/position/speedKph")).isEqualTo(kph);
    }

    private String forwarded(String uniqueId) {
        return """
                {"position": {"latitude": 42.5004, "longitude": 1.5, "fixTime": "%s", "speed": 10, "valid": true},
                 "device": {"uniqueId": "%s"}}""".formatted(Instant.now(), uniqueId);
    }

    @Test
    void theOsmAndProtocolMovesTheVehicleByQueryFormAndJson() {
        String fix = "id=" + device + "&lon=1.5&speed=10&lat=";
        operation.get("/trackers/osmand?speedUnit=mps&" + fix + "42.5001").expect(200);
        movesTo("42.5001", "36");
        operation.call("POST", "/trackers/osmand?" + fix + "42.5002", null).expect(200);
        movesTo("42.5002", "18.52");
        operation
                .upload(
                        "POST",
                        "/trackers/osmand",
                        "application/x-www-form-urlencoded",
                        (fix + "42.5003").getBytes(UTF_8))
                .expect(200);
        movesTo("42.5003", "18.52");
        operation
                .post(
                        "/trackers/osmand",
                        "{'device_id': '" + device
                                + "', 'location': {'coords': {'latitude': 42.5004, 'longitude': 1.5, 'speed': 5}}}")
                .expect(200);
        movesTo("42.5004", "18");
    }

    @Test
    void ownTracksIsAnsweredWithAnEmptyArray() {
        Api phone = operation.with("X-Limit-D", device);
        assertThat(phone.post("/trackers/owntracks", "").expect(200).text()).isEqualTo("[]");
        assertThat(phone.post("/trackers/owntracks", "{'_type': 'location', 'lat': 42.5001, 'lon': 1.5, 'vel': 7}")
                        .text())
                .isEqualTo("[]");
        movesTo("42.5001", "7");
    }

    @Test
    void aTraccarServerForwardsByHttpAndItsOtherDevicesAreOnlyCounted() {
        assertThat(operation
                        .post("/trackers/traccar", forwarded("stranger"))
                        .expect(200)
                        .header("Sortie-Dropped"))
                .isEqualTo("unknownDevice");
        operation.post("/trackers/traccar", forwarded(device)).expect(200);
        movesTo("42.5004", "18.52");
    }

    @Test
    void aTraccarServerForwardsByKafkaPastRecordsThatCannotBeUsed() {
        Map<String, Object> settings =
                Map.of("bootstrap.servers", RunningService.shared().kafka());
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            for (String value : List.of("not JSON", forwarded("stranger"), forwarded(device))) {
                var unused = producer.send(new ProducerRecord<>("sortie.traccar", "1", value));
            }
        }
        movesTo("42.5004", "18.52");
    }

    @Test
    void aPhoneThatIsSetUpWronglyIsToldWhy() {
        assertThat(operation
                        .get("/trackers/osmand?id=stranger&lat=42.5&lon=1.5")
                        .expectProblem(404)
                        .at("/field"))
                .isEqualTo("device");
        assertThat(operation
                        .get("/trackers/osmand?id=v&lat=north&lon=1.5")
                        .expectProblem(400)
                        .at("/field"))
                .isEqualTo("lat");
    }

    @Test
    void dropsAreCountedByReasonWhereverTheyHappen() {
        operation.get("/trackers/osmand?id=v&lat=0&lon=0").expect(200);
        operation.get("/trackers/osmand?id=v").expect(200);
        await().atMost(Api.PATIENCE)
                .untilAsserted(() -> assertThat(Api.shared().get("/q/metrics").text())
                        .contains(
                                "sortie_fixes_dropped_total{reason=\"nullIsland\"}",
                                "sortie_fixes_dropped_total{reason=\"noFix\"}"));
    }
}

package dev.sortie.stream;

import static dev.sortie.stream.OversizeRecordsIT.setTopic;
import static dev.sortie.stream.Samples.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sortie.stream.cluster.Ports;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The service on a broker of the test's own, which is made to hold up each channel. */
class StalledChannelsIT {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    @TempDir
    static Path folder;

    private static int port;
    private static EmbeddedBroker broker;
    private static RunningService service;

    @BeforeAll
    static void start() throws IOException {
        port = Ports.free();
        broker = EmbeddedBroker.start(folder, port);
        service = RunningService.start(List.of("--kafka", "127.0.0.1:" + port), Map.of("sortie.partitions", "1"));
    }

    @AfterAll
    static void stop() {
        service.close();
        broker.close();
    }

    @Test
    void aRejectedWriteAndAnOpenTransactionAreReportedUntilTheyEnd() throws Exception {
        var client = new Client(service, "rejected").open();
        // A compacted topic refuses records without a key.
        setTopic(service.kafka(), "sortie.dead-letters", "cleanup.policy", "compact");
        try (var plain = producer(Map.of());
                var transactional = producer(Map.of("transactional.id", "open", "transaction.timeout.ms", 600_000))) {
            transactional.initTransactions();
            transactional.beginTransaction();
            transactional.send(fix(client, 7)).get();
            String onTheGlobe = request("r1", 1, 1).replace("\"x\"", "\"lat\"").replace("\"y\"", "\"lon\"");
            for (String value : List.of(
                    client.event("request", onTheGlobe), "{oops", client.event("request", request("r2", 1, 1)))) {
                plain.send(new ProducerRecord<>("sortie.requests", value)).get();
            }

            awaitStall("events", "rejected", "writing to sortie.dead-letters: InvalidRecordException");
            awaitStall("dispatch", "rejected", "applying sortie.dispatch-log/0@");
            awaitStall("positions", "openTransaction", "the producer of sortie.positions/0@");

            transactional.commitTransaction();
            setTopic(service.kafka(), "sortie.dead-letters", "cleanup.policy", "delete");
        }
        awaitProgress(client, 7);
        await().atMost(Client.PATIENCE).until(() -> client.get("/requests/r2").has("eta"));
    }

    @Test
    void aDamagedSegmentIsReportedAndNoRecordIsSkipped() throws Exception {
        var client = new Client(service, "damaged").open();
        Path segment = folder.resolve("sortie.positions-0/00000000000000000000.log");
        try (var producer = producer(Map.of("transactional.id", "damaged"));
                var file = new RandomAccessFile(segment.toFile(), "rw")) {
            // The open transaction keeps the record from being read before it is damaged.
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(fix(client, 8)).get();
            long inTheValue = file.length() - 10;
            invert(file, inTheValue);
            producer.commitTransaction();

            awaitStall("positions", "fault", "is corrupt");

            invert(file, inTheValue);
        }
        awaitProgress(client, 8);
    }

    @Test
    void whileKafkaIsAwayTheInstanceStaysLiveAndSaysWhyNothingMoves() throws Exception {
        var client = new Client(service, "away").open();

        broker.close();
        try {
            awaitStall("dispatch", "kafkaUnavailable", "TimeoutException");
            assertThat(get("/q/health/ready").statusCode()).isEqualTo(200);
        } finally {
            broker = EmbeddedBroker.start(folder, port);
        }

        try (var producer = producer(Map.of())) {
            producer.send(fix(client, 9)).get();
        }
        awaitProgress(client, 9);
    }

    private static void awaitStall(String channel, String cause, String detail) {
        await().atMost(Client.PATIENCE).untilAsserted(() -> {
            HttpResponse<String> health = get("/q/health");
            assertThat(health.statusCode()).isEqualTo(503);
            assertThat(health.body())
                    .containsPattern(
                            "\"%s\": ?\"no progress for \\d+ s \\(%s\\).*\\Q%s\\E".formatted(channel, cause, detail));
            assertThat(get("/q/metrics").body())
                    .containsPattern("sortie_channel_stalled_seconds.cause=\"%s\",channel=\"%s\",?} [1-9]"
                            .formatted(cause, channel));
            assertThat(service.log())
                    .containsPattern(
                            "The %s channel has made no progress for \\d+ s \\(%s\\)".formatted(channel, cause));
        });
        assertThat(get("/q/health/live").statusCode()).isEqualTo(200);
    }

    private static void awaitProgress(Client client, int y) {
        await().atMost(Client.PATIENCE).untilAsserted(() -> {
            assertThat(client.get("/vehicles/t1").at("/position/location/y").asInt())
                    .isEqualTo(y);
            assertThat(get("/q/health").statusCode()).isEqualTo(200);
        });
        assertThat(get("/q/metrics").body()).doesNotContainPattern("sortie_channel_stalled_seconds\\S+ [1-9]");
    }

    private static ProducerRecord<String, String> fix(Client client, int y) {
        return new ProducerRecord<>(
                "sortie.positions",
                client.event("position", "{\"vehicle\": \"t1\", \"location\": {\"x\": 0, \"y\": %d}}".formatted(y)));
    }

    private static void invert(RandomAccessFile file, long position) throws IOException {
        file.seek(position);
        int original = file.read();
        file.seek(position);
        file.write(~original);
    }

    private static KafkaProducer<String, String> producer(Map<String, Object> more) {
        Map<String, Object> settings = new HashMap<>(more);
        settings.put("bootstrap.servers", service.kafka());
        return new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
    }

    private static HttpResponse<String> get(String path) {
        return HTTP.sendAsync(
                        HttpRequest.newBuilder(URI.create(service.url() + path)).build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }
}

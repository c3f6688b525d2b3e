package dev.sortie.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.Json;
import dev.sortie.formats.JsonText;
import dev.sortie.model.Revision;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A user of one operation, over HTTP and with plain Kafka clients. */
record Client(RunningService service, String operation) {
    static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** Puts the sample operation with one truck. */
    Client open() {
        assertThat(call("PUT", "", Samples.operation(operation)).statusCode()).isEqualTo(201);
        assertThat(call("PUT", "/vehicles/t1", Samples.vehicle("t1")).statusCode())
                .isEqualTo(201);
        return this;
    }

    HttpResponse<String> call(String method, String path, String body) {
        return HTTP.sendAsync(
                        request(path)
                                .method(method, HttpRequest.BodyPublishers.ofString(body))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    JsonNode get(String path) {
        return JsonText.parse(call("GET", path, "").body());
    }

    /** The id and the data of the first event that the stream of routes sends. */
    Numbered<Revision> firstRouteUpdate(String lastEventId) {
        HttpRequest request =
                request("/route-updates").header("Last-Event-ID", lastEventId).build();
        try (Stream<String> lines = HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofLines())
                .join()
                .body()) {
            Map<String, String> event = lines.filter(line -> line.startsWith("id:") || line.startsWith("data:"))
                    .limit(2)
                    .map(line -> line.split(": ?", 2))
                    .collect(Collectors.toMap(field -> field[0], field -> field[1]));
            return new Numbered<>(event.get("id"), Json.REVISION.read(event.get("data")));
        }
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(service.url() + "/v1/operations/" + operation + path))
                .timeout(PATIENCE)
                .header("Content-Type", "application/json");
    }

    String event(String type, String body) {
        return "{\"operation\": \"%s\", \"type\": \"%s\", \"%s\": %s}".formatted(operation, type, type, body);
    }

    /** Returns once the broker has acknowledged them. */
    void produce(String topic, String... values) throws Exception {
        try (var producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", service.kafka()), new StringSerializer(), new StringSerializer())) {
            for (String value : values) {
                producer.send(new ProducerRecord<>(topic, operation, value)).get();
            }
        }
    }

    /** Reads this operation's records of a topic from its beginning, until they are enough. */
    List<ConsumerRecord<String, String>> consume(String topic, Predicate<List<ConsumerRecord<String, String>>> enough) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                service.kafka(),
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest");
        List<ConsumerRecord<String, String>> records = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList());
            await().atMost(PATIENCE).pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(200)).forEach(records::add);
                records.removeIf(record -> record.key() == null || !record.key().startsWith(operation));
                return enough.test(records);
            });
        }
        return records;
    }
}

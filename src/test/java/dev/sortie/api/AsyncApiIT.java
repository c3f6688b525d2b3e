package dev.sortie.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sortie.formats.JsonText;
import dev.sortie.stream.RunningService;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** Uses the service as a client that knows only the served description would. */
class AsyncApiIT {
    private final JsonNode description =
            Api.shared().get("/q/asyncapi?format=json").expect(200).json();
    private final String op = UUID.randomUUID().toString();
    private final Api api = Api.shared().under("/v1/operations/" + op);
    private final Set<String> liveFields = new HashSet<>();

    @Test
    void theDescriptionIsServedAsYamlAndAsJson() throws IOException {
        Answer yaml = Api.shared().get("/q/asyncapi").expect(200);

        assertThat(yaml.header("Content-Type")).startsWith("application/yaml");
        assertThat(new YAMLMapper().readTree(yaml.text())).isEqualTo(description);
        assertThat(Api.shared()
                        .with("Accept", "application/json")
                        .get("/q/asyncapi")
                        .json())
                .isEqualTo(AsyncApiRoute.describe("sortie."));
    }

    @Test
    void everyExampleTakesEffectAndAllThatComesOutFitsItsSchema() throws Exception {
        send("operation");
        awaitField("", "/id", op);
        send("vehicle");
        awaitField("/vehicles/t1", "/id", "t1");
        try (Subscriber routes = api.follow("/route-updates");
                Subscriber live = api.follow("/live")) {
            awaitLive(live, event -> event.at("/vehicles/0/id").asText().equals("t1"));
            sendTheOtherExamples(live);

            Subscriber.Message revision;
            boolean hadStops = false;
            do {
                revision = routes.next();
                check("routeUpdates", revision);
                hadStops |= !revision.data().path("stops").isEmpty();
            } while (!hadStops || !revision.data().path("stops").isEmpty());
        }

        Set<String> described = new HashSet<>();
        for (String schema : List.of("LiveState", "LiveUpdate/allOf/1")) {
            description
                    .at("/components/schemas/" + schema + "/properties")
                    .fieldNames()
                    .forEachRemaining(described::add);
        }
        assertThat(liveFields).isEqualTo(described);
        for (ConsumerRecord<String, String> route : consume("routes")) {
            JsonNode message = description.at("/components/messages/route");
            Schemas.check("a key", JsonNodeFactory.instance.textNode(route.key()), message.at("/bindings/kafka/key"));
            Schemas.check("a route", JsonText.parse(route.value()), message.path("payload"));
        }
    }

    @Test
    void aDeadLetterHasTheDescribedHeaders() throws Exception {
        produce("request", "not JSON");

        ConsumerRecord<String, String> letter = consume("deadLetters").get(0);

        ObjectNode headers = JsonNodeFactory.instance.objectNode();
        letter.headers().forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
        Schemas.check("the headers", headers, description.at("/components/messages/deadLetter/headers"));
        assertThat(letter.value()).isEqualTo("not JSON");
    }

    private void sendTheOtherExamples(Subscriber live) throws Exception {
        send("request");
        awaitField("/requests/clinic", "/status", "planned");
        send("position");
        awaitLive(live, event -> event.findValuesAsText("lat").contains("42.5072"));
        send("traccarPosition");
        awaitLive(live, event -> event.findValuesAsText("lat").contains("42.5074"));
        // A fix that comes along with another change of its vehicle is not listed under positions.
        for (int step = 5; !liveFields.contains("positions"); step++) {
            assertThat(step).as("fixes sent").isLessThan(100);
            String lat = "42.507" + step + "1";
            produce("position", example("position").replace("42.5072", lat));
            awaitLive(live, event -> event.findValuesAsText("lat").contains(lat));
        }
        send("adjustment");
        awaitField("/stock", "/base/water", "600");
        String stop = api.get("/vehicles/t1/route").at("/stops/0/id");
        produce("report", example("report").replace("s7", stop));
        awaitLive(live, event -> event.at("/history/0/id").asText().equals(stop));
        send("travelChange");
        awaitLive(live, event -> event.at("/travelChanges/0/id").asText().equals("bridge"));
        send("lift");
        awaitField("/travel-changes/bridge", "/status", "404");
        api.post("/requests", Api.need("parcel", 30).replace("{'id'", "{'carrierPrice': 1, 'id'"))
                .expect(201);
        awaitLive(live, event -> event.at("/plan/outsourced/0/request").asText().equals("parcel"));
        send("handOff");
        awaitField("/requests/parcel", "/handedOff", "true");
        send("cancel");
        awaitField("/requests/clinic", "/status", "cancelled");
        send("retire");
        awaitLive(live, event -> event.has("retired"));
        send("close");
        awaitLive(live, JsonNode::isEmpty);
    }

    /** Checks every event of the live stream up to the one that is wanted. */
    private void awaitLive(Subscriber live, Predicate<JsonNode> wanted) throws InterruptedException {
        live.until(message -> check("live", message), wanted);
    }

    private void check(String channel, Subscriber.Message event) {
        JsonNode message = description
                .at("/channels/" + channel + "/messages")
                .valueStream()
                .map(reference -> description.at(reference.path("$ref").asText().substring(1)))
                .filter(described -> described.path("name").asText().equals(event.name()))
                .findFirst()
                .orElseThrow(() -> new AssertionError(channel + " describes no event " + event.name()));
        Schemas.check(event.name(), event.data(), message.path("payload"));
        if (channel.equals("live")) {
            event.data().fieldNames().forEachRemaining(liveFields::add);
        }
    }

    private void awaitField(String path, String field, String value) {
        await().atMost(Api.PATIENCE)
                .untilAsserted(() -> assertThat(api.get(path).at(field)).isEqualTo(value));
    }

    private String example(String message) {
        JsonNode described = description.at("/components/messages/" + message);
        Schemas.check(message, described.at("/examples/0/payload"), described.path("payload"));
        return described.at("/examples/0/payload").toString().replace("quake", op);
    }

    private void send(String message) throws Exception {
        produce(message, example(message));
    }

    private void produce(String message, String value) throws Exception {
        JsonNode channel = description
                .path("channels")
                .valueStream()
                .filter(each -> each.path("messages").has(message))
                .findFirst()
                .orElseThrow();
        Map<String, Object> settings =
                Map.of("bootstrap.servers", RunningService.shared().kafka());
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>(channel.path("address").asText(), op, value))
                    .get();
        }
    }

    /** Returns this operation's records on a channel, once there is at least one. */
    private List<ConsumerRecord<String, String>> consume(String channel) {
        String topic = description.at("/channels/" + channel + "/address").asText();
        Map<String, Object> settings =
                Map.of("bootstrap.servers", RunningService.shared().kafka(), "isolation.level", "read_committed");
        List<ConsumerRecord<String, String>> records = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
            consumer.seekToBeginning(List.of());
            await().atMost(Api.PATIENCE).pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(200)).forEach(records::add);
                records.removeIf(record -> !String.valueOf(record.key()).startsWith(op));
                return !records.isEmpty();
            });
        }
        return records;
    }
}

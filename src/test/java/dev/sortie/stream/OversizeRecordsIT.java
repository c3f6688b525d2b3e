package dev.sortie.stream;

import static dev.sortie.stream.Samples.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Records that pass the broker's limit compressed, and are many megabytes once they are unpacked. */
class OversizeRecordsIT {
    private static final String PADDING = " ".repeat(17 << 20);

    private static RunningService service;

    @BeforeAll
    static void start() {
        service = RunningService.start(List.of(), Map.of());
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void aHugeValueKeyOrHeaderOnAnyTopicBecomesAShortDeadLetterAndTheNextRecordIsApplied() throws Exception {
        var client = new Client(service, "huge").open();
        try (var producer = producer(Map.of())) {
            for (String topic : List.of("requests", "fleet", "travel-changes", "positions", "traccar")) {
                producer.send(new ProducerRecord<>("sortie." + topic, "huge", "{oops" + PADDING))
                        .get();
            }
            producer.send(new ProducerRecord<>("sortie.requests", 0, "huge" + PADDING, "{key"))
                    .get();
            var withHeader = new ProducerRecord<>("sortie.requests", 0, "huge", "{header");
            withHeader.headers().add("trace", PADDING.getBytes(UTF_8));
            producer.send(withHeader).get();
            producer.send(new ProducerRecord<>("sortie.requests", 0, "huge", "{limit" + PADDING + PADDING))
                    .get();
            String next = client.event("request", request("next", 1, 1));
            producer.send(new ProducerRecord<>("sortie.requests", 0, "huge", next))
                    .get();
        }

        var dead = client.consume("sortie.dead-letters", seen -> seen.size() >= 8);

        assertThat(dead).allMatch(record -> record.serializedValueSize() + record.serializedKeySize() < 200_000);
        assertThat(dead)
                .extracting(record -> header(record, "source").replaceAll("/.*", "") + " "
                        + record.value().strip() + " "
                        + header(record, "truncated").replaceAll(" .*", ""))
                .containsExactlyInAnyOrder(
                        "sortie.requests {oops value",
                        "sortie.fleet {oops value",
                        "sortie.travel-changes {oops value",
                        "sortie.positions {oops value",
                        "sortie.traccar {oops value",
                        "sortie.requests {key key",
                        "sortie.requests {header headers",
                        "sortie.requests {limit value");
        assertThat(dead).anyMatch(record -> header(record, "reason").contains("sortie.limits.body-megabytes"));
        awaitPlanned(client, "next");
    }

    @Test
    void aHugeEventIsAppliedIfItIsValidAndCutIfTheDispatcherRefusesIt() throws Exception {
        var client = new Client(service, "padded").open();
        String onTheGlobe = request("refused", 1, 1).replace("\"x\"", "\"lat\"").replace("\"y\"", "\"lon\"");
        try (var producer = producer(Map.of())) {
            producer.send(new ProducerRecord<>(
                            "sortie.requests", "padded", client.event("request", onTheGlobe) + PADDING))
                    .get();
            var valid = new ProducerRecord<>(
                    "sortie.requests", "padded" + PADDING, client.event("request", request("valid", 1, 1)) + PADDING);
            valid.headers().add("trace", PADDING.getBytes(UTF_8));
            producer.send(valid).get();
        }

        assertThat(client.consume("sortie.dead-letters", seen -> !seen.isEmpty()))
                .singleElement()
                .satisfies(dead -> {
                    assertThat(dead.value()).contains("\"refused\"");
                    assertThat(header(dead, "reason")).contains("location");
                    assertThat(header(dead, "truncated")).startsWith("value of 178");
                });
        awaitPlanned(client, "valid");
    }

    @Test
    void oneFetchMayUnpackToMoreThanTheHeap() throws Exception {
        var client = new Client(service, "many").open();
        int count = 70;
        // A transaction makes them all readable at the same moment.
        try (var producer = producer(Map.of("transactional.id", "many", "transaction.timeout.ms", 300_000))) {
            producer.initTransactions();
            producer.beginTransaction();
            String huge = "{oops" + PADDING;
            for (int index = 0; index < count; index++) {
                producer.send(new ProducerRecord<>("sortie.requests", "many", huge))
                        .get();
            }
            producer.send(new ProducerRecord<>(
                            "sortie.requests", "many", client.event("request", request("last", 1, 1))))
                    .get();
            producer.commitTransaction();
        }

        awaitPlanned(client, "last");
        assertThat(client.consume("sortie.dead-letters", seen -> seen.size() >= count))
                .hasSize(count);
    }

    @Test
    void aDeadLetterIsCutFurtherIfItsTopicTakesLessThanItDidAtTheStart() throws Exception {
        var client = new Client(service, "lowered").open();
        String incompressible = new Random(1)
                .ints(400_000, 'a', 'z')
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        setTopic(service.kafka(), "sortie.dead-letters", "max.message.bytes", "200000");
        try {
            client.produce("sortie.requests", incompressible, client.event("request", request("next", 1, 1)));

            var dead = client.consume("sortie.dead-letters", seen -> !seen.isEmpty());

            assertThat(header(dead.get(0), "truncated")).isEqualTo("value of 400000 bytes");
            assertThat(incompressible).startsWith(dead.get(0).value());
            awaitPlanned(client, "next");
        } finally {
            setTopic(service.kafka(), "sortie.dead-letters", "max.message.bytes", String.valueOf(17 << 20));
        }
    }

    static void setTopic(String servers, String topic, String name, String value) throws Exception {
        try (var admin = Admin.create(Map.of("bootstrap.servers", servers))) {
            var change = new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET);
            var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
            admin.incrementalAlterConfigs(Map.of(resource, List.of(change)))
                    .all()
                    .get();
            await().atMost(Client.PATIENCE)
                    .until(() -> admin.describeConfigs(List.of(resource))
                            .all()
                            .get()
                            .get(resource)
                            .get(name)
                            .value()
                            .equals(value));
        }
    }

    private static void awaitPlanned(Client client, String request) {
        await().atMost(Client.PATIENCE)
                .until(() -> client.get("/requests/" + request).has("eta"));
    }

    private static KafkaProducer<String, String> producer(Map<String, Object> more) {
        Map<String, Object> settings = new HashMap<>(more);
        settings.put("bootstrap.servers", service.kafka());
        settings.put("compression.type", "zstd");
        settings.put("max.request.size", 64 << 20);
        settings.put("buffer.memory", 128 << 20);
        return new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
    }

    private static String header(ConsumerRecord<?, ?> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }
}

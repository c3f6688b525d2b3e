package dev.sortie.load.service;

import dev.sortie.formats.JsonText;
import dev.sortie.load.rig.Kafka;
import dev.sortie.load.rig.Wait;
import dev.sortie.stream.Topics;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

/**
 * The floor for latency: the service's way through Kafka (public topics, log, exactly-once transaction, routes) on the
 * same broker, committing every 10 ms, with no dispatcher. Each request comes out as a route of one stop.
 */
final class PassThrough implements Closeable {
    static final Topics TOPICS = new Topics("pass-through.");

    private static final String LOG = TOPICS.prefix() + "log";
    private static final String KEY = "operation";

    private final Producer<String, String> producer;
    private final List<Closeable> channels;
    private final KafkaStreams streams;

    PassThrough(String servers, Path folder) {
        try (Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, servers))) {
            admin.createTopics(Stream.of(TOPICS.positions(), TOPICS.requests(), TOPICS.routes(), LOG)
                            .map(name -> new NewTopic(name, 2, (short) 1))
                            .toList())
                    .all()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        }
        producer = Kafka.producer(servers, 0);
        channels = List.of(
                Kafka.follow(servers, TOPICS.requests(), batch -> batch.forEach(record -> forward(record.value()))),
                Kafka.follow(servers, TOPICS.positions(), this::forwardTogether));
        var builder = new StreamsBuilder();
        var version = new AtomicLong();
        builder.stream(LOG, Consumed.with(Serdes.String(), Serdes.String()))
                .filter((key, event) -> event.contains("\"type\":\"request\""))
                .mapValues(event -> "{\"version\":%d,\"stops\":[{\"request\":%s}]}"
                        .formatted(
                                version.incrementAndGet(),
                                JsonText.parse(event).path("request").path("id")))
                .to(TOPICS.routes(), Produced.with(Serdes.String(), Serdes.String()));
        streams = new KafkaStreams(
                builder.build(),
                new StreamsConfig(Map.of(
                        StreamsConfig.BOOTSTRAP_SERVERS_CONFIG,
                        servers,
                        StreamsConfig.APPLICATION_ID_CONFIG,
                        "pass-through",
                        StreamsConfig.STATE_DIR_CONFIG,
                        folder.resolve("pass-through").toString(),
                        StreamsConfig.PROCESSING_GUARANTEE_CONFIG,
                        StreamsConfig.EXACTLY_ONCE_V2,
                        StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
                        10,
                        StreamsConfig.POLL_MS_CONFIG,
                        10,
                        StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG),
                        5)));
        streams.start();
        Wait.until("the pass-through", () -> streams.state() == KafkaStreams.State.RUNNING);
    }

    /** As the service does, it gathers fixes for a tenth of a second and writes them as one record. */
    private void forwardTogether(ConsumerRecords<String, String> batch) {
        if (!batch.isEmpty()) {
            var lines = new StringJoiner("\n");
            batch.forEach(record -> lines.add(record.value()));
            forward(lines.toString());
            Wait.sleep(Duration.ofMillis(batch.count() < 1000 ? 100 : 0));
        }
    }

    private void forward(String value) {
        var unused = producer.send(new ProducerRecord<>(LOG, KEY, value));
    }

    @Override
    public void close() throws IOException {
        for (Closeable channel : channels) {
            channel.close();
        }
        streams.close();
        producer.close();
    }
}

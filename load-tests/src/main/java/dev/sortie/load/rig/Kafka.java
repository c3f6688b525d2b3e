package dev.sortie.load.rig;

import dev.sortie.stream.Topics;
import java.io.Closeable;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.LogManager;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Plain Kafka clients, set up as a user's would be. */
public final class Kafka {
    public static final Topics TOPICS = new Topics("sortie.");

    private Kafka() {}

    /** Keeps the clients' chatter out of the report. */
    public static void quiet() {
        System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
        LogManager.getLogManager().getLogger("").setLevel(Level.OFF);
    }

    /** The settings of a client that connects without TLS or a password. */
    public static Map<String, Object> plain(String servers) {
        return Map.of(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, servers);
    }

    /** Waits for the answer to an admin client's call, and throws what the call threw. */
    public static <T> T answer(KafkaFuture<T> call) {
        try {
            return call.toCompletionStage().toCompletableFuture().join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof KafkaException cause ? cause : failure;
        }
    }

    public static Producer<String, String> producer(String servers, int lingerMillis) {
        return producer(plain(servers), lingerMillis);
    }

    public static Producer<String, String> producer(Map<String, Object> connection, int lingerMillis) {
        Map<String, Object> settings = new HashMap<>(connection);
        settings.putAll(Map.of(
                ProducerConfig.LINGER_MS_CONFIG,
                lingerMillis,
                ProducerConfig.BATCH_SIZE_CONFIG,
                256 << 10,
                ProducerConfig.COMPRESSION_TYPE_CONFIG,
                "lz4"));
        return new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
    }

    /** Reads the committed records of a topic from its beginning, on a thread of its own, until it is closed. */
    public static Closeable follow(String servers, String topic, Consumer<ConsumerRecords<String, String>> reader) {
        return follow(plain(servers), topic, reader);
    }

    public static Closeable follow(
            Map<String, Object> connection, String topic, Consumer<ConsumerRecords<String, String>> reader) {
        Map<String, Object> settings = new HashMap<>(connection);
        settings.putAll(Map.of(
                ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                "read_committed",
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                2000,
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest"));
        var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
        consumer.assign(consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList());
        var open = new AtomicBoolean(true);
        var thread = new Thread(
                () -> {
                    try (consumer) {
                        while (open.get()) {
                            reader.accept(consumer.poll(Duration.ofMillis(500)));
                        }
                    }
                },
                "follow-" + topic);
        thread.setDaemon(true);
        thread.start();
        return () -> open.set(false);
    }
}

package dev.sortie.cli.demo;

import dev.sortie.formats.Json;
import dev.sortie.model.Event;
import dev.sortie.model.Revision;
import dev.sortie.stream.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** A fleet's link to the public topics, by plain Kafka clients: events go out, and revisions come in. For one thread. */
public final class Radio implements AutoCloseable {
    private final Topics topics;
    private final KafkaProducer<String, byte[]> producer;
    private final KafkaConsumer<String, byte[]> consumer;
    private final AtomicReference<@Nullable Exception> unsent = new AtomicReference<>();

    /**
     * Hears the revisions from now on.
     *
     * @param settings {@code bootstrap.servers}, and any security settings
     */
    public Radio(Map<String, Object> settings, Topics topics) {
        this.topics = topics;
        producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
        Map<String, Object> reading = new HashMap<>(settings);
        reading.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        consumer = new KafkaConsumer<>(reading, new StringDeserializer(), new ByteArrayDeserializer());
        List<TopicPartition> partitions = consumer.partitionsFor(topics.routes()).stream()
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList();
        consumer.assign(partitions);
        consumer.endOffsets(partitions).forEach(consumer::seek);
    }

    /** Sends without waiting. A failure comes out of a later {@link #listen}. */
    void send(Event event) {
        var record = new ProducerRecord<>(topics.carrying(event.change()), event.operation(), Json.EVENT.bytes(event));
        var unused = producer.send(record, (written, failure) -> unsent.compareAndSet(null, failure));
    }

    List<Revision> listen(Duration longest) throws IOException {
        Exception failure = unsent.getAndSet(null);
        if (failure != null) {
            throw new IOException("an event could not be sent to Kafka: " + failure.getMessage(), failure);
        }
        List<Revision> revisions = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : consumer.poll(longest)) {
            if (record.value() != null) {
                revisions.add(Json.REVISION.read(record.value()));
            }
        }
        return revisions;
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}

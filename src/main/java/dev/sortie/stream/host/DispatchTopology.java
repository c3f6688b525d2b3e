package dev.sortie.stream.host;

import dev.sortie.stream.Backlog;
import dev.sortie.stream.Topics;
import dev.sortie.stream.cluster.Cluster;
import dev.sortie.stream.cluster.StreamConfig;
import dev.sortie.stream.state.LaterFormatException;
import dev.sortie.stream.view.LocalCopy;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.apache.kafka.streams.state.Stores;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.CompressionType;
import org.rocksdb.Options;

/** The Kafka Streams application that shares the operations out among the instances. */
public final class DispatchTopology implements AutoCloseable, StateRestoreListener {
    private static final Logger LOG = Logger.getLogger(DispatchTopology.class);
    private static final String OVERRIDES = "kafka-streams.";

    private final KafkaStreams streams;
    private final Consumer<TopicPartition> confirmCopy;
    private final Set<TopicPartition> restoring = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<Void> running = new CompletableFuture<>();
    private volatile Instant changedAt = Instant.now();

    /** {@code confirmCopy} is called before a partition's store is used, and throws unless Kafka confirms it. */
    public DispatchTopology(
            Cluster cluster,
            StreamConfig config,
            Config all,
            HostResources resources,
            Consumer<TopicPartition> confirmCopy) {
        this.confirmCopy = confirmCopy;
        var settings = new StreamsConfig(settings(cluster, config, all));
        StoreFolders.delete(Path.of(
                settings.getString(StreamsConfig.STATE_DIR_CONFIG),
                settings.getString(StreamsConfig.APPLICATION_ID_CONFIG)));
        streams = new KafkaStreams(topology(cluster.topics(), resources), settings);
        streams.setGlobalStateRestoreListener(this);
        streams.setStateListener((state, before) -> {
            changedAt = Instant.now();
            if (state == KafkaStreams.State.RUNNING) {
                restoring.clear();
                running.complete(null);
            }
        });
        streams.setUncaughtExceptionHandler(failure -> {
            resources.threadFailures().accept(failure);
            LaterFormatException later = PartitionHost.laterFormatIn(failure);
            if (later != null) {
                LOG.errorf("This instance stops dispatching, as %s", later.getMessage());
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            }
            LOG.error("A stream thread failed; a new one takes over from the last commit", failure);
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        });
    }

    static Topology topology(Topics topics, HostResources resources) {
        var bytes = Serdes.ByteArray();
        var store = Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(Topics.STORE), Serdes.String(), bytes);
        return new Topology()
                .addSource("log", bytes.deserializer(), bytes.deserializer(), topics.log())
                .addProcessor("dispatch", () -> new PartitionHost(resources), "log")
                .addStateStore(store, "dispatch")
                .addSink(PartitionHost.ROUTES, topics.routes(), bytes.serializer(), bytes.serializer(), "dispatch")
                .addSink(
                        PartitionHost.DEAD_LETTERS,
                        topics.deadLetters(),
                        bytes.serializer(),
                        bytes.serializer(),
                        "dispatch");
    }

    private static Map<String, Object> settings(Cluster cluster, StreamConfig config, Config all) {
        int session = config.sessionTimeoutMillis();
        Map<String, Object> settings = cluster.clientSettings();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.topics().application());
        // OrphanedTransactions recognizes an instance by the client id that Kafka Streams generates.
        settings.remove(StreamsConfig.CLIENT_ID_CONFIG);
        settings.put(
                StreamsConfig.STATE_DIR_CONFIG, config.data().resolve("state").toString());
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(
                StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, config.embeddedPort().isPresent() ? 0 : config.standbys());
        settings.put(
                StreamsConfig.NUM_STREAM_THREADS_CONFIG,
                Math.max(1, Runtime.getRuntime().availableProcessors() / 4));
        // This is only the upper bound: routes and answers are committed as soon as the backlog is empty.
        settings.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 250);
        settings.put(
                StreamsConfig.mainConsumerPrefix(ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG), List.of(Backlog.class));
        settings.put(StreamsConfig.POLL_MS_CONFIG, 50);
        // A task has only one input, so it need not ask the broker whether another has earlier records.
        settings.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        settings.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        settings.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SmallStores.class);
        settings.put(StreamsConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), config.instance());
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), session);
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), session / 12);
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), 60_000);
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.LINGER_MS_CONFIG), 100);
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 128 << 10);
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 5);
        // A transaction's first batch is retried while the previous commit ends. A second must not overtake it.
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION), 1);
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.COMPRESSION_TYPE_CONFIG), "lz4");
        settings.put(
                StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG),
                Topics.MAX_RECORD_BYTES + (1 << 20));
        for (String name : all.getPropertyNames()) {
            if (name.startsWith(OVERRIDES)) {
                settings.put(name.substring(OVERRIDES.length()), all.getValue(name, String.class));
            }
        }
        return settings;
    }

    /** Starts, and completes once this instance runs its share of the operations. */
    public CompletableFuture<Void> start() {
        streams.start();
        return running;
    }

    public boolean restored() {
        return running.isDone() && restoring.isEmpty() && streams.state().isRunningOrRebalancing();
    }

    /** Whether partitions are moving, or moved a moment ago. */
    public boolean unsettled() {
        return streams.state() == KafkaStreams.State.REBALANCING
                || changedAt.plusSeconds(10).isAfter(Instant.now());
    }

    public boolean alive() {
        return streams.state() != KafkaStreams.State.ERROR && streams.state() != KafkaStreams.State.PENDING_ERROR;
    }

    @Override
    public void onRestoreStart(TopicPartition partition, String store, long from, long to) {
        restoring.add(partition);
    }

    @Override
    public void onBatchRestored(TopicPartition partition, String store, long offset, long records) {}

    @Override
    public void onRestoreEnd(TopicPartition partition, String store, long records) {
        // The store may have been a standby's since before Kafka was restored from a backup.
        confirmCopy.accept(partition);
        restoring.remove(partition);
    }

    @Override
    public void onRestoreSuspended(TopicPartition partition, String store, long records) {
        restoring.remove(partition);
    }

    /** Commits, and leaves the group so that the others take over at once. */
    @Override
    public void close() {
        streams.close(
                new KafkaStreams.CloseOptions().timeout(Duration.ofSeconds(10)).leaveGroup(true));
    }

    /** Bounds the memory that each partition's store takes outside the heap. */
    public static final class SmallStores implements RocksDBConfigSetter {
        @Override
        public void setConfig(String store, Options options, Map<String, Object> settings) {
            options.setWriteBufferSize(4 << 20)
                    .setMaxWriteBufferNumber(2)
                    .setCompressionType(CompressionType.LZ4_COMPRESSION);
            options.setTableFormatConfig(
                    ((BlockBasedTableConfig) options.tableFormatConfig()).setBlockCache(LocalCopy.CACHE));
        }

        @Override
        public void close(String store, Options options) {}
    }
}

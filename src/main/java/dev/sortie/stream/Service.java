package dev.sortie.stream;

import dev.sortie.model.InvalidInput;
import dev.sortie.stream.cluster.Cluster;
import dev.sortie.stream.cluster.Ports;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import jakarta.enterprise.inject.spi.CDI;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import net.jpountz.lz4.LZ4Factory;
import org.jspecify.annotations.Nullable;

/** The service, running in this process. It can be started only once in a process. */
public final class Service implements AutoCloseable {
    private static final int USUAL_KAFKA_PORT = 9092;

    private final String url;
    private final String kafka;
    private final FileChannel lock;
    private final CompletableFuture<Integer> ended = new CompletableFuture<>();

    private Service(String url, String kafka, FileChannel lock) {
        this.url = url;
        this.kafka = kafka;
        this.lock = lock;
    }

    /** Starts the service, and returns once it has restored its state and answers. */
    public static Service start(ServiceSettings settings) throws IOException {
        Path data = settings.data().toAbsolutePath().normalize();
        FileChannel lock = lock(data);
        loadNativeLz4();
        int port = Ports.claim(settings.host(), settings.port(), "--port or --host");
        String kafka = settings.kafka();
        if (kafka == null) {
            int kafkaPort = brokerPort(settings.kafkaPort());
            kafka = EmbeddedBroker.LOOPBACK + ":" + kafkaPort;
            set("sortie.broker.port", kafkaPort);
            set("sortie.broker.member", "only");
            set("sortie.default-partitions", 2);
        }
        set("kafka.bootstrap.servers", kafka);
        set("quarkus.http.host", settings.host());
        set("quarkus.http.port", port);
        set("sortie.data", data);
        set("sortie.default-instance", instanceId(data));
        if (settings.map() != null) {
            set("sortie.map", settings.map().toAbsolutePath());
        }
        String host = settings.host().contains(":") ? "[" + settings.host() + "]" : settings.host();
        var service = new Service("http://" + host + ":" + port, kafka, lock);
        service.launch();
        return service;
    }

    /** The address of the console and the API, without a closing slash. */
    public String url() {
        return url;
    }

    /** The bootstrap servers, embedded or not. */
    public String kafka() {
        return kafka;
    }

    /** What a Kafka client needs to reach the cluster: the address, and any security settings. */
    public Map<String, Object> kafkaSettings() {
        return bean(Cluster.class).clientSettings();
    }

    public Topics topics() {
        return bean(Cluster.class).topics();
    }

    public Maps maps() {
        return bean(Maps.class);
    }

    /** Blocks until the service has been told to stop and has stopped, and returns the process's exit status. */
    public int awaitExit() {
        return ended.join();
    }

    @Override
    public void close() throws IOException {
        Quarkus.asyncExit();
        awaitExit();
        lock.close();
    }

    private void launch() throws IOException {
        var started = new CompletableFuture<Void>();
        Running.started = started;
        new Thread(
                        () -> Quarkus.run(Running.class, (status, failure) -> {
                            started.completeExceptionally(
                                    failure != null ? failure : new IOException("stopped while starting"));
                            ended.complete(status);
                        }),
                        "sortie-service")
                .start();
        try {
            started.join();
        } catch (CompletionException failure) {
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof InvalidInput mistake) {
                    throw mistake;
                }
                if (cause instanceof IOException trouble) {
                    throw trouble;
                }
            }
            throw failure;
        }
    }

    /** LZ4 loads its native code by itself only from the system class path, and its Java fallback is much slower. */
    private static void loadNativeLz4() {
        try {
            LZ4Factory.nativeInstance();
        } catch (AssertionError | LinkageError | RuntimeException unavailable) {
            // Kafka's clients then choose the fallback.
        }
    }

    private static <T> T bean(Class<T> type) {
        return CDI.current().select(type).get();
    }

    /** Quarkus calls this once it has started. */
    public static final class Running implements QuarkusApplication {
        private static volatile CompletableFuture<Void> started = new CompletableFuture<>();

        @Override
        public int run(String... args) {
            var unused = bean(Lifecycle.class).restored().whenComplete((done, failure) -> {
                if (failure == null) {
                    started.complete(null);
                } else {
                    started.completeExceptionally(failure);
                    Quarkus.asyncExit(1);
                }
            });
            Quarkus.waitForExit();
            return 0;
        }
    }

    private static int brokerPort(@Nullable Integer given) throws IOException {
        try {
            return Ports.claim(EmbeddedBroker.LOOPBACK, given == null ? USUAL_KAFKA_PORT : given, "--kafka-port");
        } catch (IOException busy) {
            if (given != null) {
                throw busy;
            }
            return Ports.free();
        }
    }

    private static FileChannel lock(Path data) throws IOException {
        FileChannel file;
        try {
            Files.createDirectories(data);
            file = FileChannel.open(data.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException failure) {
            throw new IOException("cannot write to the folder " + data + ". Choose another with --data.", failure);
        }
        if (file.tryLock() == null) {
            file.close();
            throw new IOException(
                    "another Sortie is using " + data + ". Stop it, or choose another folder with --data.");
        }
        return file;
    }

    /** The instance's name, kept in the data folder so that Kafka recognizes the instance after a restart. */
    private static String instanceId(Path data) throws IOException {
        Path file = data.resolve("instance");
        if (!Files.exists(file) || Files.size(file) == 0) {
            Files.writeString(file, UUID.randomUUID().toString());
        }
        return Files.readString(file).strip();
    }

    private static void set(String name, Object value) {
        System.setProperty(name, value.toString());
    }
}

package dev.sortie.load.drills;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.load.rig.Brokers;
import dev.sortie.load.rig.Instance;
import dev.sortie.load.rig.Kafka;
import dev.sortie.load.rig.Wait;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.utils.Utils;

/**
 * The ways in which an instance's local copies come to disagree with Kafka. Each begins with one broker, one instance,
 * two trucks and a request, and returns the faults that it finds.
 */
final class StaleCopies implements AutoCloseable {
    private static final String OPERATION = "/v1/operations/drill";
    private static final String CHANGELOG = "sortie.dispatch-state-changelog";
    private static final Map<String, String> SETTINGS = Map.of("SORTIE_PARTITIONS", "1", "SORTIE_WRITE_WAIT", "25s");

    private final Path launcher;
    private final Path folder;
    private final Brokers kafka;
    private final Instance instance;
    private final List<String> faults = new ArrayList<>();

    StaleCopies(Path launcher, Path folder) throws IOException {
        this.launcher = launcher;
        this.folder = folder;
        kafka = new Brokers(
                folder,
                1,
                Map.of(
                        "log.cleaner.backoff.ms", "300",
                        "broker.session.timeout.ms", "3000",
                        "broker.heartbeat.interval.ms", "300",
                        "group.initial.rebalance.delay.ms", "0"),
                List.of());
        kafka.node(0).start();
        instance = startInstance("instance");
        openOperation(instance);
        instance.write("PUT", OPERATION + "/vehicles/far", truck(50_000));
        instance.write("POST", OPERATION + "/requests", request("first", 1000));
    }

    /** While the instance is away, a truck retires and a request is cancelled, and compaction removes the deletions. */
    List<String> olderThanTombstones(boolean paused) throws IOException {
        leave(paused);
        try (Instance other = startInstance("other")) {
            other.write("DELETE", OPERATION + "/vehicles/far", "");
            other.write("DELETE", OPERATION + "/requests/first", "");
            compactAwayTombstones(other);
            other.stop();
        }
        comeBack(paused);
        instance.write("POST", OPERATION + "/requests", request("beside-far", 50_100));
        expectPlan(List.of("beside-far"));
        if (instance.get(OPERATION + "/vehicles").body().contains("\"far\"")) {
            faults.add("the retired truck is listed");
        }
        if (instance.get(OPERATION + "/requests/beside-far").body().contains("\"far\"")) {
            faults.add("the retired truck got a new request");
        }
        return faults;
    }

    /** Kafka is restored from a backup that lacks the instance's latest request. */
    List<String> newerThanKafka(boolean running) throws IOException {
        backUpAndGoOn();
        if (!running) {
            instance.stop();
        }
        restoreBackup();
        if (running) {
            restartIfItStops();
        } else {
            comeBack(false);
        }
        return expectBackupAnd(List.of("first"));
    }

    /** As {@link #newerThanKafka}, but another instance has since written past the offsets of the local copies. */
    List<String> fromAnotherHistory(boolean paused) throws IOException {
        backUpAndGoOn();
        leave(paused);
        restoreBackup();
        return expectBackupAnd(Stream.concat(Stream.of("first"), writeElsewhereAndComeBack(paused, false).stream())
                .toList());
    }

    /** The topics are deleted, and another instance fills new ones past the offsets of the local copies. */
    List<String> fromDeletedTopics() throws IOException {
        instance.stop();
        try (Admin admin = Admin.create(Kafka.plain(kafka.address()))) {
            Kafka.answer(
                    admin.deleteTopics(Kafka.answer(admin.listTopics().names())).all());
        }
        List<String> written = writeElsewhereAndComeBack(false, true);
        instance.write("POST", OPERATION + "/requests", request("last", 3000));
        expectPlan(Stream.concat(written.stream(), Stream.of("last")).toList());
        return faults;
    }

    /** The instance is killed when its store has flushed part of a transaction that is not yet committed. */
    List<String> holdingUncommittedWrites() throws IOException {
        String notes = "{\"notes\": \"" + "n".repeat(4000) + "\", \"skills\": [\"none\"], ";
        List<String> ids = IntStream.range(0, 2500).mapToObj(n -> "bulk" + n).toList();
        String body = ids.stream()
                .map(id -> notes + request(id, 2000).substring(1))
                .collect(Collectors.joining(",", "[", "]"));
        var answer = instance.send("POST", OPERATION + "/requests", body);
        // Once a second file holds such a key, the first is complete.
        while (flushedFilesWith("/bulk") < 2 && !answer.isDone()) {
            Wait.sleep(Duration.ofMillis(5));
        }
        instance.kill();
        if (answer.join().acknowledged()) {
            faults.add("the kill came after the commit, so nothing was tried");
        }
        comeBack(false);
        // The client got no answer, so it sends the same requests again.
        instance.write("POST", OPERATION + "/requests", body);
        instance.write("POST", OPERATION + "/requests", request("last", 3000));
        int lost = Audit.lost(ids, Audit.requests(instance, OPERATION)).size();
        if (lost > 0) {
            faults.add(lost + " acknowledged requests are lost");
        }
        return faults;
    }

    private long flushedFilesWith(String partOfKey) throws IOException {
        long count = 0;
        Path store = folder.resolve("instance/state/sortie.dispatch/0_0/rocksdb/state");
        try (DirectoryStream<Path> files = Files.newDirectoryStream(store, "*.sst")) {
            for (Path file : files) {
                count += Files.readString(file, ISO_8859_1).contains(partOfKey) ? 1 : 0;
            }
        } catch (NoSuchFileException mergedMeanwhile) {
            return count;
        }
        return count;
    }

    private List<String> writeElsewhereAndComeBack(boolean paused, boolean newOperation) throws IOException {
        List<String> ids = IntStream.range(0, 25).mapToObj(n -> "later" + n).toList();
        try (Instance other = startInstance("other")) {
            if (newOperation) {
                openOperation(other);
            }
            ids.forEach(id -> other.write("POST", OPERATION + "/requests", request(id, 2000)));
            other.stop();
        }
        comeBack(paused);
        return ids;
    }

    /** Copies the broker's folder as a snapshot of its file system would, and then adds a request. */
    private void backUpAndGoOn() throws IOException {
        kafka.node(0).freeze();
        try (Stream<Path> files = Files.walk(kafka.data(0))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve("backup").resolve(kafka.data(0).relativize(file)));
            }
        }
        kafka.node(0).thaw();
        instance.write("POST", OPERATION + "/requests", request("after-backup", 1500));
    }

    private void restoreBackup() throws IOException {
        kafka.node(0).kill();
        Utils.delete(kafka.data(0).toFile());
        Files.move(folder.resolve("backup"), kafka.data(0));
        kafka.node(0).start();
    }

    private List<String> expectBackupAnd(List<String> open) {
        instance.write("POST", OPERATION + "/requests", request("last", 3000));
        expectPlan(Stream.concat(open.stream(), Stream.of("last")).toList());
        if (instance.get(OPERATION + "/requests/after-backup").status() != 404) {
            faults.add("a request that Kafka does not hold is served");
        }
        int again = instance.send("POST", OPERATION + "/requests", request("after-backup", 1500))
                .join()
                .status();
        if (again != 201) {
            faults.add("posting that request again got " + again);
        }
        return faults;
    }

    private void expectPlan(List<String> requests) {
        List<String> planned = new ArrayList<>();
        for (JsonNode route : instance.get(OPERATION + "/plan").json().path("routes")) {
            planned.addAll(route.path("stops").findValuesAsText("request"));
        }
        planned.stream().filter(id -> !requests.contains(id)).forEach(id -> faults.add(id + " is on a route"));
        long missing = requests.stream().filter(id -> !planned.contains(id)).count();
        if (missing > 0) {
            faults.add(missing + " open requests are on no route");
        }
    }

    /** Shortens a day of compaction to seconds, and writes until the tombstones of the truck and the request are gone. */
    private void compactAwayTombstones(Instance writer) {
        List<AlterConfigOp> hurry = Map.of(
                        "delete.retention.ms", "100",
                        "min.compaction.lag.ms", "0",
                        "min.cleanable.dirty.ratio", "0",
                        "segment.ms", "100")
                .entrySet()
                .stream()
                .map(each ->
                        new AlterConfigOp(new ConfigEntry(each.getKey(), each.getValue()), AlterConfigOp.OpType.SET))
                .toList();
        try (Admin admin = Admin.create(Kafka.plain(kafka.address()))) {
            Kafka.answer(admin.incrementalAlterConfigs(
                            Map.of(new ConfigResource(ConfigResource.Type.TOPIC, CHANGELOG), hurry))
                    .all());
        }
        var restocks = new AtomicLong();
        Wait.until("compaction", () -> {
            writer.write(
                    "POST",
                    OPERATION + "/adjustments",
                    "{\"depot\": \"base\", \"change\": {\"water\": " + restocks.incrementAndGet() + "}}");
            return !holdsTombstones();
        });
    }

    @SuppressWarnings("try") // The subscription only has to be open.
    private boolean holdsTombstones() {
        var read = new AtomicBoolean();
        var tombstones = new AtomicBoolean();
        try (Closeable unused = Kafka.follow(kafka.address(), CHANGELOG, records -> {
            records.forEach(record -> tombstones.compareAndSet(
                    false, record.value() == null && record.key().matches(".*/(far|first)")));
            read.compareAndSet(false, !records.isEmpty());
        })) {
            Wait.until("the changelog", read::get);
            Wait.sleep(Duration.ofSeconds(1));
            return tombstones.get();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void leave(boolean paused) throws IOException {
        if (paused) {
            instance.freeze();
        } else {
            instance.stop();
        }
    }

    private void comeBack(boolean paused) throws IOException {
        if (paused) {
            instance.thaw();
            restartIfItStops();
        } else {
            instance.start();
            instance.awaitReady();
        }
    }

    /** Does what a supervisor would: starts the instance again if it ends. */
    private void restartIfItStops() throws IOException {
        for (int second = 0; second < 60 && instance.alive(); second++) {
            Wait.sleep(Duration.ofSeconds(1));
        }
        if (!instance.alive()) {
            if (instance.awaitExit() != 1) {
                faults.add("the instance ended with status " + instance.awaitExit());
            }
            comeBack(false);
        }
    }

    private Instance startInstance(String name) throws IOException {
        Instance started = Instance.on(kafka.address(), launcher, folder.resolve(name), SETTINGS);
        started.awaitReady();
        return started;
    }

    private static void openOperation(Instance sortie) {
        sortie.write("PUT", OPERATION, """
                {"profiles": {"truck": {"speedKph": 60}}, "commodities": {"water": {"size": {"pallets": 1}}},
                 "noticeSeconds": 3600, "depots": [{"id": "base", "location": {"x": 0, "y": 0}, "stock": {"water": 9}}]}""");
        sortie.write("PUT", OPERATION + "/vehicles/near", truck(0));
    }

    private static String truck(int x) {
        return "{\"profile\": \"truck\", \"start\": {\"x\": " + x + ", \"y\": 0}, \"load\": {\"water\": 50}}";
    }

    private static String request(String id, int x) {
        return "{\"id\": \"%s\", \"location\": {\"x\": %d, \"y\": 0}, \"deliver\": {\"water\": 1}}".formatted(id, x);
    }

    @Override
    public void close() {
        instance.close();
        kafka.close();
    }
}

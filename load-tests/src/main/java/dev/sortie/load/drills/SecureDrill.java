package dev.sortie.load.drills;

import dev.sortie.load.rig.City;
import dev.sortie.load.rig.Instance;
import dev.sortie.load.rig.Kafka;
import dev.sortie.load.rig.KafkaTools;
import dev.sortie.load.rig.RigOptions;
import dev.sortie.load.rig.RouteWatch;
import dev.sortie.load.rig.SecureKafka;
import dev.sortie.load.rig.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.serialization.StringDeserializer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs two instances on a broker with TLS, SASL and exactly the ACLs that the commands in docs/access.md grant. */
@Command(
        name = "SecureDrill",
        mixinStandardHelpOptions = true,
        description = "Runs two instances under load on a broker with TLS, SASL and the documented ACLs.")
public final class SecureDrill implements Callable<Integer> {
    private final List<String> found = new ArrayList<>();

    @Mixin
    private RigOptions rig = new RigOptions();

    public static void main(String[] args) {
        RigOptions.execute(new SecureDrill(), args);
    }

    @Override
    public Integer call() throws IOException {
        Path folder = rig.newFolder("secure");
        try (var kafka = new SecureKafka(folder, List.of("sortie", "feed", "drivers"))) {
            for (String command : KafkaTools.commandsIn(Files.readString(RigOptions.inCheckout("docs/access.md")))) {
                KafkaTools.run(command.replace("HOST:PORT", kafka.address()), folder);
            }
            try (Instance first = start(kafka, folder.resolve("first"), "sortie", "sortie.");
                    Instance second = start(kafka, folder.resolve("second"), "sortie", "sortie.")) {
                first.awaitReady();
                second.awaitReady();
                underLoad(kafka, List.of(first, second));
            }
            othersAreKeptOut(kafka);
            unknownUserIsTold(kafka, folder);
            withoutTheRightToCreate(kafka, folder);
        }
        return Audit.verdict(found);
    }

    private void underLoad(SecureKafka kafka, List<Instance> instances) throws IOException {
        var city = new City("drill", 20, 1);
        try (var watch = new RouteWatch(kafka.connection("drivers"), Kafka.TOPICS);
                var customers = new Customers(city, 100, instances, watch, kafka.connection("feed"))) {
            customers.awaitRouteOfRequestAfter(System.nanoTime());
            // A takeover needs the most rights: it lists and aborts the dead instance's transaction.
            System.out.println("kill: " + new Faults(kafka.broker(), instances, city, customers, found).killOwner());
            awaitTrimmedLog(kafka);
            found.addAll(Audit.afterLoad(instances, city, customers, watch));
        }
        for (Instance instance : instances) {
            instance.stop();
            instance.output()
                    .lines()
                    .filter(line -> line.contains("uthoriz") || line.contains("not checked"))
                    .distinct()
                    .forEach(line -> found.add("an instance lacks a right: " + line));
        }
    }

    private static void awaitTrimmedLog(SecureKafka kafka) {
        Map<TopicPartition, OffsetSpec> starts = Map.of(
                new TopicPartition("sortie.dispatch-log", 0), OffsetSpec.earliest(),
                new TopicPartition("sortie.dispatch-log", 1), OffsetSpec.earliest());
        try (Admin admin = Admin.create(kafka.connection("admin"))) {
            Wait.until(
                    "the log to be trimmed",
                    () -> Kafka.answer(admin.listOffsets(starts).all()).values().stream()
                            .anyMatch(start -> start.offset() > 0));
        }
    }

    private void othersAreKeptOut(SecureKafka kafka) {
        try (Producer<String, String> feed = Kafka.producer(kafka.connection("feed"), 0)) {
            for (String topic : List.of(Kafka.TOPICS.routes(), "sortie.dispatch-log")) {
                var refusal = new CompletableFuture<Boolean>();
                var unused = feed.send(
                        new ProducerRecord<>(topic, "key", "value"),
                        (written, failure) -> refusal.complete(failure instanceof AuthorizationException));
                if (!refusal.join()) {
                    found.add("a producer was not refused on " + topic);
                }
            }
        }
        Map<String, Object> settings = new HashMap<>(kafka.connection("drivers"));
        settings.putAll(Map.of("group.id", "drivers", "auto.offset.reset", "earliest"));
        try (var drivers = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            drivers.subscribe(List.of(Kafka.TOPICS.routes()));
            Wait.until(
                    "routes for a consumer group",
                    () -> !drivers.poll(Duration.ofSeconds(1)).isEmpty());
            drivers.commitSync();
            try {
                drivers.partitionsFor("sortie.dispatch-state-changelog");
                found.add("a consumer was not refused on the changelog");
            } catch (AuthorizationException expected) {
                System.out.println("others: a producer and a consumer reach only their own topics");
            }
        }
    }

    private void unknownUserIsTold(SecureKafka kafka, Path folder) throws IOException {
        try (Instance stranger = start(kafka, folder.resolve("stranger"), "stranger", "sortie.")) {
            if (stranger.awaitExit() != 1 || !stranger.output().contains("Authentication failed")) {
                found.add("a wrong login was answered with: " + stranger.output());
            }
            System.out.println("wrong login: the instance ended and said why");
        }
    }

    private void withoutTheRightToCreate(SecureKafka kafka, Path folder) throws IOException {
        KafkaTools.run(
                "kafka-acls.sh --bootstrap-server " + kafka.address()
                        + " --command-config admin.properties --remove --force"
                        + " --allow-principal User:sortie --resource-pattern-type prefixed --topic sortie. --operation Create",
                folder);
        try (Instance instance = start(kafka, folder.resolve("denied"), "sortie", "sortie.other.")) {
            instance.awaitExit();
            List<String> commands = KafkaTools.commandsIn(instance.output());
            for (String command : commands) {
                KafkaTools.run(command, folder);
            }
            instance.start();
            instance.awaitReady();
            new City("other", 1, 1).open(instance, 1);
            System.out.printf(
                    "no right to create: the instance printed %d commands, and ran after them%n", commands.size());
        }
    }

    /** Gives the Kafka settings as the environment variables that docs/kafka.md names. */
    private Instance start(SecureKafka kafka, Path data, String user, String prefix) throws IOException {
        Map<String, String> environment =
                new HashMap<>(Map.of("SORTIE_TOPIC_PREFIX", prefix, "SORTIE_PARTITIONS", "2"));
        kafka.connection(user)
                .forEach((name, value) ->
                        environment.put("KAFKA_" + name.toUpperCase(Locale.ROOT).replace('.', '_'), value.toString()));
        return Instance.on(kafka.address(), rig.launcher(), data, environment);
    }
}

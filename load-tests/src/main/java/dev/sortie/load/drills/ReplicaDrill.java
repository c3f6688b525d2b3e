package dev.sortie.load.drills;

import dev.sortie.load.rig.Brokers;
import dev.sortie.load.rig.City;
import dev.sortie.load.rig.Instance;
import dev.sortie.load.rig.Kafka;
import dev.sortie.load.rig.RigOptions;
import dev.sortie.load.rig.RouteWatch;
import dev.sortie.load.rig.Wait;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.ElectionType;
import org.apache.kafka.common.config.ConfigResource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs faults against a cluster of three brokers that replicate Sortie's topics. */
@Command(
        name = "ReplicaDrill",
        mixinStandardHelpOptions = true,
        description = "Kills one or two of three replicated brokers under load, and checks what survives.")
public final class ReplicaDrill implements Callable<Integer> {
    private static final int BROKERS = 3;

    enum Fault {
        FIRST_START,
        BROKER,
        QUORUM
    }

    private final List<String> found = new ArrayList<>();

    @Parameters(paramLabel = "FAULT", description = "Any of first_start, broker, quorum (default: all).")
    private List<Fault> chosen = List.of(Fault.values());

    @Option(names = "--outage", paramLabel = "SECONDS", description = "How long the quorum is lost (default: 70).")
    private int outageSeconds = 70;

    @Mixin
    private RigOptions rig = new RigOptions();

    public static void main(String[] args) {
        RigOptions.execute(new ReplicaDrill(), args);
    }

    @Override
    public Integer call() throws IOException {
        Path folder = rig.newFolder("replicas");
        try (var brokers = new Brokers(folder, BROKERS, Map.of(), List.of());
                Admin admin = Admin.create(Kafka.plain(brokers.address()))) {
            brokers.node(0).start();
            brokers.node(1).start();
            if (chosen.contains(Fault.FIRST_START)) {
                firstStarts(brokers, admin, folder);
            }
            brokers.node(2).start();
            if (chosen.contains(Fault.BROKER) || chosen.contains(Fault.QUORUM)) {
                try (Instance first =
                                Instance.on(brokers.address(), rig.launcher(), folder.resolve("first"), Map.of());
                        Instance second =
                                Instance.on(brokers.address(), rig.launcher(), folder.resolve("second"), Map.of())) {
                    first.awaitReady();
                    second.awaitReady();
                    underLoad(brokers, admin, List.of(first, second));
                }
            }
        }
        return Audit.verdict(found);
    }

    /** Creates topics while the third broker has never run, and again while it is down. It is left down. */
    private void firstStarts(Brokers brokers, Admin admin, Path folder) throws IOException {
        awaitBrokers(admin, 2);
        try (Instance instance = startWithPrefix(brokers, folder, "early.")) {
            Wait.until("the instance to wait or start", () -> instance.output().matches("(?s).*(Waiting|is ready).*"));
            brokers.node(2).start();
            checkNewTopics(instance, admin, "early.", "a broker that has never run");
        }
        awaitBrokers(admin, BROKERS);
        brokers.node(2).kill();
        awaitBrokers(admin, 2);
        try (Instance instance = startWithPrefix(brokers, folder, "late.")) {
            checkNewTopics(instance, admin, "late.", "a broker that is down");
        }
    }

    /** Names only one broker, so that the list of addresses does not give the cluster's size away. */
    private Instance startWithPrefix(Brokers brokers, Path folder, String prefix) throws IOException {
        return Instance.on(
                brokers.address(0),
                rig.launcher(),
                folder.resolve(prefix + "instance"),
                Map.of("SORTIE_TOPIC_PREFIX", prefix, "SORTIE_PARTITIONS", "1"));
    }

    private void checkNewTopics(Instance instance, Admin admin, String prefix, String circumstance) {
        instance.awaitReady();
        new City("new", 1, 1).open(instance, 1);
        Set<String> made = new TreeSet<>();
        for (TopicDescription topic : topics(admin)) {
            if (topic.name().startsWith(prefix)) {
                var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
                Kafka.answer(admin.describeConfigs(List.of(resource)).all())
                        .values()
                        .forEach(settings -> made.add("%d replicas with a minimum of %s"
                                .formatted(
                                        topic.partitions().get(0).replicas().size(),
                                        settings.get("min.insync.replicas").value())));
            }
        }
        System.out.printf("first start with %s: %s%n", circumstance, String.join(", ", made));
        if (!made.equals(Set.of("3 replicas with a minimum of 2"))) {
            found.add("with " + circumstance + " the topics got " + made);
        }
    }

    private void underLoad(Brokers brokers, Admin admin, List<Instance> instances) throws IOException {
        var city = new City("drill", 20, 1);
        try (var watch = new RouteWatch(brokers.address(), Kafka.TOPICS);
                var customers = new Customers(city, 100, instances, watch);
                var probes = new Probes(instances, city.path() + "/plan")) {
            // Each broker takes its turn, so that the controller, both coordinators and every leader are hit.
            for (int id = 0; id < BROKERS && chosen.contains(Fault.BROKER); id++) {
                awaitHealth(admin, customers);
                brokers.node(id).kill();
                long killed = System.nanoTime();
                awaitBrokers(admin, 2);
                customers.awaitRouteOfRequestAfter(System.nanoTime());
                System.out.printf(
                        "broker %d killed: the longest wait for a route was %s%n",
                        id, Faults.seconds(customers.longestWaitSince(killed)));
                brokers.node(id).start();
            }
            if (chosen.contains(Fault.QUORUM)) {
                awaitHealth(admin, customers);
                loseQuorum(brokers, instances, city, customers);
            }
            found.addAll(Audit.afterLoad(instances, city, customers, watch));
            found.addAll(probes.finish());
        }
    }

    private void loseQuorum(Brokers brokers, List<Instance> instances, City city, Customers customers)
            throws IOException {
        brokers.node(0).kill();
        brokers.node(1).kill();
        long lost = System.nanoTime();
        for (int turn = 0;
                System.nanoTime() - lost < Duration.ofSeconds(outageSeconds).toNanos();
                turn++) {
            Instance.Answer answer = instances
                    .get(turn % instances.size())
                    .send("POST", city.path() + "/requests", city.request(city.nextRequestId()))
                    .join();
            if (answer.status() != 503) {
                found.add("a write without a quorum got " + answer);
            }
        }
        long restarted = System.nanoTime();
        brokers.node(0).start();
        brokers.node(1).start();
        System.out.printf(
                "quorum lost for %s: publishing again %s after the brokers' start%n",
                Faults.seconds(Duration.ofNanos(restarted - lost)),
                Faults.seconds(customers.awaitRouteOfRequestAfter(restarted)));
    }

    private static void awaitHealth(Admin admin, Customers customers) {
        Wait.until(
                "every replica to be in sync",
                () -> topics(admin).stream()
                        .flatMap(topic -> topic.partitions().stream())
                        .allMatch(partition ->
                                partition.isr().size() == partition.replicas().size()));
        // A broker that has come back leads nothing until an election, and its loss would try nothing.
        Kafka.answer(admin.electLeaders(ElectionType.PREFERRED, null).partitions());
        customers.awaitRouteOfRequestAfter(System.nanoTime());
    }

    private static void awaitBrokers(Admin admin, int count) {
        Wait.until(
                count + " brokers",
                () -> Kafka.answer(admin.describeCluster().nodes()).size() == count);
    }

    private static Collection<TopicDescription> topics(Admin admin) {
        Set<String> names = Kafka.answer(
                admin.listTopics(new ListTopicsOptions().listInternal(true)).names());
        return Kafka.answer(admin.describeTopics(names).allTopicNames()).values();
    }
}

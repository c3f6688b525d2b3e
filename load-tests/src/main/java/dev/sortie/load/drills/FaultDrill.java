package dev.sortie.load.drills;

import dev.sortie.load.rig.Broker;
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
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs faults against two instances and a broker, each in a process of its own. */
@Command(
        name = "FaultDrill",
        mixinStandardHelpOptions = true,
        description = "Breaks two instances and their broker under load, and checks what survives.")
public final class FaultDrill implements Callable<Integer> {
    private interface Action {
        String run(Faults faults) throws IOException;
    }

    enum Fault {
        KILL(Faults::killOwner),
        STOP(Faults::stopOwner),
        PAUSE(Faults::pauseOwner),
        RESTART(Faults::restartBroker),
        OUTAGE(Faults::loseBroker),
        RECORDS(Faults::sendBadRecords),
        SUBSCRIBER(Faults::stallSubscriber);

        @SuppressWarnings("ImmutableEnumChecker") // Method references have no state.
        private final Action action;

        Fault(Action action) {
            this.action = action;
        }
    }

    @Parameters(
            paramLabel = "FAULT",
            description = "Any of kill, stop, pause, restart, outage, records, subscriber (default: all).")
    private List<Fault> chosen = List.of();

    @Option(names = "--times", description = "How often each is repeated (default: 1).")
    private int times = 1;

    @Mixin
    private RigOptions rig = new RigOptions();

    public static void main(String[] args) {
        RigOptions.execute(new FaultDrill(), args);
    }

    @Override
    public Integer call() throws IOException {
        Path folder = rig.newFolder("faults");
        try (Broker broker = Broker.startIn(folder);
                Instance first = Instance.on(broker, rig.launcher(), folder.resolve("first"))) {
            first.awaitReady();
            try (Instance second = Instance.on(broker, rig.launcher(), folder.resolve("second"))) {
                second.awaitReady();
                return Audit.verdict(drill(broker, List.of(first, second)));
            }
        }
    }

    private List<String> drill(Broker broker, List<Instance> instances) throws IOException {
        var city = new City("drill", 20, 1);
        List<String> found = new ArrayList<>();
        try (var watch = new RouteWatch(broker.address(), Kafka.TOPICS);
                var customers = new Customers(city, 100, instances, watch)) {
            var faults = new Faults(broker, instances, city, customers, found);
            var random = new Random(1);
            for (Fault fault : chosen.isEmpty() ? List.of(Fault.values()) : chosen) {
                for (int time = 1; time <= times; time++) {
                    // Uneven pauses make the faults fall at different points of a transaction.
                    Wait.sleep(Duration.ofMillis(3000 + random.nextInt(2000)));
                    customers.awaitRouteOfRequestAfter(System.nanoTime());
                    System.out.printf(
                            "%s %d: %s%n", fault.name().toLowerCase(Locale.ROOT), time, fault.action.run(faults));
                    instances.forEach(each -> found.addAll(Audit.assignedTwice(
                            each.get(city.path() + "/plan").json().path("routes"))));
                }
            }
            found.addAll(Audit.afterLoad(instances, city, customers, watch));
        }
        return found;
    }
}

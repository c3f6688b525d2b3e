package dev.sortie.load.drills;

import dev.sortie.load.rig.RigOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Gives an instance local copies that disagree with Kafka, and checks that it goes by Kafka alone. */
@Command(
        name = "RestoreDrill",
        mixinStandardHelpOptions = true,
        description = "Makes an instance's local copies disagree with Kafka, and checks that Kafka wins.")
public final class RestoreDrill implements Callable<Integer> {
    enum Case {
        OLD,
        NEWER,
        REGROWN,
        RECREATED,
        CRASH,
        RUNNING,
        PAUSED_REGROWN,
        PAUSED_OLD
    }

    @Parameters(
            paramLabel = "CASE",
            description = "Any of old, newer, regrown, recreated, crash, running, paused_regrown, paused_old"
                    + " (default: all).")
    private List<Case> chosen = List.of();

    @Mixin
    private RigOptions rig = new RigOptions();

    public static void main(String[] args) {
        RigOptions.execute(new RestoreDrill(), args);
    }

    @Override
    public Integer call() throws IOException {
        List<String> found = new ArrayList<>();
        for (Case each : chosen.isEmpty() ? List.of(Case.values()) : chosen) {
            String name = each.name().toLowerCase(Locale.ROOT);
            try (var copies = new StaleCopies(rig.launcher(), rig.newFolder("restore-" + name))) {
                List<String> faults = switch (each) {
                    case OLD -> copies.olderThanTombstones(false);
                    case PAUSED_OLD -> copies.olderThanTombstones(true);
                    case NEWER -> copies.newerThanKafka(false);
                    case RUNNING -> copies.newerThanKafka(true);
                    case REGROWN -> copies.fromAnotherHistory(false);
                    case PAUSED_REGROWN -> copies.fromAnotherHistory(true);
                    case RECREATED -> copies.fromDeletedTopics();
                    case CRASH -> copies.holdingUncommittedWrites();
                };
                System.out.printf("%s: %s%n", name, faults.isEmpty() ? "the instance went by Kafka" : faults);
                faults.forEach(fault -> found.add(name + ": " + fault));
            }
        }
        return Audit.verdict(found);
    }
}

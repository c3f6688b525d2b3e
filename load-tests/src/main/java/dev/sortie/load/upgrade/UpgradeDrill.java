package dev.sortie.load.upgrade;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.load.rig.Broker;
import dev.sortie.load.rig.Instance;
import dev.sortie.load.rig.Kafka;
import dev.sortie.load.rig.RigOptions;
import dev.sortie.load.rig.Wait;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lets a release run half a day, and has this version take over: after a crash, and then while both run. */
@Command(
        name = "UpgradeDrill",
        mixinStandardHelpOptions = true,
        description = "Upgrades from a release in mid-day, on one machine and then instance by instance.")
public final class UpgradeDrill implements Callable<Integer> {
    @Parameters(paramLabel = "RELEASE", description = "The launcher of the release to upgrade from.")
    private Path release = Path.of("");

    @Option(names = "--fixture", paramLabel = "FILE", description = "Writes the release's state there, and stops.")
    private @Nullable Path fixture;

    @Mixin
    private RigOptions rig = new RigOptions();

    private final List<String> faults = new ArrayList<>();

    public static void main(String[] args) {
        RigOptions.execute(new UpgradeDrill(), args);
    }

    @Override
    public Integer call() throws IOException {
        Path folder = rig.newFolder("upgrade");
        afterCrash(folder);
        if (fixture == null) {
            sideBySide(folder);
        }
        faults.forEach(fault -> System.out.println("FAULT: " + fault));
        return faults.isEmpty() ? 0 : 1;
    }

    private void afterCrash(Path folder) throws IOException {
        Path data = folder.resolve("alone");
        String map = Files.writeString(folder.resolve("road.osm"), Morning.MAP).toString();
        Map<String, String> before;
        List<String> held;
        try (Instance old = Instance.alone(release, data, "--map", map)) {
            old.awaitReady();
            var morning = new Morning(old);
            morning.play();
            held = morning.sendEarlyEvents();
            if (fixture != null) {
                StateFixture.write(old.kafka(), fixture);
                return;
            }
            before = facts(old);
        }
        try (Instance upgraded = Instance.alone(rig.launcher(), data, "--map", map)) {
            upgraded.awaitReady();
            new OperationCalls(upgraded, "valley").post("/events", Morning.RESTOCK);
            Map<String, String> after = facts(upgraded);
            before.forEach((name, value) -> {
                if (!value.equals(after.get(name))) {
                    faults.add(name + " was " + value + " and is " + after.get(name));
                }
            });
            int served = Morning.OPERATIONS.stream()
                    .mapToInt(id -> finishDay(new OperationCalls(upgraded, id)))
                    .sum();
            Set<String> refused = ConcurrentHashMap.newKeySet();
            Closeable reader = Kafka.follow(
                    upgraded.kafka(),
                    Kafka.TOPICS.deadLetters(),
                    records -> records.forEach(record -> refused.add(record.value())));
            Wait.until("the held events as dead letters", () -> refused.containsAll(held));
            reader.close();
            System.out.printf(
                    "After kill -9 and the upgrade: %d facts compared, %d open requests served, %d held events accounted for.%n",
                    before.size(), served, held.size());
        }
    }

    /** What a restart must leave as it is. Times and open stops are left out, since the plan moves on. */
    private static Map<String, String> facts(Instance sortie) {
        Map<String, String> facts = new TreeMap<>();
        for (String id : Morning.OPERATIONS) {
            var operation = new OperationCalls(sortie, id);
            for (String path : List.of("", "/stock", "/history", "/travel-changes")) {
                facts.put(id + path, operation.get(path).toString());
            }
            for (String list : List.of("/vehicles", "/requests")) {
                for (JsonNode item : operation.get(list).path("items")) {
                    ((ObjectNode) item).remove(List.of("route", "location", "stale", "eta", "lateSeconds", "vehicle"));
                    ((ObjectNode) item)
                            .put("status", item.path("status").asText().replace("inProgress", "planned"));
                    facts.put(id + list + "/" + item.path("id").asText(), item.toString());
                }
            }
        }
        return facts;
    }

    /** Reports every stop as done, and returns how many requests that finished. */
    private int finishDay(OperationCalls operation) {
        List<String> open = new ArrayList<>();
        operation
                .get("/requests?status=planned,inProgress")
                .path("items")
                .forEach(item -> open.add(item.path("id").asText()));
        Wait.until("the end of the day in " + operation.id(), () -> {
            operation
                    .get("/vehicles")
                    .path("items")
                    .forEach(item -> operation.report(item.path("id").asText(), "done"));
            return operation
                    .get("/requests?status=planned,inProgress")
                    .path("items")
                    .isEmpty();
        });
        open.stream()
                .filter(id -> !operation
                        .get("/requests/" + id)
                        .path("status")
                        .asText()
                        .equals("done"))
                .forEach(id -> faults.add(operation.id() + "/" + id + " was planned and never served"));
        return open.size();
    }

    /** Writes through both versions while the operation passes from the release to this version and back. */
    private void sideBySide(Path folder) throws IOException {
        try (Broker broker = Broker.startIn(folder);
                Instance old = Instance.on(broker, release, folder.resolve("old"))) {
            old.awaitReady();
            var viaOld = new OperationCalls(old, "town");
            viaOld.put("", "{'profiles': {'van': {'speedKph': 30}}}");
            viaOld.put("/vehicles/van", "{'profile': 'van', 'start': {'x': 0, 'y': 0}}");
            List<String> sent = new ArrayList<>();
            try (Instance upgraded = Instance.on(broker, rig.launcher(), folder.resolve("new"))) {
                upgraded.awaitReady();
                var viaNew = new OperationCalls(upgraded, "town");
                work(viaOld, sent);
                work(viaNew, sent);
                old.stop();
                Wait.until("this version to own the operation", () -> upgraded.owns("town"));
                work(viaNew, sent);
                old.start();
                old.awaitReady();
                work(viaOld, sent);
                upgraded.stop();
            }
            Wait.until("the release to own the operation", () -> old.owns("town"));
            work(viaOld, sent);
            finishDay(viaOld);
            sent.stream()
                    .filter(id -> !viaOld.get("/requests/" + id)
                            .path("status")
                            .asText()
                            .equals("done"))
                    .forEach(id -> faults.add(id + " was lost while two versions ran"));
            System.out.printf("With two versions side by side: %d requests followed to the end.%n", sent.size());
        }
    }

    /** Adds two requests and a fix, and finishes one stop. */
    private static void work(OperationCalls town, List<String> sent) {
        for (int i = 0; i < 2; i++) {
            String id = "r" + sent.size();
            town.post("/requests", "{'id': '" + id + "', 'location': {'y': 500, 'x': " + 300 * sent.size() + "}}");
            sent.add(id);
        }
        int x = sent.size();
        town.post("/positions", "{'vehicle': 'van', 'location': {'y': 0, 'x': " + x + "}}");
        Wait.until(
                "the fix",
                () -> town.get("/vehicles/van").at("/position/location/x").asInt() == x);
        town.report("van", "done");
    }
}

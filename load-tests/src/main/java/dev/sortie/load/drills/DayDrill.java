package dev.sortie.load.drills;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Json;
import dev.sortie.formats.JsonText;
import dev.sortie.load.rig.Instance;
import dev.sortie.load.rig.Kafka;
import dev.sortie.load.rig.RigOptions;
import dev.sortie.load.rig.RouteWatch;
import dev.sortie.load.rig.Wait;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Scenario;
import dev.sortie.model.Vehicle;
import dev.sortie.stream.state.Keys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Plays a scenario against one packaged service on a fast clock, and kills it, broker and all, half-way through. */
@Command(
        name = "DayDrill",
        mixinStandardHelpOptions = true,
        description = "Plays a scenario through Kafka and HTTP, with a kill -9 in the middle of its events.")
public final class DayDrill implements Callable<Integer> {
    private static final Duration LONGEST_DAY = Duration.ofDays(2);

    @Parameters(paramLabel = "SCENARIO", description = "A scenario on lines or a matrix.")
    private Path file = Path.of("");

    @Option(names = "--rate", description = "How many times as fast the operation's clock runs (default: 60).")
    private double rate = 60;

    @Mixin
    private RigOptions rig = new RigOptions();

    private final Set<String> acknowledged = new HashSet<>();
    private final List<String> faults = new ArrayList<>();
    private int sent;

    public static void main(String[] args) {
        RigOptions.execute(new DayDrill(), args);
    }

    @Override
    public Integer call() throws IOException, ExecutionException, InterruptedException {
        Scenario scenario = Json.SCENARIO.read(Files.readAllBytes(file));
        Path folder = rig.newFolder("day");
        String path = "/v1/operations/" + Keys.encode(scenario.operation().id());
        try (Instance sortie = Instance.alone(rig.launcher(), folder.resolve("sortie"))) {
            sortie.awaitReady();
            try (var watch = new RouteWatch(sortie.kafka(), Kafka.TOPICS);
                    Producer<String, String> producer = Kafka.producer(sortie.kafka(), 5)) {
                play(scenario, new Link(sortie, path, producer), watch);
                faults.addAll(watch.faults());
                System.out.println("a plain consumer received " + watch.revisions() + " revisions");
            }
            String history = sortie.get(path + "/history?limit=5000").body();
            Files.writeString(folder.resolve("history.json"), history);
            audit(Audit.requests(sortie, path), JsonText.parse(history).path("items"));
        }
        return Audit.verdict(faults);
    }

    private record Link(Instance sortie, String path, Producer<String, String> producer) {
        Future<RecordMetadata> publish(Event event) {
            return producer.send(new ProducerRecord<>(
                    Kafka.TOPICS.carrying(event.change()), event.operation(), Json.EVENT.text(event)));
        }

        Instant now() {
            return Instant.parse(sortie.get(path + "/clock").json().path("now").asText());
        }

        boolean busy() {
            return !sortie.get(path + "/requests?status=planned,inProgress&limit=1")
                    .json()
                    .path("items")
                    .isEmpty();
        }
    }

    private void play(Scenario scenario, Link link, RouteWatch watch)
            throws IOException, ExecutionException, InterruptedException {
        open(scenario, link);
        var drivers = new Drivers(scenario);
        Deque<Event> upcoming = new ArrayDeque<>(scenario.events());
        boolean killed = false;
        for (Instant now = link.now(); !killed || !upcoming.isEmpty() || link.busy(); now = link.now()) {
            if (now.isAfter(scenario.start().plus(LONGEST_DAY))) {
                faults.add("the day did not end");
                return;
            }
            while (!upcoming.isEmpty()
                    && !requireNonNull(upcoming.element().at()).isAfter(now)) {
                Event event = upcoming.remove();
                drivers.undergo(event.change(), requireNonNull(event.at()));
                send(event, link);
            }
            if (!killed && upcoming.size() <= scenario.events().size() / 2) {
                killed = true;
                crash(link, now);
                continue;
            }
            for (Event event : drivers.advance(now, watch)) {
                var unused = link.publish(event);
            }
            Wait.sleep(Duration.ofMillis(100));
        }
    }

    private void open(Scenario scenario, Link link) {
        ObjectNode operation = (ObjectNode) Json.OPERATION.tree(scenario.operation());
        operation.putObject("clock").put("start", scenario.start().toString()).put("rate", rate);
        link.sortie().write("PUT", link.path(), operation.toString());
        for (Vehicle vehicle : scenario.vehicles()) {
            link.sortie()
                    .write("PUT", link.path() + "/vehicles/" + Keys.encode(vehicle.id()), Json.VEHICLE.text(vehicle));
        }
        link.sortie()
                .write("POST", link.path() + "/requests", Json.REQUEST.list().text(scenario.requests()));
        scenario.requests().forEach(request -> acknowledged.add(request.id()));
    }

    /** Events go by HTTP and by Kafka in turn. */
    private void send(Event event, Link link) throws ExecutionException, InterruptedException {
        if (sent++ % 2 == 0) {
            link.publish(event).get();
        } else {
            ObjectNode body = (ObjectNode) Json.EVENT.tree(event);
            link.sortie().write("POST", link.path() + "/events", "[" + body.without("operation") + "]");
        }
        if (event.change() instanceof Change.PutRequest put) {
            acknowledged.add(put.request().id());
        }
    }

    private void crash(Link link, Instant now) throws IOException {
        link.sortie().kill();
        long killed = System.nanoTime();
        link.sortie().start();
        link.sortie().awaitReady();
        double seconds = (System.nanoTime() - killed) / 1e9;
        List<String> lost =
                Audit.onceSettled(() -> Audit.lost(acknowledged, Audit.requests(link.sortie(), link.path())));
        faults.addAll(lost);
        System.out.printf(
                "killed at %s, ready %.1f s later, with %d of %d acknowledged requests%n",
                now, seconds, acknowledged.size() - lost.size(), acknowledged.size());
    }

    /** Every request is still known, and the history gave no site more or less than its state says. */
    private void audit(Map<String, JsonNode> states, JsonNode history) {
        faults.addAll(Audit.lost(acknowledged, states));
        Map<String, Long> unloaded = new HashMap<>();
        int late = 0;
        for (JsonNode stop : history) {
            unloaded.merge(stop.path("request").asText(), units(stop.path("unloaded")), Long::sum);
            late += stop.path("lateSeconds").asDouble() > 0 ? 1 : 0;
        }
        Map<String, Integer> statuses = new TreeMap<>();
        states.forEach((id, state) -> {
            String status = state.path("status").asText();
            statuses.merge(status, 1, Integer::sum);
            if (status.equals("done")
                    && state.has("deliver")
                    && unloaded.getOrDefault(id, 0L) != units(state.path("deliver"))) {
                faults.add(id + " asked for " + state.path("deliver") + " and got " + unloaded.get(id) + " units");
            }
        });
        System.out.printf("requests at the end: %s; %d stops, of which %d late%n", statuses, history.size(), late);
    }

    private static long units(JsonNode goods) {
        return goods.valueStream().mapToLong(JsonNode::asLong).sum();
    }
}

package dev.sortie.load.drills;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.load.rig.Child;
import dev.sortie.load.rig.City;
import dev.sortie.load.rig.Instance;
import dev.sortie.load.rig.Kafka;
import dev.sortie.load.rig.Wait;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** The things that go wrong. Each is done once to a cluster under load, which is then brought back to health. */
final class Faults {
    private static final Duration TAKEOVER_TARGET = Duration.ofSeconds(15);

    private final Child broker;
    private final List<Instance> instances;
    private final City city;
    private final Customers customers;
    private final List<String> found;

    Faults(Child broker, List<Instance> instances, City city, Customers customers, List<String> found) {
        this.broker = broker;
        this.instances = instances;
        this.city = city;
        this.customers = customers;
        this.found = found;
    }

    String killOwner() throws IOException {
        Instance owner = owner();
        owner.kill();
        String result = takeover(System.nanoTime());
        owner.start();
        owner.awaitReady();
        return result;
    }

    String stopOwner() throws IOException {
        Instance owner = owner();
        long asked = System.nanoTime();
        owner.stop();
        String stopped = "stopped in " + seconds(Duration.ofNanos(System.nanoTime() - asked));
        Wait.sleep(Duration.ofSeconds(10));
        String result = stopped + "; the longest wait for a route was " + seconds(customers.longestWaitSince(asked));
        owner.start();
        owner.awaitReady();
        return result;
    }

    /** The old owner wakes in the middle of whatever it was doing, and must find itself fenced off. */
    String pauseOwner() throws IOException {
        Instance owner = owner();
        owner.freeze();
        String result = takeover(System.nanoTime());
        Wait.sleep(Duration.ofSeconds(5));
        owner.thaw();
        owner.awaitReady();
        return result;
    }

    String restartBroker() throws IOException {
        broker.kill();
        long killed = System.nanoTime();
        broker.start();
        return "publishing again " + seconds(customers.awaitRouteOfRequestAfter(killed)) + " after the kill";
    }

    String loseBroker() throws IOException {
        broker.kill();
        long began = System.nanoTime();
        for (int round = 0; round < 2; round++) {
            for (Instance instance : instances) {
                expect(
                        503,
                        instance.send("POST", city.path() + "/requests", city.request(city.nextRequestId()))
                                .join(),
                        "a write");
                expect(200, instance.get(city.path() + "/plan"), "a read");
                expect(200, instance.get("/q/health/live"), "liveness");
            }
        }
        Duration outage = Duration.ofNanos(System.nanoTime() - began);
        broker.start();
        return "for %s writes got 503 and reads 200; publishing again %s after the broker's start"
                .formatted(seconds(outage), seconds(customers.awaitRouteOfRequestAfter(System.nanoTime())));
    }

    private void expect(int status, Instance.Answer answer, String what) {
        if (answer.status() != status) {
            found.add(what + " during the outage got " + answer);
        }
    }

    @SuppressWarnings("try") // The subscription only has to be open.
    String sendBadRecords() throws IOException {
        String id = city.nextRequestId();
        String first = city.event("request", city.request(id));
        Wait.sleep(Duration.ofMillis(5));
        String amended = city.event("request", city.request(id).replace("300", "420"));
        String mark = UUID.randomUUID().toString();
        List<String> malformed = List.of(
                mark,
                "{\"type\": \"" + mark,
                "[\"" + mark + "\"]",
                city.event("request", "{\"id\": \"" + mark + "\"}"),
                city.event("request", city.request(mark).replace("parcel", "piano")));
        List<String> dead = new CopyOnWriteArrayList<>();
        try (Closeable unused = Kafka.follow(
                instances.get(0).kafka(),
                Kafka.TOPICS.deadLetters(),
                batch -> batch.forEach(letter -> dead.add(letter.value())))) {
            Stream.concat(malformed.stream(), Stream.of(amended, first, amended, first))
                    .forEach(value -> customers.publish(Kafka.TOPICS.requests(), value, () -> {}));
            Wait.until("every malformed record among the dead letters", () -> dead.containsAll(malformed));
        }
        customers.awaitRouteOfRequestAfter(System.nanoTime());
        JsonNode state = instances.get(0).get(city.path() + "/requests/" + id).json();
        if (state.path("serviceSeconds").asInt() != 420) {
            found.add("an older event overrode a newer one: " + state);
        }
        return malformed.size()
                + " malformed records became dead letters; of four repeated and reordered ones the latest holds";
    }

    String stallSubscriber() throws IOException {
        try (var subscriber = new Socket()) {
            subscriber.setReceiveBufferSize(1024);
            subscriber.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), owner().port()));
            String request = "GET " + city.path() + "/route-updates HTTP/1.1\r\nHost: localhost\r\n\r\n";
            subscriber.getOutputStream().write(request.getBytes(UTF_8));
            long began = System.nanoTime();
            Wait.sleep(Duration.ofSeconds(40));
            customers.awaitRouteOfRequestAfter(System.nanoTime());
            return "while it read nothing for 40 s, the longest wait for a route was "
                    + seconds(customers.longestWaitSince(began));
        }
    }

    private String takeover(long since) {
        Duration took = customers.awaitRouteOfRequestAfter(since);
        if (took.compareTo(TAKEOVER_TARGET) > 0) {
            found.add("the standby took " + seconds(took));
        }
        return "the standby published after " + seconds(took);
    }

    private Instance owner() {
        var owner = new AtomicReference<Instance>();
        Wait.until("an owner", () -> {
            List<Instance> claimants = instances.stream()
                    .filter(instance -> instance.owns(city.id()))
                    .toList();
            claimants.forEach(owner::set);
            return claimants.size() == 1;
        });
        return requireNonNull(owner.get());
    }

    static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.1f s", time.toMillis() / 1000.0);
    }
}

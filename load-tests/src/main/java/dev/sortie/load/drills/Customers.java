package dev.sortie.load.drills;

import dev.sortie.load.rig.City;
import dev.sortie.load.rig.Instance;
import dev.sortie.load.rig.Kafka;
import dev.sortie.load.rig.Pacer;
import dev.sortie.load.rig.RouteWatch;
import dev.sortie.load.rig.Wait;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Steady traffic over both HTTP and Kafka, with a record of every request that was acknowledged. */
final class Customers implements AutoCloseable {
    private final City city;
    private final List<Instance> instances;
    private final RouteWatch watch;
    private final Producer<String, String> producer;
    private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
    private final Set<String> withdrawn = ConcurrentHashMap.newKeySet();
    private final AtomicInteger inFlight = new AtomicInteger();
    private final AtomicInteger turn = new AtomicInteger();
    /** The {@link System#nanoTime} at which each request was sent, and that at which a route showed it. */
    private final ConcurrentNavigableMap<Long, Long> routed = new ConcurrentSkipListMap<>();

    private final List<Pacer> pacers;

    Customers(City city, int stops, List<Instance> instances, RouteWatch watch) {
        this(city, stops, instances, watch, Kafka.plain(instances.get(0).kafka()));
    }

    Customers(City city, int stops, List<Instance> instances, RouteWatch watch, Map<String, Object> connection) {
        this.city = city;
        this.instances = instances;
        this.watch = watch;
        acknowledged.addAll(city.open(instances.get(0), stops));
        producer = Kafka.producer(connection, 5);
        pacers = List.of(
                new Pacer(100, due -> publish(Kafka.TOPICS.positions(), city.nextFixEvent(watch), () -> {})),
                new Pacer(5, this::order));
    }

    private void order(long due) {
        String id = city.nextRequestId();
        watch.expect(id, seen -> routed.put(due, seen));
        int way = turn.getAndIncrement() % (instances.size() + 1);
        if (way == instances.size()) {
            publish(Kafka.TOPICS.requests(), city.event("request", city.request(id)), () -> accepted(id));
            return;
        }
        inFlight.incrementAndGet();
        var unused = instances
                .get(way)
                .send("POST", city.path() + "/requests", city.request(id))
                .thenAccept(answer -> {
                    if (answer.acknowledged()) {
                        accepted(id);
                    }
                    inFlight.decrementAndGet();
                });
    }

    private void accepted(String id) {
        acknowledged.add(id);
        String oldest = city.replaceOldest(id);
        withdrawn.add(oldest);
        inFlight.incrementAndGet();
        // Not on this thread, which may be the producer's own.
        var unused = CompletableFuture.runAsync(() -> {
            publish(Kafka.TOPICS.requests(), city.cancelEvent(oldest), () -> {});
            inFlight.decrementAndGet();
        });
    }

    void publish(String topic, @Nullable String value, Runnable whenAcknowledged) {
        inFlight.incrementAndGet();
        var unused = producer.send(new ProducerRecord<>(topic, value), (written, failure) -> {
            if (failure == null) {
                whenAcknowledged.run();
            }
            inFlight.decrementAndGet();
        });
    }

    /** Waits until a request that was sent after {@code nanos} is on a route, and returns how long after that was. */
    Duration awaitRouteOfRequestAfter(long nanos) {
        Wait.until("a new request on a route", () -> routed.higherKey(nanos) != null);
        return Duration.ofNanos(Collections.min(routed.tailMap(nanos, false).values()) - nanos);
    }

    Duration longestWaitSince(long nanos) {
        return Duration.ofNanos(routed.tailMap(nanos).entrySet().stream()
                .mapToLong(request -> request.getValue() - request.getKey())
                .max()
                .orElse(0));
    }

    /** Ends the traffic, and waits for the last answers. */
    void finish() {
        pacers.forEach(Pacer::close);
        Wait.until("the last answers", () -> inFlight.get() == 0);
    }

    Set<String> acknowledged() {
        return acknowledged;
    }

    /** Those that were, or may have been, cancelled. */
    Set<String> withdrawn() {
        return withdrawn;
    }

    @Override
    public void close() {
        pacers.forEach(Pacer::close);
        producer.close(Duration.ZERO);
    }
}

package dev.sortie.load.service;

import dev.sortie.load.rig.City;
import dev.sortie.load.rig.Kafka;
import dev.sortie.load.rig.Pacer;
import dev.sortie.load.rig.RouteWatch;
import dev.sortie.stream.Topics;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Fixes and requests over Kafka at fixed rates. Each new request is followed by the cancellation of the oldest. */
final class Traffic implements AutoCloseable {
    private final Topics topics;
    private final RouteWatch watch;
    private final Producer<String, String> trackers;
    private final Producer<String, String> office;
    private final Recorder micros = new Recorder(3);
    private final AtomicLong unanswered = new AtomicLong();
    private final Random random = new Random(1);
    private final Pacer fixes;
    private final Pacer requests;
    private final ScheduledExecutorService later = Executors.newSingleThreadScheduledExecutor();

    /** The rates are for each city. */
    Traffic(String servers, Topics topics, RouteWatch watch, List<City> cities, double fixRate, double requestRate) {
        this.topics = topics;
        this.watch = watch;
        trackers = Kafka.producer(servers, 20);
        office = Kafka.producer(servers, 0);
        office.partitionsFor(topics.requests());
        var turn = new AtomicInteger();
        fixes = new Pacer(fixRate * cities.size(), due -> sendFix(cities.get(turn.getAndIncrement() % cities.size())));
        var requestTurn = new AtomicInteger();
        requests = new Pacer(
                requestRate * cities.size(),
                due -> sendRequest(cities.get(requestTurn.getAndIncrement() % cities.size()), due));
    }

    private void sendFix(City city) {
        var unused = trackers.send(new ProducerRecord<>(topics.positions(), city.id(), city.nextFixEvent(watch)));
    }

    private void sendRequest(City city, long due) {
        String id = city.nextRequestId();
        unanswered.incrementAndGet();
        watch.expect(id, seen -> {
            unanswered.decrementAndGet();
            micros.recordValue(Math.max(0, seen - due) / 1000);
        });
        send(city, city.event("request", city.request(id)));
        String oldest = city.replaceOldest(id);
        var unused =
                later.schedule(() -> send(city, city.cancelEvent(oldest)), random.nextInt(1000), TimeUnit.MILLISECONDS);
    }

    private void send(City city, String event) {
        var unused = office.send(new ProducerRecord<>(topics.requests(), city.id(), event));
    }

    /** Microseconds from each request's due time to its route, since the last call. */
    Histogram takeLatencies() {
        return micros.getIntervalHistogram();
    }

    long fixesSent() {
        return fixes.count();
    }

    /** Requests that no route has shown yet. */
    long unanswered() {
        return unanswered.get();
    }

    @Override
    public void close() {
        fixes.close();
        requests.close();
        later.shutdownNow();
        trackers.close();
        office.close();
    }
}

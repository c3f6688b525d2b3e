package dev.sortie.stream.channels;

import dev.sortie.stream.log.RawEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Collects a channel's events by operation, and hands them to the log in rounds.
 *
 * <p>A log entry costs the dispatcher a state write for each vehicle in it, however many fixes that vehicle has there.
 * So the more vehicles are reporting, the longer their fixes are collected, and the operations take turns. No fix is
 * left out. A record is acknowledged only after its round, so a crash loses nothing that waited here.
 */
final class ChannelBuffer {
    /** With this rest after a round, the channel causes at most 1,000 writes of a position in a second. */
    private static final Duration REST_PER_VEHICLE = Duration.ofMillis(1);
    /** An operation that has waited this long joins the next round, and no rest for vehicles is longer. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(1);
    /** A round takes no further operation once it has this many vehicles, so that it delays a request only briefly. */
    private static final int VEHICLES_PER_ROUND = 100;

    /** Each round is a write to Kafka and a flush to disk, so in the long run rounds are at least this far apart. */
    private static final Duration ROUND_SPACING = Duration.ofMillis(25);
    /** This many rounds may follow each other at once, so that a channel with little traffic delays nothing. */
    private static final int ROUNDS_IN_A_BURST = 8;

    private static final int FULL_EVENTS = 20_000;
    private static final long FULL_BYTES = 8 << 20;

    /**
     * An event on its way to the log.
     *
     * @param vehicle the vehicle or device if the event is a fix, and otherwise null
     */
    record Addressed(String operation, @Nullable String vehicle, RawEvent rawEvent) {}

    private static final class Waiting {
        final long sinceNanos;
        final List<RawEvent> rawEvents = new ArrayList<>();
        final Set<String> vehicles = new HashSet<>();
        final CompletableFuture<Void> written = new CompletableFuture<>();
        long bytes;

        Waiting(long sinceNanos) {
            this.sinceNanos = sinceNanos;
        }
    }

    private final Consumer<Map<String, List<RawEvent>>> log;
    private final Supplier<Duration> backlogPause;
    private final LongSupplier nanoTime;
    /** By operation, the longest waiting first. */
    private final Map<String, Waiting> waiting = new LinkedHashMap<>();

    private int events;
    private long bytes;
    /** When the next round would be due if all rounds so far had been evenly spaced. */
    private long spacedNanos;

    /**
     * @param log writes a round's events by operation, and returns once they are durable
     * @param backlogPause the least rest after a round, which is zero while the dispatchers keep up
     */
    ChannelBuffer(Consumer<Map<String, List<RawEvent>>> log, Supplier<Duration> backlogPause, LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        this.spacedNanos = nanoTime.getAsLong();
        this.log = log;
        this.backlogPause = backlogPause;
    }

    /** Adds events, after waiting for room if the buffer is full. The result completes once they are in the log. */
    synchronized CompletableFuture<Void> add(List<Addressed> batch) throws InterruptedException {
        while (full()) {
            wait();
        }
        Set<CompletableFuture<Void>> writes = new HashSet<>();
        for (Addressed event : batch) {
            Waiting queue = waiting.computeIfAbsent(event.operation(), operation -> new Waiting(nanoTime.getAsLong()));
            long size = event.rawEvent().size();
            queue.rawEvents.add(event.rawEvent());
            queue.bytes += size;
            if (event.vehicle() != null) {
                queue.vehicles.add(event.vehicle());
            }
            writes.add(queue.written);
            events++;
            bytes += size;
        }
        notifyAll();
        return CompletableFuture.allOf(writes.toArray(CompletableFuture<?>[]::new));
    }

    /** Writes round after round, until the thread is interrupted. */
    void run() {
        try {
            while (true) {
                restUntil(writeRound());
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits for events and writes one round. Returns the {@link System#nanoTime} at which the next round is due. */
    long writeRound() throws InterruptedException {
        Map<String, Waiting> round = takeRound();
        long began = nanoTime.getAsLong();
        Map<String, List<RawEvent>> rawEvents = new LinkedHashMap<>();
        round.forEach((operation, queue) -> rawEvents.put(operation, queue.rawEvents));
        log.accept(rawEvents);
        round.values().forEach(queue -> queue.written.complete(null));
        long vehicles = round.values().stream()
                .mapToLong(queue -> queue.vehicles.size())
                .sum();
        long rest = Math.min(LONGEST_WAIT.toNanos(), vehicles * REST_PER_VEHICLE.toNanos());
        long burst = ROUNDS_IN_A_BURST * ROUND_SPACING.toNanos();
        long ahead = Math.min(burst, Math.max(0, spacedNanos - began)) + ROUND_SPACING.toNanos();
        spacedNanos = began + ahead;
        return began
                + Math.max(Math.max(rest, ahead - burst), backlogPause.get().toNanos());
    }

    private synchronized Map<String, Waiting> takeRound() throws InterruptedException {
        while (waiting.isEmpty()) {
            wait();
        }
        boolean all = full();
        long now = nanoTime.getAsLong();
        Map<String, Waiting> round = new LinkedHashMap<>();
        int vehicles = 0;
        for (Iterator<Map.Entry<String, Waiting>> next = waiting.entrySet().iterator(); next.hasNext(); ) {
            Map.Entry<String, Waiting> entry = next.next();
            Waiting queue = entry.getValue();
            if (!all && vehicles >= VEHICLES_PER_ROUND && now - queue.sinceNanos < LONGEST_WAIT.toNanos()) {
                break;
            }
            round.put(entry.getKey(), queue);
            next.remove();
            vehicles += queue.vehicles.size();
            events -= queue.rawEvents.size();
            bytes -= queue.bytes;
        }
        notifyAll();
        return round;
    }

    /** A full buffer ends the rest, since more is waiting behind it and a longer wait would collect nothing. */
    private synchronized void restUntil(long dueNanos) throws InterruptedException {
        for (long left = dueNanos - nanoTime.getAsLong(); left > 0 && !full(); left = dueNanos - nanoTime.getAsLong()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
    }

    private boolean full() {
        return events >= FULL_EVENTS || bytes >= FULL_BYTES;
    }
}

package dev.sortie.stream.monitoring;

import dev.sortie.dispatch.tracking.Drop;
import dev.sortie.stream.Topics;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the stream reports at {@code /q/metrics}. Every series of a counter is registered at zero, because
 * Prometheus sees no increase in a series that first appears with a count.
 */
@Singleton
public final class Meters {
    /** The source that is counted and named for an unreadable record of the log. */
    public static final String LOG_SOURCE = "log";

    private final MeterRegistry registry;
    private final Timer eventToRoute;
    private final Timer logDelay;
    private final Timer solve;
    private final Counter events;
    private final Counter revisions;
    private final Counter solveFailures;

    public Meters(MeterRegistry registry) {
        this.registry = registry;
        eventToRoute = histogram("sortie.event.to.route", "From an event's intake until its route is committed");
        logDelay = histogram("sortie.log.delay", "From an event's intake until the dispatcher takes it up");
        solve = histogram("sortie.solve", "One background search");
        events = counter("sortie.events", "Events given to a dispatcher").register(registry);
        revisions = counter("sortie.revisions", "Routes published").register(registry);
        solveFailures = counter("sortie.solve.failures", "Searches that threw or stalled")
                .register(registry);
        refusals(null);
        refusals(LOG_SOURCE);
        for (Drop reason : Drop.values()) {
            droppedFixes(reason.label());
        }
    }

    /** Registers the counts of refused records for the public topics, whose names depend on the settings. */
    public void register(Topics topics) {
        List.of(topics.positions(), topics.traccar(), topics.requests(), topics.travelChanges(), topics.fleet())
                .forEach(this::refusals);
    }

    /** Counts the events of a log entry that Sortie took in at {@code sentMillis}. */
    public void takenUp(long sentMillis, int count) {
        logDelay.record(since(sentMillis));
        events.increment(count);
    }

    public void routeCommitted(long sentMillis) {
        eventToRoute.record(since(sentMillis));
    }

    public void published(int count) {
        revisions.increment(count);
    }

    public void searched(Duration time) {
        solve.record(time);
    }

    public void fixDropped(String reason) {
        droppedFixes(reason).increment();
    }

    private Counter droppedFixes(String reason) {
        return counter("sortie.fixes.dropped", "GPS fixes that the filter dropped")
                .tag("reason", reason)
                .register(registry);
    }

    public void searchFailed() {
        solveFailures.increment();
    }

    /** Counts a dead letter. {@code topic} is null for an event that came over HTTP. */
    public void refused(@Nullable String topic) {
        refusals(topic).increment();
    }

    private Counter refusals(@Nullable String topic) {
        return counter("sortie.records.refused", "Records sent to the dead-letter topic")
                .tag("topic", topic == null ? "http" : topic)
                .register(registry);
    }

    /** Reports that a vehicle cannot be planned, until the meter is {@linkplain #remove removed}. */
    public Meter stuckRoute(String operation, String vehicle, String cause) {
        return Gauge.builder("sortie.route.stuck", () -> 1)
                .description("A vehicle that cannot be planned")
                .tags("operation", operation, "vehicle", vehicle, "cause", cause)
                .register(registry);
    }

    /** Reports a figure of an operation that this instance owns, until the meter is {@linkplain #remove removed}. */
    public Meter gauge(String name, String description, String operation, Supplier<Number> value) {
        return Gauge.builder(name, value)
                .description(description)
                .tag("operation", operation)
                .register(registry);
    }

    void stalledSeconds(String channel, String cause, Supplier<Number> seconds) {
        Gauge.builder("sortie.channel.stalled.seconds", seconds)
                .description("How long a channel has made no progress; 0 while it works")
                .tags("channel", channel, "cause", cause)
                .register(registry);
    }

    public void remove(Meter meter) {
        registry.remove(meter);
    }

    private static Duration since(long sentMillis) {
        return Duration.ofMillis(Math.max(0, System.currentTimeMillis() - sentMillis));
    }

    private static Counter.Builder counter(String name, String description) {
        return Counter.builder(name).description(description);
    }

    private Timer histogram(String name, String description) {
        Duration[] buckets = LongStream.of(5, 10, 25, 50, 75, 100, 150, 250, 500, 1000, 2500, 5000, 15_000, 60_000)
                .mapToObj(Duration::ofMillis)
                .toArray(Duration[]::new);
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(buckets)
                .register(registry);
    }
}

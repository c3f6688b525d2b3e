package dev.sortie.api.live;

import dev.sortie.api.limits.Limits;
import dev.sortie.api.problem.Refusal;
import dev.sortie.stream.Unavailable;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/** Keeps watch on the open streams, so that one subscriber's trouble stays its own. */
@Singleton
@Startup
final class Subscribers {
    private static final Logger LOG = Logger.getLogger(Subscribers.class);
    private static final Duration QUIET = Duration.ofSeconds(15);
    private static final long MAX_BACKLOG_BYTES = 32 << 20;
    private static final long MAX_TOTAL_BACKLOG_BYTES = 128 << 20;

    private final Set<EventStream> streams = ConcurrentHashMap.newKeySet();
    private final Limits limits;
    private final Counter cutOff;
    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(2, task -> {
        Thread thread = new Thread(task, "sortie-subscribers");
        thread.setDaemon(true);
        return thread;
    });

    Subscribers(Limits limits, MeterRegistry metrics) {
        this.limits = limits;
        this.cutOff = metrics.counter("sortie.subscribers.cut.off");
        metrics.gauge("sortie.subscribers", streams, Set::size);
        var unused = timer.scheduleWithFixedDelay(this::inspect, 500, 500, TimeUnit.MILLISECONDS);
    }

    /** Takes over a call's response. If {@code feed} throws before it has sent anything, the call fails as any other. */
    Uni<Void> serve(RoutingContext call, BooleanSupplier authorized, Consumer<EventStream> feed) {
        if (streams.size() >= limits.subscribers()) {
            throw new Refusal(
                            429,
                            "This instance has " + limits.subscribers() + " event streams open.",
                            "Close one, or raise sortie.limits.subscribers.")
                    .header("Retry-After", "5");
        }
        EventStream stream = new EventStream(call, authorized);
        feed.accept(stream);
        stream.keepAlive();
        streams.add(stream);
        stream.onEnd(() -> streams.remove(stream));
        return Uni.createFrom().emitter(done -> stream.onEnd(() -> done.complete(null)));
    }

    /** Runs a step of a stream's feed again and again, never two at once, until the stream ends. */
    void repeat(EventStream stream, Duration pause, Runnable step) {
        Runnable guarded = () -> {
            try {
                step.run();
            } catch (Unavailable restoring) {
                stream.end();
            } catch (RuntimeException failure) {
                LOG.error("An event stream failed; its subscriber may connect again", failure);
                stream.end();
            }
        };
        Future<?> repeating =
                timer.scheduleWithFixedDelay(guarded, pause.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
        stream.onEnd(() -> repeating.cancel(false));
    }

    /** A graceful shutdown waits for open calls, and these would never end. Their subscribers connect elsewhere. */
    void stop(@Observes ShutdownDelayInitiatedEvent unused) {
        streams.forEach(EventStream::end);
        timer.shutdownNow();
    }

    private void inspect() {
        long total = streams.stream().mapToLong(EventStream::backlogBytes).sum();
        long allowance = Math.min(
                MAX_BACKLOG_BYTES,
                total > MAX_TOTAL_BACKLOG_BYTES ? total / Math.max(1, streams.size()) - 1 : Long.MAX_VALUE);
        for (EventStream stream : List.copyOf(streams)) {
            try {
                inspect(stream, allowance);
            } catch (RuntimeException closedMeanwhile) {
                streams.remove(stream);
            }
        }
    }

    private void inspect(EventStream stream, long allowance) {
        long backlog = stream.backlogBytes();
        if (backlog > allowance || (backlog > 0 && stream.sinceProgress().toSeconds() >= limits.stalledSeconds())) {
            cutOff.increment();
            stream.cutOff();
        } else if (!stream.authorized()) {
            stream.cutOff();
        } else if (backlog == 0 && stream.sinceProgress().compareTo(QUIET) > 0) {
            stream.keepAlive();
        }
    }
}

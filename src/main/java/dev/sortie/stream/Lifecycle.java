package dev.sortie.stream;

import dev.sortie.stream.cluster.Cluster;
import dev.sortie.stream.cluster.Daemons;
import dev.sortie.stream.cluster.OrphanedTransactions;
import dev.sortie.stream.cluster.RecordLimits;
import dev.sortie.stream.cluster.StreamConfig;
import dev.sortie.stream.host.DispatchTopology;
import dev.sortie.stream.host.HostResources;
import dev.sortie.stream.host.SolverPool;
import dev.sortie.stream.host.Watchdog;
import dev.sortie.stream.log.BatchDelay;
import dev.sortie.stream.log.Tickets;
import dev.sortie.stream.monitoring.Meters;
import dev.sortie.stream.monitoring.StallProbe;
import dev.sortie.stream.monitoring.Stalls;
import dev.sortie.stream.view.SharedView;
import dev.sortie.stream.view.StateTail;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.health.api.Wellness;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** Starts the broker, the topics, the dispatchers and the view before the channels, and reports their health. */
@Singleton
final class Lifecycle {
    private static final Duration TRIM_EVERY = Duration.ofSeconds(30);
    /** How long past its budget a search may run before it counts as stalled. */
    private static final Duration SEARCH_GRACE = Duration.ofSeconds(30);

    /** As long as Kafka waits for a consumer's next poll before it gives its partitions to another. */
    private static final Duration LONGEST_STEP = Duration.ofMinutes(5);

    private final Watchdog watchdog = new Watchdog();
    private final Cluster cluster;
    private final SolverPool solvers;
    private final DispatchTopology dispatching;
    private final StateTail tail;
    private final ScheduledExecutorService upkeep =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("sortie-upkeep"));
    private final CompletableFuture<Void> restored;

    Lifecycle(
            Maps maps,
            Cluster cluster,
            StreamConfig config,
            Config all,
            SharedView view,
            Tickets tickets,
            BatchDelay batchDelay,
            Meters meters,
            StallProbe probe) {
        this.cluster = cluster;
        meters.register(cluster.topics());
        solvers = new SolverPool(
                config.solverThreads(),
                config.solverBudget(),
                config.solverBudget().plus(SEARCH_GRACE),
                () -> batchDelay.pause(System.currentTimeMillis()).multipliedBy(2),
                meters);
        var resources = new HostResources(
                solvers,
                maps::liveAtlas,
                meters,
                watchdog,
                InstantSource.system(),
                config.historyRetention(),
                config.maxOpenRequests(),
                RecordLimits.of(cluster.topics(), cluster::maxMessageBytes),
                probe::dispatchFailed);
        tail = new StateTail(cluster, view, tickets);
        dispatching = new DispatchTopology(cluster, config, all, resources, tail::confirm);
        restored = CompletableFuture.allOf(dispatching.start(), tail.start());
    }

    void start(@Observes @Priority(10) StartupEvent event) {
        long seconds = TRIM_EVERY.toSeconds();
        var unused = upkeep.scheduleWithFixedDelay(cluster::trimLog, seconds, seconds, TimeUnit.SECONDS);
        OrphanedTransactions orphans = cluster.orphans();
        var unusedSweep = upkeep.scheduleWithFixedDelay(
                () -> {
                    if (dispatching.unsettled()) {
                        orphans.abort();
                    }
                },
                0,
                250,
                TimeUnit.MILLISECONDS);
    }

    void stop(@Observes ShutdownEvent event) {
        upkeep.shutdownNow();
        dispatching.close();
        solvers.close();
        tail.close();
    }

    CompletableFuture<Void> restored() {
        return restored;
    }

    @Produces
    @Readiness
    @ApplicationScoped
    HealthCheck ready() {
        return () -> HealthCheckResponse.named("restored")
                .status(restored.isDone() && dispatching.restored() && tail.alive())
                .build();
    }

    /** This is neither liveness nor readiness: a restart seldom ends a stall, and the instance still answers reads. */
    @Produces
    @Wellness
    @ApplicationScoped
    HealthCheck channels(Stalls stalls) {
        return stalls::health;
    }

    @Produces
    @Liveness
    @ApplicationScoped
    HealthCheck live() {
        return () -> HealthCheckResponse.named("dispatching")
                .status(dispatching.alive() && tail.alive() && !watchdog.stuckFor(LONGEST_STEP))
                .build();
    }
}

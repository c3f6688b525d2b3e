package dev.sortie.stream.host;

import dev.sortie.stream.cluster.RecordLimits;
import dev.sortie.stream.monitoring.Meters;
import dev.sortie.travel.Atlas;
import java.time.Duration;
import java.time.InstantSource;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What the partitions of one instance share.
 *
 * @param threadFailures is told what ended a stream thread
 */
public record HostResources(
        SolverPool solvers,
        Supplier<Atlas> atlases,
        Meters meters,
        Watchdog watchdog,
        InstantSource clock,
        Duration historyRetention,
        int maxOpenRequests,
        RecordLimits limits,
        Consumer<Throwable> threadFailures) {}

package dev.sortie.stream;

import dev.sortie.travel.Atlas;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Supplier;

/** What the partitions of one instance share. */
record Hosting(SolverPool solvers, Supplier<Atlas> atlases, Meters meters, Clock clock, Duration historyRetention) {}

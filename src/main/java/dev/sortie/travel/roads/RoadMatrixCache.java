package dev.sortie.travel.roads;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sortie.model.Location;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.DayCurve;
import dev.sortie.travel.Ways;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** One operation's growing table for one kind of vehicle. */
final class RoadMatrixCache {
    private static final int FEWEST_PLACES_TO_SWEEP = 512;
    private static final System.Logger LOG = System.getLogger(RoadMatrixCache.class.getName());

    final RoadGraph graph;

    private final @Nullable Executor background;
    private final Runnable onNewTable;
    private final Set<Location> used = ConcurrentHashMap.newKeySet();
    private final Cache<Location, SnappedPoint> spots =
            Caffeine.newBuilder().maximumSize(16_384).executor(Runnable::run).build();
    private final Cache<Location, Boolean> passing =
            Caffeine.newBuilder().maximumSize(16_384).executor(Runnable::run).build();
    private final Set<Location> pending = new LinkedHashSet<>();
    private volatile RoadMatrix latest;
    private volatile int sweepAt = FEWEST_PLACES_TO_SWEEP;
    private LegTracker trips;
    private boolean working;

    /** Without {@code background}, whoever asks for a time waits for it. */
    RoadMatrixCache(RoadGraph graph, @Nullable Executor background, Runnable onNewTable) {
        this.graph = graph;
        this.background = background;
        this.onNewTable = onNewTable;
        latest = new RoadMatrix(graph);
        trips = new LegTracker(graph, ChangeOverlay.NONE);
    }

    synchronized Ways ways(DayCurve day, List<TravelChange> changes) {
        if (!trips.cover.changes.equals(changes)) {
            trips = new LegTracker(graph, trips.cover.with(changes, graph));
            if (latest.places.isEmpty()) {
                latest = latest.under(trips.cover);
            }
            wake();
        }
        return new RoadWays(this, latest, trips, day);
    }

    RoadMatrix latest() {
        return latest;
    }

    /** Where a stop is on the roads; nowhere if they are out of reach. */
    SnappedPoint spot(Location place) {
        return spots.get(place, graph::snapNear);
    }

    /** Notes a point that a vehicle passes. It is gone in a moment, so it is not worth a place in the table. */
    void passing(Location point) {
        passing.put(point, true);
    }

    boolean isPassing(Location point) {
        return passing.getIfPresent(point) != null;
    }

    List<Location> withoutPassing(List<Location> places) {
        return passing.asMap().isEmpty()
                ? places
                : places.stream().filter(place -> !isPassing(place)).toList();
    }

    /** The table to answer from: one that holds the places, or else the same one while they are searched. */
    RoadMatrix provide(RoadMatrix table, ChangeOverlay cover, List<Location> places) {
        List<Location> missing = new ArrayList<>();
        for (Location place : places) {
            if (!used.contains(place)) {
                used.add(place);
            }
            if (table.slot(place) < 0) {
                missing.add(place);
            }
        }
        if (background == null && (!missing.isEmpty() || table.cover != cover)) {
            RoadMatrix grown = swept(table).under(cover).adding(missing);
            latest = grown;
            return grown;
        }
        if (!missing.isEmpty()) {
            // Snapping first refuses a place that is not on the globe on the caller's thread.
            missing.forEach(this::spot);
            request(missing);
        }
        return table;
    }

    private synchronized void request(List<Location> places) {
        places.stream().filter(place -> latest.slot(place) < 0).forEach(pending::add);
        wake();
    }

    private synchronized void wake() {
        if (background != null && !working && (!pending.isEmpty() || latest.cover != trips.cover)) {
            try {
                background.execute(this::work);
                working = true;
            } catch (RejectedExecutionException closed) {
                pending.clear();
            }
        }
    }

    private void work() {
        List<Location> places;
        ChangeOverlay cover;
        synchronized (this) {
            places = List.copyOf(pending);
            cover = trips.cover;
        }
        try {
            RoadMatrix grown = swept(latest).under(cover).adding(places);
            synchronized (this) {
                latest = grown;
                places.forEach(pending::remove);
                working = false;
                wake();
            }
            onNewTable.run();
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.log(System.Logger.Level.ERROR, "Road times could not be computed; estimates stand until they can", e);
            synchronized (this) {
                pending.clear();
                working = false;
            }
        }
    }

    /** Each time the table has grown by a quarter, it drops the places that nobody has asked for since the last time. */
    private RoadMatrix swept(RoadMatrix table) {
        if (table.places.size() < sweepAt) {
            return table;
        }
        RoadMatrix kept = table.keeping(used);
        used.clear();
        sweepAt = Math.max(FEWEST_PLACES_TO_SWEEP, kept.places.size() * 5 / 4);
        return kept;
    }
}

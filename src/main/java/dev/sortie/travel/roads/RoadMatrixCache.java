package dev.sortie.travel.roads;

import dev.sortie.model.Location;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.DayCurve;
import dev.sortie.travel.Ways;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * All that one operation has computed for one roads profile: its growing matrix, the paths of its legs under way and the
 * rows of its passing points. A live cache does every search on a background thread, and an exact one on the caller's.
 */
final class RoadMatrixCache {
    private static final int FEWEST_PLACES_TO_SWEEP = 512;
    private static final System.Logger LOG = System.getLogger(RoadMatrixCache.class.getName());

    final RoadGraph graph;
    final LegTracker tracker;
    final PassingPoints passing = new PassingPoints();

    /** Recent GPS fixes. The time between two of them is asked for only once, to judge the traffic. */
    final RecentCache<Location, Boolean> fixes = new RecentCache<>(16_384);

    private final @Nullable Executor background;
    private final Runnable onBetterTimes;
    private final Set<Location> used = ConcurrentHashMap.newKeySet();
    private final RecentCache<Location, SnappedPoint> snapped = new RecentCache<>(16_384);
    private final Set<Object> searchesUnderWay = ConcurrentHashMap.newKeySet();
    private final Object overlayLock = new Object();
    private final Set<Location> pending = new LinkedHashSet<>();

    private volatile RoadMatrix latest;
    private volatile int sweepAt = FEWEST_PLACES_TO_SWEEP;
    private ChangeOverlay lastOverlay = ChangeOverlay.NONE;
    private List<TravelChange> wantedChanges = List.of();
    private boolean working;

    /** Without {@code background}, whoever asks for a time waits for it. */
    RoadMatrixCache(RoadGraph graph, @Nullable Executor background, Runnable onBetterTimes) {
        this.graph = graph;
        this.background = background;
        this.onBetterTimes = onBetterTimes;
        tracker = new LegTracker(graph);
        latest = new RoadMatrix(graph);
    }

    boolean isLive() {
        return background != null;
    }

    synchronized Ways ways(DayCurve day, List<TravelChange> changes) {
        wantedChanges = changes.stream().filter(change -> change.area() != null).toList();
        wake();
        return new RoadWays(this, latest, wantedChanges, new Speeds(day, Zone.everywhere(changes)));
    }

    /** Lays changes on the graph, which takes searches unless they are the same as last time. */
    ChangeOverlay overlay(List<TravelChange> changes) {
        synchronized (overlayLock) {
            lastOverlay = lastOverlay.with(changes, graph);
            return lastOverlay;
        }
    }

    /** Where a place is on the roads; nowhere if they are out of reach. A vehicle may be passing where no site is served. */
    SnappedPoint snap(Location place) {
        if (passing.contains(place)) {
            return graph.snap(place);
        }
        SnappedPoint point = snapped.get(place);
        if (point == null) {
            point = graph.snapSite(place);
            snapped.put(place, point);
        }
        // A copy, so that its search spaces live only as long as the place is in the matrix.
        return new SnappedPoint(point.edge, point.share, point.offMeters);
    }

    /** Returns a matrix that holds the places. A live cache returns the same matrix, and has the places searched. */
    RoadMatrix provide(RoadMatrix matrix, ChangeOverlay overlay, List<Location> places) {
        List<Location> missing = new ArrayList<>();
        for (Location place : places) {
            if (!used.contains(place)) {
                used.add(place);
            }
            if (matrix.slot(place) < 0) {
                missing.add(place);
            }
        }
        if (!isLive() && (!missing.isEmpty() || matrix.overlay != overlay)) {
            RoadMatrix grown = swept(matrix).under(overlay).adding(missing, this::snap);
            latest = grown;
            return grown;
        }
        if (!missing.isEmpty()) {
            // Snapping refuses a place that is not on the globe. That refusal must reach the caller.
            missing.forEach(this::snap);
            request(missing);
        }
        return matrix;
    }

    /**
     * Runs a search in the background, unless one with an equal key is waiting or running.
     *
     * @param search returns true if the estimate that was given in its place was so far off that plans need new times
     */
    void searchLater(Object key, BooleanSupplier search) {
        if (searchesUnderWay.add(key)
                && !submit(() -> {
                    try {
                        if (search.getAsBoolean()) {
                            onBetterTimes.run();
                        }
                    } catch (RuntimeException | OutOfMemoryError e) {
                        logFailure(e);
                    } finally {
                        searchesUnderWay.remove(key);
                    }
                })) {
            searchesUnderWay.remove(key);
        }
    }

    /** Returns false if the map has been closed. */
    private boolean submit(Runnable work) {
        try {
            Objects.requireNonNull(background).execute(work);
            return true;
        } catch (RejectedExecutionException closed) {
            return false;
        }
    }

    private synchronized void request(List<Location> places) {
        places.stream().filter(place -> latest.slot(place) < 0).forEach(pending::add);
        wake();
    }

    private synchronized void wake() {
        if (isLive() && !working && (!pending.isEmpty() || !latest.overlay.changes.equals(wantedChanges))) {
            working = true;
            if (!submit(this::growMatrix)) {
                working = false;
                pending.clear();
            }
        }
    }

    private void growMatrix() {
        List<Location> places;
        List<TravelChange> changes;
        synchronized (this) {
            places = List.copyOf(pending);
            changes = wantedChanges;
        }
        try {
            RoadMatrix grown = swept(latest).under(overlay(changes)).adding(places, this::snap);
            synchronized (this) {
                latest = grown;
                places.forEach(pending::remove);
                working = false;
                wake();
            }
            onBetterTimes.run();
        } catch (RuntimeException | OutOfMemoryError e) {
            logFailure(e);
            synchronized (this) {
                pending.clear();
                working = false;
            }
        }
    }

    private static void logFailure(Throwable failure) {
        LOG.log(System.Logger.Level.ERROR, "Road times could not be computed; estimates stand until they can", failure);
    }

    /** Each time the matrix has grown by a quarter, this drops the places that nobody has asked for since the last time. */
    private RoadMatrix swept(RoadMatrix matrix) {
        if (matrix.places.size() < sweepAt) {
            return matrix;
        }
        RoadMatrix kept = matrix.keeping(used);
        used.clear();
        sweepAt = Math.max(FEWEST_PLACES_TO_SWEEP, kept.places.size() * 5 / 4);
        return kept;
    }
}

package dev.sortie.travel.roads;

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
final class RoadBook {
    private static final int FEWEST_PLACES_TO_SWEEP = 512;
    private static final System.Logger LOG = System.getLogger(RoadBook.class.getName());

    final RoadGraph graph;

    private final @Nullable Executor background;
    private final Runnable onNewTable;
    private final Set<Location> used = ConcurrentHashMap.newKeySet();
    private final Recent<Location, Spot> spots = new Recent<>(16_384);
    private final Recent<Location, Boolean> passing = new Recent<>(16_384);
    private final Set<Location> pending = new LinkedHashSet<>();
    private volatile Table latest;
    private volatile int sweepAt = FEWEST_PLACES_TO_SWEEP;
    private Trips trips;
    private boolean working;

    /** Without {@code background}, whoever asks for a time waits for it. */
    RoadBook(RoadGraph graph, @Nullable Executor background, Runnable onNewTable) {
        this.graph = graph;
        this.background = background;
        this.onNewTable = onNewTable;
        latest = new Table(graph);
        trips = new Trips(graph, Cover.NONE);
    }

    synchronized Ways ways(DayCurve day, List<TravelChange> changes) {
        if (!trips.cover.changes.equals(changes)) {
            trips = new Trips(graph, trips.cover.with(changes, graph));
            if (latest.places.isEmpty()) {
                latest = latest.under(trips.cover);
            }
            wake();
        }
        return new RoadWays(this, latest, trips, day);
    }

    Table latest() {
        return latest;
    }

    /** Where a stop is on the roads; nowhere if they are out of reach. */
    Spot spot(Location place) {
        return spots.get(place, graph::snapNear);
    }

    /** Notes a point that a vehicle passes. It is gone in a moment, so it is not worth a place in the table. */
    void passing(Location point) {
        passing.put(point, true);
    }

    boolean isPassing(Location point) {
        return passing.get(point) != null;
    }

    List<Location> withoutPassing(List<Location> places) {
        return passing.isEmpty()
                ? places
                : places.stream().filter(place -> !isPassing(place)).toList();
    }

    /** The table to answer from: one that holds the places, or else the same one while they are searched. */
    Table provide(Table table, Cover cover, List<Location> places) {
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
            Table grown = swept(table).under(cover).adding(missing);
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
        Cover cover;
        synchronized (this) {
            places = List.copyOf(pending);
            cover = trips.cover;
        }
        try {
            Table grown = swept(latest).under(cover).adding(places);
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
    private Table swept(Table table) {
        if (table.places.size() < sweepAt) {
            return table;
        }
        Table kept = table.keeping(used);
        used.clear();
        sweepAt = Math.max(FEWEST_PLACES_TO_SWEEP, kept.places.size() * 5 / 4);
        return kept;
    }
}

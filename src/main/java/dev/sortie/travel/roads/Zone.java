package dev.sortie.travel.roads;

import dev.sortie.model.Seconds;
import dev.sortie.model.TravelChange;
import java.time.Instant;
import java.util.List;

/** A travel change on the roads: when it acts, how strongly, and on which roads. Compared by identity. */
final class Zone {
    final TravelChange change;
    final double from;
    final double until;
    final double factor;

    /** Empty for a change that acts everywhere. */
    final Footprint footprint;

    Zone(TravelChange change, Footprint footprint) {
        this.change = change;
        this.footprint = footprint;
        Instant begins = change.from();
        Instant ends = change.until();
        from = begins == null ? Double.NEGATIVE_INFINITY : Seconds.of(begins);
        until = ends == null ? Double.POSITIVE_INFINITY : Seconds.of(ends);
        factor = change.speedFactor();
    }

    /** The zones of the changes that have no area. */
    static Zone[] everywhere(List<TravelChange> changes) {
        return changes.stream()
                .filter(change -> change.area() == null)
                .map(change -> new Zone(change, Footprint.EMPTY))
                .toArray(Zone[]::new);
    }

    boolean lasting() {
        return until == Double.POSITIVE_INFINITY;
    }

    boolean closesForGood() {
        return factor == 0 && lasting();
    }
}

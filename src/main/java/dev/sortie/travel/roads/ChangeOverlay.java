package dev.sortie.travel.roads;

import dev.sortie.model.TravelChange;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * One set of travel changes on one graph. Changes come and go in time, so no one way is always best. A leg therefore
 * keeps a few: the free-flow way, and the best way under each of {@link #outlooks}. It is driven along whichever
 * arrives first, which weighs a detour against waiting, and never lets a later departure arrive earlier.
 */
final class ChangeOverlay {
    static final ChangeOverlay NONE = new ChangeOverlay(List.of(), List.of());

    /** The outlook that heeds no change. */
    static final Predicate<Zone> FREE = zone -> false;

    /** What a search pays to pass a closure. It is finite, since a leg may wait there, or be through before it begins. */
    private static final double CLOSED_SECONDS = 1e6;

    private static final double CLOSED_FOR_GOOD_SECONDS = 1e9;

    /** A way that grazes an area by less does not enter it: a vehicle that waits at a closure can still turn round. */
    static final double GRAZE_METERS = 1;

    final List<TravelChange> changes;

    /** The changes that have an area. */
    final List<Zone> local;

    final Zone[] everywhere;

    /** Each says which changes a search takes to be in force. */
    final List<Predicate<Zone>> outlooks = new ArrayList<>();

    final double fastest;

    private final List<Zone> zones;
    private final BitSet covered = new BitSet();
    private final Map<Integer, List<Zone.Piece>> pieces = new HashMap<>();

    private ChangeOverlay(List<TravelChange> changes, List<Zone> zones) {
        this.changes = changes;
        this.zones = zones;
        local = zones.stream().filter(zone -> !zone.pieces.isEmpty()).toList();
        everywhere = zones.stream().filter(zone -> zone.change.area() == null).toArray(Zone[]::new);
        fastest = Math.max(
                1, zones.stream().mapToDouble(zone -> zone.factor).max().orElse(1));
        for (Zone zone : local) {
            for (Zone.Piece piece : zone.pieces) {
                covered.set(piece.edge());
                pieces.computeIfAbsent(piece.edge(), edge -> new ArrayList<>()).add(piece);
            }
        }
        outlooks.add(zone -> true);
        if (local.stream().anyMatch(Zone::lasting) && !local.stream().allMatch(Zone::lasting)) {
            outlooks.add(Zone::lasting);
        }
        // The closure that begins last may be one announced for later, which a detour can still use today.
        double latest = local.stream()
                .filter(zone -> zone.factor == 0)
                .mapToDouble(zone -> zone.from)
                .max()
                .orElse(0);
        if (local.stream().anyMatch(zone -> zone.factor == 0 && zone.from < latest)) {
            outlooks.add(zone -> zone.from < latest);
        }
    }

    /** The cover of other changes, which shares the zones that both have. */
    ChangeOverlay with(List<TravelChange> others, RoadGraph graph) {
        Map<TravelChange, Zone> known = new HashMap<>();
        zones.forEach(zone -> known.put(zone.change, zone));
        return new ChangeOverlay(
                others,
                others.stream()
                        .map(change -> known.computeIfAbsent(change, added -> new Zone(added, graph)))
                        .toList());
    }

    boolean covers(int edge) {
        return covered.get(edge);
    }

    List<Zone.Piece> pieces(int edge) {
        return pieces.getOrDefault(edge, List.of());
    }

    /** What the changes of an outlook add to a part of an edge that takes {@code seconds} as a whole. */
    double delay(int edge, double low, double high, double seconds, double meters, Predicate<Zone> outlook) {
        List<Zone.Piece> all = pieces(edge);
        double delay = 0;
        for (double at = low; at < high; ) {
            double next = high;
            double lowest = 1;
            boolean forGood = false;
            for (Zone.Piece piece : all) {
                if (piece.end() > at && outlook.test(piece.zone())) {
                    boolean inside = piece.start() <= at;
                    next = Math.min(next, inside ? piece.end() : piece.start());
                    lowest = inside ? Math.min(lowest, piece.zone().factor) : lowest;
                    forGood |= inside && piece.zone().closesForGood();
                }
            }
            if (lowest > 0) {
                delay += (next - at) * seconds * (1 / lowest - 1);
            } else if ((next - at) * meters >= GRAZE_METERS) {
                delay += forGood ? CLOSED_FOR_GOOD_SECONDS : CLOSED_SECONDS;
            }
            at = next;
        }
        return delay;
    }
}

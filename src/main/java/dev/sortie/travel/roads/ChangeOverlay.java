package dev.sortie.travel.roads;

import com.carrotsearch.hppc.IntObjectHashMap;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.roads.graph.Core;
import dev.sortie.travel.roads.graph.PathStep;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

/**
 * The travel changes that have an area, laid on one graph.
 *
 * <p>Changes begin and end, so no single path is always the best. A leg that meets one keeps several: its free-flow path,
 * and its best path under each of the {@link #outlooks}. The vehicle takes whichever arrives first. That weighs a detour
 * against waiting, and never lets a later departure arrive earlier.
 */
final class ChangeOverlay {
    private static final AtomicLong IDS = new AtomicLong();

    static final ChangeOverlay NONE = new ChangeOverlay(List.of(), List.of(), Core.NONE);

    /** The outlook that ignores every change. */
    static final Predicate<Zone> FREE = zone -> false;

    /** What a search pays to pass a closure. It is finite, since a vehicle may wait there, or pass before it begins. */
    private static final double CLOSED_SECONDS = 1e6;

    private static final double CLOSED_FOR_GOOD_SECONDS = 1e9;

    /** A path that runs less far into an area does not enter it, so a vehicle that waits at a closure can turn round. */
    static final double GRAZE_METERS = 1;

    /** The part of an edge that a zone covers, in shares of its length from the base node. */
    record Covered(Zone zone, double start, double end) {}

    /** Overlays that cover any road have different ids. Search spaces keep the id, and so do not hold on to the overlay. */
    final long id;

    final List<TravelChange> changes;

    /** The zones that cover at least one road. */
    final List<Zone> zones;

    final Core core;

    /** An outlook says which changes a search takes to be in force. The first heeds them all. */
    final List<Predicate<Zone>> outlooks = new ArrayList<>();

    private final BitSet coveredEdges = new BitSet();
    private final IntObjectHashMap<List<Covered>> byEdge = new IntObjectHashMap<>();

    private ChangeOverlay(List<TravelChange> changes, List<Zone> zones, Core core) {
        this.changes = changes;
        this.zones = zones;
        this.core = core;
        id = zones.isEmpty() ? 0 : IDS.incrementAndGet();
        for (Zone zone : zones) {
            for (Footprint.Piece piece : zone.footprint.pieces) {
                if (!coveredEdges.get(piece.edge())) {
                    coveredEdges.set(piece.edge());
                    byEdge.put(piece.edge(), new ArrayList<>(1));
                }
                byEdge.get(piece.edge()).add(new Covered(zone, piece.start(), piece.end()));
            }
        }
        outlooks.add(zone -> true);
        if (zones.stream().anyMatch(Zone::lasting) && !zones.stream().allMatch(Zone::lasting)) {
            outlooks.add(Zone::lasting);
        }
        // The closure that begins last may be one announced for later, which a detour can still use today.
        double latest = zones.stream()
                .filter(zone -> zone.factor == 0)
                .mapToDouble(zone -> zone.from)
                .max()
                .orElse(0);
        if (zones.stream().anyMatch(zone -> zone.factor == 0 && zone.from < latest)) {
            outlooks.add(zone -> zone.from < latest);
        }
    }

    /** The overlay of other changes, all with an area. It shares the zones that both have. It searches the graph. */
    ChangeOverlay with(List<TravelChange> others, RoadGraph graph) {
        if (others.equals(changes)) {
            return this;
        }
        Map<TravelChange, Zone> known = new HashMap<>();
        zones.forEach(zone -> known.put(zone.change, zone));
        List<Zone> next = others.stream()
                .map(change -> known.computeIfAbsent(
                        change, added -> new Zone(added, graph.footprint(Objects.requireNonNull(added.area())))))
                .filter(zone -> !zone.footprint.pieces.isEmpty())
                .toList();
        BitSet coreNodes = new BitSet();
        next.forEach(zone -> coreNodes.or(zone.footprint.coreNodes));
        return new ChangeOverlay(others, next, Core.of(graph.hierarchy(), coreNodes));
    }

    boolean covers(int edge) {
        return coveredEdges.get(edge);
    }

    /** Whether an arc of the hierarchy is a covered road. No shortcut that a search follows contains one. */
    boolean coversVia(int via) {
        return via < 0 && coveredEdges.get(~via >> 1);
    }

    List<Covered> on(int edge) {
        return byEdge.getOrDefault(edge, List.of());
    }

    /** The seconds that a step takes with the changes of an outlook in force. */
    double cost(PathStep step, Predicate<Zone> outlook) {
        double cost = step.seconds();
        if (outlook == FREE || !coversVia(step.via()) || cost == 0 || cost == Double.POSITIVE_INFINITY) {
            return cost;
        }
        List<Covered> pieces = on(step.edge());
        double high = step.high();
        double length = step.to() - step.from();
        for (double at = step.low(); at < high; ) {
            double next = high;
            double lowest = 1;
            boolean forGood = false;
            for (Covered piece : pieces) {
                if (piece.end() > at && outlook.test(piece.zone())) {
                    boolean inside = piece.start() <= at;
                    next = Math.min(next, inside ? piece.end() : piece.start());
                    lowest = inside ? Math.min(lowest, piece.zone().factor) : lowest;
                    forGood |= inside && piece.zone().closesForGood();
                }
            }
            double share = (next - at) / length;
            if (lowest > 0) {
                cost += share * step.seconds() * (1 / lowest - 1);
            } else if (share * step.meters() >= GRAZE_METERS) {
                cost += forGood ? CLOSED_FOR_GOOD_SECONDS : CLOSED_SECONDS;
            }
            at = next;
        }
        return cost;
    }
}

package dev.sortie.travel.roads;

import dev.sortie.model.Location;
import dev.sortie.travel.roads.graph.Hierarchy;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Unchanging road times among the places of one operation. Each place holds its legs to and from the places that came
 * before it, so a matrix grows by a row and a column without copying the rest.
 */
final class RoadMatrix {
    /** The work done on a matrix and on those it grew from: rows or columns searched, and the legs that they filled. */
    record Effort(long lines, long legs) {
        Effort plus(int filled) {
            return new Effort(lines + 1, legs + filled);
        }
    }

    private static final float AT_ZONE = Float.NEGATIVE_INFINITY;

    final RoadGraph graph;
    final ChangeOverlay overlay;
    final List<Location> places;
    final List<SnappedPoint> points;

    private final Map<Location, Integer> slots;
    private final MatrixRow[] out;
    private final MatrixRow[] in;
    private Effort effort;

    RoadMatrix(RoadGraph graph) {
        this(graph, ChangeOverlay.NONE, List.of(), List.of(), new MatrixRow[0], new MatrixRow[0], new Effort(0, 0));
    }

    private RoadMatrix(
            RoadGraph graph,
            ChangeOverlay overlay,
            List<Location> places,
            List<SnappedPoint> points,
            MatrixRow[] out,
            MatrixRow[] in,
            Effort effort) {
        this.graph = graph;
        this.overlay = overlay;
        this.places = places;
        this.points = points;
        this.out = out;
        this.in = in;
        this.effort = effort;
        slots = new HashMap<>(2 * places.size());
        for (int i = 0; i < places.size(); i++) {
            slots.put(places.get(i), i);
        }
    }

    Effort effort() {
        return effort;
    }

    /** The index of a place, or -1 if the matrix does not hold it. */
    int slot(Location place) {
        return slots.getOrDefault(place, -1);
    }

    int[] slots(List<Location> wanted) {
        int[] found = new int[wanted.size()];
        Arrays.setAll(found, i -> slot(wanted.get(i)));
        return found;
    }

    /** The row that holds the leg between two slots, at the index of the lesser. */
    MatrixRow row(int from, int to) {
        return from >= to ? out[from] : in[to];
    }

    /** Returns a matrix with more places. Each costs one row and one column. */
    RoadMatrix adding(Collection<Location> wanted, Function<Location, SnappedPoint> snap) {
        List<Location> added =
                wanted.stream().filter(place -> slot(place) < 0).distinct().toList();
        if (added.isEmpty()) {
            return this;
        }
        int old = places.size();
        int size = old + added.size();
        RoadMatrix next = new RoadMatrix(
                graph,
                overlay,
                Stream.concat(places.stream(), added.stream()).toList(),
                Stream.concat(points.stream(), added.stream().map(snap)).toList(),
                Arrays.copyOf(out, size),
                Arrays.copyOf(in, size),
                effort);
        for (int i = old; i < size; i++) {
            next.out[i] = new MatrixRow(i + 1, overlay);
            next.in[i] = new MatrixRow(i, overlay);
        }
        int[] all = IntStream.range(0, size).toArray();
        for (int i = old; i < size; i++) {
            next.fill(i, false, all, true);
        }
        boolean byColumn = added.size() < old;
        int[] others = byColumn ? Arrays.copyOf(all, old) : Arrays.copyOfRange(all, old, size);
        for (int i = byColumn ? old : 0; i < (byColumn ? size : old); i++) {
            next.fill(i, byColumn, others, true);
        }
        return next;
    }

    /** Returns the matrix under other changes. Only legs that could pass a change that came or went are searched again. */
    RoadMatrix under(ChangeOverlay other) {
        if (other == overlay) {
            return this;
        }
        RoadMatrix next = new RoadMatrix(graph, other, places, points, copy(out, other), copy(in, other), effort);
        if (!other.zones.isEmpty()) {
            next.refill(affected(other));
        }
        return next;
    }

    /** Returns the matrix without the places that are no longer wanted. Nothing is searched again. */
    RoadMatrix keeping(Set<Location> wanted) {
        int[] kept = IntStream.range(0, places.size())
                .filter(i -> wanted.contains(places.get(i)))
                .toArray();
        if (kept.length == places.size()) {
            return this;
        }
        RoadMatrix next = new RoadMatrix(
                graph,
                overlay,
                Arrays.stream(kept).mapToObj(places::get).toList(),
                Arrays.stream(kept).mapToObj(points::get).toList(),
                new MatrixRow[kept.length],
                new MatrixRow[kept.length],
                effort);
        for (int i = 0; i < kept.length; i++) {
            next.out[i] = new MatrixRow(i + 1, overlay);
            next.in[i] = new MatrixRow(i, overlay);
            next.out[i].set(i, out[kept[i]], kept[i]);
            for (int j = 0; j < i; j++) {
                next.out[i].set(j, out[kept[i]], kept[j]);
                next.in[i].set(j, in[kept[i]], kept[j]);
            }
        }
        return next;
    }

    private static MatrixRow[] copy(MatrixRow[] rows, ChangeOverlay overlay) {
        return Arrays.stream(rows).map(row -> row.under(overlay)).toArray(MatrixRow[]::new);
    }

    /** The legs, by start and end, for which the time to a changed zone plus the time from it is short enough to matter. */
    private BitSet[] affected(ChangeOverlay other) {
        int size = places.size();
        BitSet[] affected = Stream.generate(BitSet::new).limit(size).toArray(BitSet[]::new);
        List<Zone> differing = Stream.concat(overlay.zones.stream(), other.zones.stream())
                .filter(zone -> overlay.zones.contains(zone) != other.zones.contains(zone))
                .toList();
        for (Zone zone : differing) {
            double[] toZone = gaps(zone, Hierarchy.FORWARD);
            double[] fromZone = gaps(zone, Hierarchy.BACKWARD);
            for (int a = 0; a < size; a++) {
                for (int b = 0; b < size; b++) {
                    AlternativePaths paths = row(a, b).alternatives(Math.min(a, b));
                    double horizon = paths == null ? row(a, b).seconds[Math.min(a, b)] : paths.horizon;
                    boolean near = toZone[a] == AT_ZONE
                            || fromZone[b] == AT_ZONE
                            || toZone[a] + fromZone[b] <= horizon + Hierarchy.SLACK_SECONDS;
                    if (near && a != b && horizon < Double.POSITIVE_INFINITY) {
                        affected[a].set(b);
                    }
                }
            }
        }
        return affected;
    }

    /**
     * For each place, a lower bound on the free-flow seconds from it to a zone, or backward from the zone to it. It is
     * {@link #AT_ZONE} if the zone covers the place's own road or a local road that it leaves by.
     */
    private double[] gaps(Zone zone, int direction) {
        Hierarchy hierarchy = graph.hierarchy();
        float[] byNode = hierarchy.secondsFrom(zone.footprint.throughNodes, direction ^ 1);
        BitSet edges = new BitSet();
        for (Footprint.Piece piece : zone.footprint.pieces) {
            edges.set(piece.edge());
            for (int arc = 2 * piece.edge(); arc < 2 * piece.edge() + 2; arc++) {
                int node = hierarchy.rank[graph.network.graph.head[arc]];
                byNode[node] = node < hierarchy.localNodes ? AT_ZONE : byNode[node];
            }
        }
        return graph.searching(search -> points.stream()
                .mapToDouble(point -> {
                    SearchSpace space = search.anySpace(point, direction);
                    double least = point.onRoad() && edges.get(point.edge) ? AT_ZONE : Double.POSITIVE_INFINITY;
                    for (int i = 0; i < space.node.length; i++) {
                        least = Math.min(least, space.cost[i] + byNode[space.node[i]]);
                    }
                    return least;
                })
                .toArray());
    }

    /** Searches the row or column with the most open legs first, so a closed valley costs only the lines of its own places. */
    private void refill(BitSet[] open) {
        int size = places.size();
        int[] counts = new int[2 * size];
        for (int a = 0; a < size; a++) {
            counts[a] = open[a].cardinality();
            open[a].stream().forEach(b -> counts[size + b]++);
        }
        while (size > 0) {
            int fullest = IntStream.range(0, 2 * size).reduce(0, (a, b) -> counts[b] > counts[a] ? b : a);
            if (counts[fullest] == 0) {
                return;
            }
            boolean column = fullest >= size;
            int slot = fullest % size;
            int[] others =
                    (column ? IntStream.range(0, size).filter(a -> open[a].get(slot)) : open[slot].stream()).toArray();
            fill(slot, column, others, false);
            for (int other : others) {
                int from = column ? other : slot;
                int to = column ? slot : other;
                open[from].clear(to);
                counts[from]--;
                counts[size + to]--;
            }
        }
    }

    private void fill(int slot, boolean column, int[] others, boolean freeFlowToo) {
        List<SnappedPoint> ends = Arrays.stream(others).mapToObj(points::get).toList();
        MatrixRow found = MatrixRow.search(graph, overlay, points.get(slot), column, ends);
        for (int i = 0; i < others.length; i++) {
            MatrixRow row = column ? row(others[i], slot) : row(slot, others[i]);
            int at = Math.min(slot, others[i]);
            if (freeFlowToo) {
                row.set(at, found, i);
            } else {
                row.alternatives[at] = found.alternatives(i);
            }
        }
        effort = effort.plus(others.length);
    }
}

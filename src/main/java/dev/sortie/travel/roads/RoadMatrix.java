package dev.sortie.travel.roads;

import dev.sortie.model.Location;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Unchanging road times among the places of one operation. Each place holds its legs to and from the places that came
 * before it, so a table grows by a row and a column without copying the rest.
 */
final class RoadMatrix {
    /** The work done on a table and on those it grew from: rows or columns searched, and the legs that they filled. */
    record Effort(long lines, long legs) {
        Effort plus(int filled) {
            return new Effort(lines + 1, legs + filled);
        }
    }

    final RoadGraph graph;
    final ChangeOverlay cover;
    final List<Location> places;
    final List<SnappedPoint> spots;

    private final Map<Location, Integer> slots;
    private final MatrixRow[] out;
    private final MatrixRow[] in;
    private Effort effort;

    RoadMatrix(RoadGraph graph) {
        this(graph, ChangeOverlay.NONE, List.of(), List.of(), new MatrixRow[0], new MatrixRow[0], new Effort(0, 0));
    }

    private RoadMatrix(
            RoadGraph graph,
            ChangeOverlay cover,
            List<Location> places,
            List<SnappedPoint> spots,
            MatrixRow[] out,
            MatrixRow[] in,
            Effort effort) {
        this.graph = graph;
        this.cover = cover;
        this.places = places;
        this.spots = spots;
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

    /** -1 for a place that it does not hold. */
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

    /** With more places, at the cost of a row for each, and a column for each or a row for each old one. */
    RoadMatrix adding(Collection<Location> wanted) {
        List<Location> added =
                wanted.stream().filter(place -> slot(place) < 0).distinct().toList();
        if (added.isEmpty()) {
            return this;
        }
        int old = places.size();
        int size = old + added.size();
        RoadMatrix next = new RoadMatrix(
                graph,
                cover,
                Stream.concat(places.stream(), added.stream()).toList(),
                Stream.concat(spots.stream(), added.stream().map(graph::snapNear))
                        .toList(),
                Arrays.copyOf(out, size),
                Arrays.copyOf(in, size),
                effort);
        for (int i = old; i < size; i++) {
            next.out[i] = new MatrixRow(i + 1, cover);
            next.in[i] = new MatrixRow(i, cover);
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

    /** Under other changes. Only legs that could pass a change that came or went are searched again. */
    RoadMatrix under(ChangeOverlay other) {
        if (other == cover) {
            return this;
        }
        RoadMatrix next = new RoadMatrix(graph, other, places, spots, copy(out, other), copy(in, other), effort);
        if (!other.local.isEmpty()) {
            next.refill(affected(other));
        }
        return next;
    }

    /** Without the places that are no longer wanted; nothing is searched again. */
    RoadMatrix keeping(Set<Location> wanted) {
        int[] kept = IntStream.range(0, places.size())
                .filter(i -> wanted.contains(places.get(i)))
                .toArray();
        if (kept.length == places.size()) {
            return this;
        }
        RoadMatrix next = new RoadMatrix(
                graph,
                cover,
                Arrays.stream(kept).mapToObj(places::get).toList(),
                Arrays.stream(kept).mapToObj(spots::get).toList(),
                new MatrixRow[kept.length],
                new MatrixRow[kept.length],
                effort);
        for (int i = 0; i < kept.length; i++) {
            next.out[i] = new MatrixRow(i + 1, cover);
            next.in[i] = new MatrixRow(i, cover);
            next.out[i].set(i, out[kept[i]], kept[i]);
            for (int j = 0; j < i; j++) {
                next.out[i].set(j, out[kept[i]], kept[j]);
                next.in[i].set(j, in[kept[i]], kept[j]);
            }
        }
        return next;
    }

    private static MatrixRow[] copy(MatrixRow[] rows, ChangeOverlay cover) {
        return Arrays.stream(rows).map(row -> row.under(cover)).toArray(MatrixRow[]::new);
    }

    /** A leg from a to b can pass a zone only if the way from a to the zone, plus that from it to b, is no longer. */
    private BitSet[] affected(ChangeOverlay other) {
        int size = places.size();
        BitSet[] affected = Stream.generate(BitSet::new).limit(size).toArray(BitSet[]::new);
        List<Zone> differing = Stream.concat(cover.local.stream(), other.local.stream())
                .filter(zone -> cover.local.contains(zone) != other.local.contains(zone))
                .toList();
        for (Zone zone : differing) {
            double[] toZone = graph.searching(search -> search.gaps(zone, true, spots));
            double[] fromZone = graph.searching(search -> search.gaps(zone, false, spots));
            for (int a = 0; a < size; a++) {
                for (int b = 0; b < size; b++) {
                    AlternativePaths choice = row(a, b).choice(Math.min(a, b));
                    double horizon = choice == null ? row(a, b).seconds[Math.min(a, b)] : choice.horizon;
                    if (a != b && horizon < Double.POSITIVE_INFINITY && toZone[a] + fromZone[b] <= horizon + 0.1) {
                        affected[a].set(b);
                    }
                }
            }
        }
        return affected;
    }

    /** Searches the fullest row or column first: a closed valley costs the lines of the places in it, not of all. */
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
        List<SnappedPoint> ends = Arrays.stream(others).mapToObj(spots::get).toList();
        MatrixRow found = MatrixRow.search(graph, cover, spots.get(slot), column, ends);
        for (int i = 0; i < others.length; i++) {
            MatrixRow row = column ? row(others[i], slot) : row(slot, others[i]);
            int at = Math.min(slot, others[i]);
            if (freeFlowToo) {
                row.set(at, found, i);
            } else {
                row.choices[at] = found.choice(i);
            }
        }
        effort = effort.plus(others.length);
    }
}

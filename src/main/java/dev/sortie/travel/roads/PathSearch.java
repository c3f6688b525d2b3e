package dev.sortie.travel.roads;

import com.carrotsearch.hppc.IntArrayList;
import dev.sortie.travel.roads.graph.Arcs;
import dev.sortie.travel.roads.graph.Hierarchy;
import dev.sortie.travel.roads.graph.NodeHeap;
import dev.sortie.travel.roads.graph.PathStep;
import dev.sortie.travel.roads.graph.RoadNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fastest paths from one point to many, or backward from many to one. It spreads the source's {@link
 * SearchSpace} over arrays by node, continues across the {@link Core} if there is one, and then reads each target's
 * space against those arrays. For one thread at a time.
 */
final class PathSearch {
    private static final int NONE = -1;

    private final RoadNetwork network;
    private final Hierarchy hierarchy;
    private final UpwardSearch upward;
    private final NodeHeap heap = new NodeHeap();
    private final IntArrayList seen = new IntArrayList();
    private final BitSet wanted = new BitSet();

    // By rank. The others are valid where the cost is finite.
    private final double[] cost;
    private final float[] meters;
    private final boolean[] covered;

    /** The core node that it is reached from, or the complement of its entry in the source's space. */
    private final int[] parent;

    private final int[] coreArc;

    // The last run.
    private int direction;
    private SnappedPoint source = SnappedPoint.NOWHERE;
    private SearchSpace sourceSpace = new SearchSpace(0, 0);
    private List<SnappedPoint> targets = List.of();
    private List<SearchSpace> targetSpaces = List.of();
    private ChangeOverlay overlay = ChangeOverlay.NONE;
    private Predicate<Zone> outlook = ChangeOverlay.FREE;

    // The path that `reach` last found. It stays on one edge, or it meets an entry of the target's space.
    private int target;
    private @Nullable PathStep direct;
    private int meeting;
    private double bestCost;

    PathSearch(RoadNetwork network, Hierarchy hierarchy) {
        this.network = network;
        this.hierarchy = hierarchy;
        upward = new UpwardSearch(network, hierarchy);
        int nodes = hierarchy.rank.length;
        cost = new double[nodes];
        meters = new float[nodes];
        covered = new boolean[nodes];
        parent = new int[nodes];
        coreArc = new int[nodes];
        Arrays.fill(cost, Double.POSITIVE_INFINITY);
    }

    /** A point's search space in free flow, under whichever overlay it was last searched. */
    SearchSpace anySpace(SnappedPoint point, int toward) {
        SearchSpace known = point.spaces.get(toward);
        return known != null ? known : upward.space(point, toward, ChangeOverlay.NONE, ChangeOverlay.FREE);
    }

    /** Searches with the changes that {@code heeded} accepts in force. */
    void run(
            SnappedPoint from,
            boolean backward,
            ChangeOverlay changes,
            Predicate<Zone> heeded,
            List<SnappedPoint> others) {
        for (int i = 0; i < seen.size(); i++) {
            cost[seen.get(i)] = Double.POSITIVE_INFINITY;
        }
        seen.elementsCount = 0;
        heap.clear();
        direction = backward ? Hierarchy.BACKWARD : Hierarchy.FORWARD;
        source = from;
        overlay = changes;
        outlook = heeded;
        targets = others;
        targetSpaces = others.stream()
                .map(other -> upward.space(other, direction ^ 1, changes, heeded))
                .toList();
        sourceSpace = upward.space(from, direction, changes, heeded);
        for (int i = 0; i < sourceSpace.node.length; i++) {
            int node = sourceSpace.node[i];
            seen.add(node);
            cost[node] = sourceSpace.cost[i];
            meters[node] = sourceSpace.meters[i];
            covered[node] = sourceSpace.covered.get(i);
            parent[node] = ~i;
            if (changes.core.contains(node)) {
                heap.push(node, cost[node]);
            }
        }
        if (!heap.isEmpty()) {
            crossCore();
        }
    }

    /** Dijkstra's algorithm, until every core node in the targets' spaces is settled. */
    private void crossCore() {
        wanted.clear();
        for (SearchSpace space : targetSpaces) {
            for (int node : space.node) {
                if (overlay.core.contains(node)) {
                    wanted.set(node);
                }
            }
        }
        Arcs arcs = overlay.core.arcs(direction);
        for (int open = wanted.cardinality(); open > 0 && !heap.isEmpty(); ) {
            double reached = heap.leastCost();
            int node = heap.pop();
            if (reached > cost[node]) {
                continue;
            }
            open -= wanted.get(node) ? 1 : 0;
            for (int i = arcs.first[node]; i < arcs.first[node + 1]; i++) {
                int next = arcs.head[i];
                double total = reached + arcs.seconds[i];
                if (total >= cost[next]) {
                    continue;
                }
                boolean changed = overlay.coversVia(arcs.via[i]);
                total = changed ? reached + overlay.cost(PathStep.of(arcs, i, node, direction), outlook) : total;
                if (total < cost[next]) {
                    if (cost[next] == Double.POSITIVE_INFINITY) {
                        seen.add(next);
                    }
                    cost[next] = total;
                    meters[next] = meters[node] + arcs.meters[i];
                    covered[next] = changed || covered[node];
                    parent[next] = node;
                    coreArc[next] = i;
                    heap.push(next, total);
                }
            }
        }
    }

    /** Finds the best path to the run's target with this index, for the methods below; false if there is none. Hot. */
    boolean reach(int index) {
        target = index;
        SearchSpace space = targetSpaces.get(index);
        double best = Double.POSITIVE_INFINITY;
        int entry = NONE;
        for (int i = 0; i < space.node.length; i++) {
            double total = cost[space.node[i]] + space.cost[i];
            if (total < best) {
                best = total;
                entry = i;
            }
        }
        meeting = entry;
        bestCost = best;
        direct = null;
        if (source.onRoad() && targets.get(index).edge == source.edge) {
            tryStayingOnEdge(targets.get(index));
        }
        return bestCost < Double.POSITIVE_INFINITY;
    }

    private void tryStayingOnEdge(SnappedPoint other) {
        SnappedPoint start = direction == Hierarchy.FORWARD ? source : other;
        SnappedPoint end = direction == Hierarchy.FORWARD ? other : source;
        int arc = 2 * source.edge + (start.share <= end.share ? 0 : 1);
        PathStep step = PathStep.part(network, arc, start.along(arc), end.along(arc));
        double total = overlay.cost(step, outlook);
        if (total <= bestCost) {
            bestCost = total;
            direct = step;
        }
    }

    /** The path's seconds under the run's outlook. */
    double cost() {
        return bestCost;
    }

    double meters() {
        SearchSpace space = targetSpaces.get(target);
        return direct != null ? direct.meters() : meters[space.node[meeting]] + space.meters[meeting];
    }

    /** Whether the path uses an edge that a change covers, at least in part. */
    boolean meetsChange() {
        SearchSpace space = targetSpaces.get(target);
        return direct != null
                ? overlay.covers(source.edge)
                : covered[space.node[meeting]] || space.covered.get(meeting);
    }

    /** The path in the order of driving, with its shortcuts. */
    List<PathStep> steps() {
        if (direct != null) {
            return List.of(direct);
        }
        List<PathStep> steps = new ArrayList<>(64);
        int node = targetSpaces.get(target).node[meeting];
        for (; parent[node] >= 0; node = parent[node]) {
            steps.add(PathStep.of(overlay.core.arcs(direction), coreArc[node], parent[node], direction));
        }
        descend(sourceSpace, ~parent[node], source, direction, steps);
        Collections.reverse(steps);
        descend(targetSpaces.get(target), meeting, targets.get(target), direction ^ 1, steps);
        if (direction == Hierarchy.BACKWARD) {
            Collections.reverse(steps);
        }
        return steps;
    }

    /** Adds the steps from an entry of a space down to its point. */
    private void descend(SearchSpace space, int entry, SnappedPoint point, int toward, List<PathStep> steps) {
        int at = entry;
        for (; space.parent[at] != SearchSpace.START; at = space.parent[at]) {
            steps.add(PathStep.of(hierarchy.upward(toward), space.arc[at], space.node[space.parent[at]], toward));
        }
        steps.add(UpwardSearch.firstStep(network, point, space.arc[at], toward));
    }

    /** The path in the order of driving, road by road. */
    List<PathStep> roads() {
        List<PathStep> roads = new ArrayList<>();
        steps().forEach(step -> step.unpack(hierarchy, roads));
        roads.removeIf(step -> step.from() >= step.to());
        return roads;
    }

    /** The path with the stretches that changes cover. */
    RoadPath path() {
        return meetsChange() ? RoadPath.along(steps(), overlay, bestCost) : RoadPath.clear(bestCost, meters());
    }
}

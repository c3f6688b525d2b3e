package dev.sortie.travel.roads;

import com.carrotsearch.hppc.IntArrayList;
import dev.sortie.travel.roads.graph.Arcs;
import dev.sortie.travel.roads.graph.Hierarchy;
import dev.sortie.travel.roads.graph.NodeHeap;
import dev.sortie.travel.roads.graph.PathStep;
import dev.sortie.travel.roads.graph.RoadNetwork;
import java.util.Arrays;
import java.util.function.Predicate;

/** Finds the {@link SearchSpace} of a point. For one thread at a time. */
final class UpwardSearch {
    private final RoadNetwork network;
    private final Hierarchy hierarchy;
    private final NodeHeap heap = new NodeHeap();
    private final IntArrayList seen = new IntArrayList();
    private final IntArrayList settled = new IntArrayList();

    // By rank. The cost is infinite between searches.
    private final double[] cost;
    private final int[] parent;
    private final int[] arc;

    UpwardSearch(RoadNetwork network, Hierarchy hierarchy) {
        this.network = network;
        this.hierarchy = hierarchy;
        cost = new double[hierarchy.rank.length];
        parent = new int[cost.length];
        arc = new int[cost.length];
        Arrays.fill(cost, Double.POSITIVE_INFINITY);
    }

    /** The step between a point and the end of one of its edge's arcs, driven away from the point or toward it. */
    static PathStep firstStep(RoadNetwork network, SnappedPoint point, int arc, int direction) {
        return direction == Hierarchy.FORWARD
                ? PathStep.part(network, arc, point.along(arc), 1)
                : PathStep.part(network, arc ^ 1, 0, point.along(arc ^ 1));
    }

    /** Reuses the point's last space where that still holds: one that meets no change is the same under every outlook. */
    SearchSpace space(SnappedPoint point, int direction, ChangeOverlay overlay, Predicate<Zone> outlook) {
        if (!point.onRoad()) {
            return new SearchSpace(overlay.id, 0);
        }
        SearchSpace free = point.spaces.get(direction);
        if (free == null || free.overlay != overlay.id) {
            free = search(point, direction, overlay, ChangeOverlay.FREE);
            point.spaces.set(direction, free);
        }
        return outlook == ChangeOverlay.FREE || !mayMeetChange(point, free, overlay)
                ? free
                : search(point, direction, overlay, outlook);
    }

    private static boolean mayMeetChange(SnappedPoint point, SearchSpace space, ChangeOverlay overlay) {
        return overlay.covers(point.edge) || !space.covered.isEmpty();
    }

    private SearchSpace search(SnappedPoint point, int direction, ChangeOverlay overlay, Predicate<Zone> outlook) {
        for (int away = 2 * point.edge; away < 2 * point.edge + 2; away++) {
            // A point at the very start of a local road is on the through road, and has no business on the local one.
            boolean passing = point.along(away) == 0
                    && !network.isThrough(point.edge)
                    && network.isMain(network.graph.tail(away));
            if (!passing) {
                double first = overlay.cost(firstStep(network, point, away, direction), outlook);
                improve(hierarchy.rank[network.graph.head[away]], first, SearchSpace.START, away);
            }
        }
        Arcs up = hierarchy.upward(direction);
        while (!heap.isEmpty()) {
            double reached = heap.leastCost();
            int node = heap.pop();
            boolean local = node < hierarchy.localNodes;
            boolean inCore = overlay.core.contains(node);
            if (reached > cost[node] || (!local && !inCore && stalled(node, direction))) {
                continue;
            }
            settled.add(node);
            for (int i = up.first[node]; !inCore && i < up.first[node + 1]; i++) {
                double step = local ? overlay.cost(PathStep.of(up, i, node, direction), outlook) : up.seconds[i];
                improve(up.head[i], reached + step, settled.size() - 1, i);
            }
        }
        return collect(point, direction, overlay);
    }

    /** Whether a higher node leads down to this one faster, so that no fastest path climbs through it. */
    private boolean stalled(int node, int direction) {
        Arcs down = hierarchy.upward(direction ^ 1);
        double limit = cost[node] - Hierarchy.SLACK_SECONDS;
        for (int i = down.first[node]; i < down.first[node + 1]; i++) {
            if (cost[down.head[i]] + down.seconds[i] < limit) {
                return true;
            }
        }
        return false;
    }

    private void improve(int node, double total, int from, int by) {
        if (total < cost[node]) {
            if (cost[node] == Double.POSITIVE_INFINITY) {
                seen.add(node);
            }
            cost[node] = total;
            parent[node] = from;
            arc[node] = by;
            heap.push(node, total);
        }
    }

    private SearchSpace collect(SnappedPoint point, int direction, ChangeOverlay overlay) {
        Arcs up = hierarchy.upward(direction);
        SearchSpace space = new SearchSpace(overlay.id, settled.size());
        for (int i = 0; i < settled.size(); i++) {
            int node = settled.get(i);
            int from = parent[node];
            space.node[i] = node;
            space.cost[i] = cost[node];
            space.parent[i] = from;
            space.arc[i] = arc[node];
            boolean start = from == SearchSpace.START;
            space.meters[i] = start
                    ? (float) firstStep(network, point, arc[node], direction).meters()
                    : space.meters[from] + up.meters[arc[node]];
            if (start ? overlay.covers(point.edge) : space.covered.get(from) || overlay.coversVia(up.via[arc[node]])) {
                space.covered.set(i);
            }
        }
        for (int i = 0; i < seen.size(); i++) {
            cost[seen.get(i)] = Double.POSITIVE_INFINITY;
        }
        seen.elementsCount = 0;
        settled.elementsCount = 0;
        return space;
    }
}

package dev.sortie.travel.roads.access;

import dev.sortie.travel.roads.graph.ArcGraph;
import dev.sortie.travel.roads.graph.NodeHeap;
import dev.sortie.travel.roads.graph.RoadNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * For every junction, the way to the largest network that has the fewest obstacles, ignoring one-way streets. It
 * is computed once, so that saying why a site is unreachable needs no search.
 */
public final class ObstacleTree {
    private static final int ROOT = -1;

    /** An obstacle that no setting removes counts as this many that one does, so that the advice is of use. */
    private static final int FIXED_OBSTACLE_COST = 1_000;

    private final RoadNetwork network;
    private final ArcGraph graph;
    private final Obstacle[] obstacles;

    /** By node: the arc that leads one step nearer to the root. */
    private final int[] towardRoot;

    /** {@code obstacles} is by edge. */
    public ObstacleTree(RoadNetwork network, Obstacle[] obstacles) {
        this.network = network;
        graph = network.graph;
        this.obstacles = obstacles;
        towardRoot = new int[graph.nodes];
        Arrays.fill(towardRoot, ROOT);
        double[] costs = new double[graph.nodes];
        Arrays.fill(costs, Double.POSITIVE_INFINITY);
        for (int root : network.roots) {
            if (costs[root] == Double.POSITIVE_INFINITY) {
                grow(root, costs);
            }
        }
    }

    private void grow(int root, double[] costs) {
        NodeHeap heap = new NodeHeap();
        costs[root] = 0;
        heap.push(root, 0);
        while (!heap.isEmpty()) {
            double reached = heap.leastCost();
            int node = heap.pop();
            for (int i = graph.first[node]; reached == costs[node] && i < graph.first[node + 1]; i++) {
                int arc = graph.arcs[i];
                double cost = reached + cost(obstacles[arc >> 1]);
                if (cost < costs[graph.head[arc]]) {
                    costs[graph.head[arc]] = cost;
                    towardRoot[graph.head[arc]] = arc ^ 1;
                    heap.push(graph.head[arc], cost);
                }
            }
        }
    }

    private static double cost(Obstacle obstacle) {
        return switch (obstacle) {
            case NONE -> 0;
            case NO_THROUGH_TRAFFIC, THROUGH_WEIGHT -> 0.01;
            case IMPASSABLE, BARRED -> FIXED_OBSTACLE_COST;
            case NO_ROAD -> Double.POSITIVE_INFINITY;
            default -> 1;
        };
    }

    public Obstacle on(int edge) {
        return obstacles[edge];
    }

    /** The edges with obstacles on the way between two edges, themselves included; none if no road joins them. */
    public List<Integer> between(int fromEdge, int toEdge) {
        List<Integer> from = wayToRoot(fromEdge);
        List<Integer> to = wayToRoot(toEdge);
        if (!from.get(from.size() - 1).equals(to.get(to.size() - 1))) {
            return List.of();
        }
        Set<Integer> shared = new HashSet<>(from);
        shared.retainAll(new HashSet<>(to));
        Collections.reverse(to);
        return Stream.concat(from.stream(), to.stream())
                .filter(edge -> edge >= 0 && (edge == fromEdge || edge == toEdge || !shared.contains(edge)))
                .toList();
    }

    /** The edges with obstacles between an edge and the largest network that roads join it to. */
    public List<Integer> toNetwork(int edge) {
        return wayToRoot(edge).stream().filter(step -> step >= 0).toList();
    }

    /** The edges with obstacles from an edge to its root, and then the complement of the root. */
    private List<Integer> wayToRoot(int edge) {
        // If the tree runs along the edge, the way continues from the end that is nearer to the root.
        int node = towardRoot[graph.head[2 * edge]] == 2 * edge + 1 ? graph.tail(2 * edge) : graph.head[2 * edge];
        List<Integer> way = new ArrayList<>(obstacles[edge].blocks() ? List.of(edge) : List.of());
        boolean throughTraffic = false;
        for (; towardRoot[node] != ROOT; node = graph.head[towardRoot[node]]) {
            throughTraffic |= network.isMain(node);
            Obstacle obstacle = obstacles[towardRoot[node] >> 1];
            if (obstacle.blocks() || (throughTraffic && obstacle.stopsOnlyThroughTraffic())) {
                way.add(towardRoot[node] >> 1);
            }
        }
        way.add(~node);
        return way;
    }
}

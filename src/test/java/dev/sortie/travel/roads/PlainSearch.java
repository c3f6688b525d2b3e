package dev.sortie.travel.roads;

import dev.sortie.travel.roads.graph.ArcGraph;
import dev.sortie.travel.roads.graph.PathStep;
import dev.sortie.travel.roads.graph.RoadNetwork;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Predicate;

/** Dijkstra's algorithm on the whole network, as the definition of what the hierarchy must find. */
final class PlainSearch {
    /** A path is on local roads from its start, then on through roads, then on local roads to its end. */
    private enum Stage {
        LEAVING,
        THROUGH,
        ARRIVING
    }

    private record State(int node, Stage stage) {}

    private record Reached(State state, double cost) {}

    private final RoadNetwork network;
    private final SnappedPoint source;
    private final ChangeOverlay overlay;
    private final Predicate<Zone> outlook;
    private final Map<State, Double> settled = new HashMap<>();

    PlainSearch(RoadNetwork network, SnappedPoint source, ChangeOverlay overlay, Predicate<Zone> outlook) {
        this.network = network;
        this.source = source;
        this.overlay = overlay;
        this.outlook = outlook;
        ArcGraph graph = network.graph;
        PriorityQueue<Reached> queue = new PriorityQueue<>(Comparator.comparingDouble(Reached::cost));
        for (int arc = 2 * source.edge; arc < 2 * source.edge + 2; arc++) {
            Stage stage = network.isMain(graph.head[arc]) ? Stage.THROUGH : Stage.LEAVING;
            queue.add(new Reached(new State(graph.head[arc], stage), cost(arc, source.along(arc), 1)));
        }
        for (Reached at = queue.poll(); at != null && Double.isFinite(at.cost()); at = queue.poll()) {
            if (settled.putIfAbsent(at.state(), at.cost()) == null) {
                for (int i = graph.first[at.state().node()];
                        i < graph.first[at.state().node() + 1];
                        i++) {
                    int arc = graph.arcs[i];
                    Stage next = after(at.state().stage(), arc);
                    if (next != null) {
                        queue.add(new Reached(new State(graph.head[arc], next), at.cost() + cost(arc, 0, 1)));
                    }
                }
            }
        }
    }

    private Stage after(Stage stage, int arc) {
        if (!network.isMain(network.graph.head[arc])) {
            return stage == Stage.LEAVING ? Stage.LEAVING : Stage.ARRIVING;
        }
        return stage == Stage.LEAVING || (stage == Stage.THROUGH && network.isThrough(arc >> 1)) ? Stage.THROUGH : null;
    }

    double costTo(SnappedPoint target) {
        double best = Double.POSITIVE_INFINITY;
        for (int arc = 2 * target.edge; arc < 2 * target.edge + 2; arc++) {
            if (target.edge == source.edge && source.along(arc) <= target.along(arc)) {
                best = Math.min(best, cost(arc, source.along(arc), target.along(arc)));
            }
            for (Stage stage : Stage.values()) {
                double before =
                        settled.getOrDefault(new State(network.graph.tail(arc), stage), Double.POSITIVE_INFINITY);
                best = Math.min(best, before + cost(arc, 0, target.along(arc)));
            }
        }
        return best;
    }

    private double cost(int arc, double from, double to) {
        return overlay.cost(PathStep.part(network, arc, from, to), outlook);
    }
}

package dev.sortie.travel.roads.graph;

import com.graphhopper.routing.ch.PrepareContractionHierarchies;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.storage.CHConfig;
import com.graphhopper.storage.CHStorage;
import java.util.stream.IntStream;

/** Builds a {@link Hierarchy}: GraphHopper contracts the through roads, and its result is copied into flat arrays. */
public final class Contraction {
    /** GraphHopper stores times in milliseconds and allows none of zero. */
    private static final double LEAST_SECONDS = 0.001;

    private final RoadNetwork network;
    private final ArcGraph graph;

    /** The through edges. GraphHopper knows each by its index here, and its shortcuts by the indexes that follow. */
    private final int[] edges;

    private final int[] rank;
    private final Arcs.Builder[] upward = {new Arcs.Builder(), new Arcs.Builder()};

    private Contraction(RoadNetwork network) {
        this.network = network;
        graph = network.graph;
        edges = IntStream.range(0, graph.meters.length)
                .filter(network::isThrough)
                .toArray();
        rank = new int[graph.nodes];
    }

    public static Hierarchy of(RoadNetwork network) {
        Contraction contraction = new Contraction(network);
        CHStorage contracted = contraction.contract();
        int localNodes = contraction.rankNodes(contracted);
        contraction.addRoads();
        contraction.addShortcuts(contracted);
        int nodes = network.graph.nodes;
        return new Hierarchy(
                contraction.rank, localNodes, contraction.upward[0].build(nodes), contraction.upward[1].build(nodes));
    }

    private CHStorage contract() {
        BaseGraph through = new BaseGraph.Builder(4).create();
        through.getNodeAccess().ensureNode(graph.nodes - 1);
        for (int edge : edges) {
            through.edge(graph.tail(2 * edge), graph.head[2 * edge]);
        }
        through.freeze();
        ArcWeighting times = new ArcWeighting((state, reverse) -> {
            int arc = 2 * edges[state.getEdge()];
            boolean forward = (state.getBaseNode() == graph.tail(arc)) != reverse;
            return Math.max(LEAST_SECONDS, network.seconds[forward ? arc : arc + 1]);
        });
        return PrepareContractionHierarchies.fromGraph(through, CHConfig.nodeBased("through", times))
                .doWork()
                .getCHStorage();
    }

    /** Ranks the local nodes first and then the main ones by level, and returns how many are local. */
    private int rankNodes(CHStorage contracted) {
        int[] byLevel = new int[graph.nodes];
        int next = 0;
        for (int node = 0; node < graph.nodes; node++) {
            byLevel[contracted.getLevel(contracted.toNodePointer(node))] = node;
            if (!network.isMain(node)) {
                rank[node] = next++;
            }
        }
        int localNodes = next;
        for (int node : byLevel) {
            if (network.isMain(node)) {
                rank[node] = next++;
            }
        }
        return localNodes;
    }

    private void addRoads() {
        for (int arc = 0; arc < graph.head.length; arc++) {
            int from = rank[graph.tail(arc)];
            int to = rank[graph.head[arc]];
            boolean followed = !network.isMain(graph.tail(arc)) || (network.isThrough(arc >> 1) && to > from);
            for (int direction = 0; followed && direction < 2; direction++) {
                int driven = arc ^ direction;
                if (Float.isFinite(network.seconds[driven])) {
                    upward[direction].add(from, to, network.seconds[driven], graph.meters[arc >> 1], ~driven);
                }
            }
        }
    }

    /** GraphHopper lists a shortcut after the two edges or shortcuts that it joins, with its lower end first. */
    private void addShortcuts(CHStorage contracted) {
        float[] meters = new float[edges.length + contracted.getShortcuts()];
        int[] lowerEnd = new int[meters.length];
        for (int i = 0; i < edges.length; i++) {
            meters[i] = graph.meters[edges[i]];
            lowerEnd[i] = Math.min(rank[graph.head[2 * edges[i]]], rank[graph.tail(2 * edges[i])]);
        }
        for (int i = edges.length; i < meters.length; i++) {
            long shortcut = contracted.toShortcutPointer(i - edges.length);
            int skipped = contracted.getSkippedEdge1(shortcut);
            int higherEnd = rank[contracted.getNodeB(shortcut)];
            float seconds = (float) contracted.getWeight(shortcut);
            meters[i] = meters[skipped] + meters[contracted.getSkippedEdge2(shortcut)];
            lowerEnd[i] = rank[contracted.getNodeA(shortcut)];
            if (contracted.getFwdAccess(shortcut)) {
                upward[Hierarchy.FORWARD].add(lowerEnd[i], higherEnd, seconds, meters[i], lowerEnd[skipped]);
            }
            if (contracted.getBwdAccess(shortcut)) {
                upward[Hierarchy.BACKWARD].add(lowerEnd[i], higherEnd, seconds, meters[i], lowerEnd[skipped]);
            }
        }
    }
}

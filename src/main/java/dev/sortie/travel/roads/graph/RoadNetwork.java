package dev.sortie.travel.roads.graph;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * The roads that one vehicle can use, divided into through roads and local ones.
 *
 * <p>Through roads are open to all traffic, and their junctions are the main nodes. Local roads are those that are open
 * only for reaching a site, together with the small public networks that lie behind them. A leg may use local roads from
 * its start until it meets a main node, and again from its last main node to its end, but never in between.
 */
public final class RoadNetwork {
    /** Smaller networks that connect to nothing else are mostly mapping errors, and are left out. The largest stays. */
    private static final int FEWEST_EDGES = 50;

    /** A public network of this size has through roads of its own, even if only a private road joins it to a larger. */
    private static final int FEWEST_EDGES_OF_A_TOWN = 2_000;

    public final ArcGraph graph;

    /** By arc; infinity where the vehicle cannot drive. */
    public final float[] seconds;

    /** One node of each public network that has through roads, the largest first. */
    public final int[] roots;

    private final BitSet main = new BitSet();
    private final BitSet through = new BitSet();

    /**
     * Finds the networks.
     *
     * @param seconds by arc; it is kept, with infinity for the arcs that are left out
     * @param restricted the edges that are closed to through traffic
     */
    public RoadNetwork(ArcGraph graph, float[] seconds, BitSet restricted) {
        this.graph = graph;
        this.seconds = seconds;
        Components all = new Components(graph, arc -> Float.isFinite(seconds[arc]));
        int fewest = Math.max(
                1, Math.min(FEWEST_EDGES, Arrays.stream(all.edges).max().orElse(0)));
        for (int arc = 0; arc < seconds.length; arc++) {
            int component = all.of[graph.head[arc]];
            if (component != all.of[graph.tail(arc)] || all.edges[component] < fewest) {
                seconds[arc] = Float.POSITIVE_INFINITY;
            }
        }
        Components open = restricted.isEmpty()
                ? all
                : new Components(graph, arc -> Float.isFinite(seconds[arc]) && !restricted.get(arc >> 1));
        int[] largestOpen = all.of.clone();
        for (int node = 0; node < graph.nodes; node++) {
            int whole = all.of[node];
            if (open.edges[open.of[node]] > open.edges[open.of[largestOpen[whole]]]) {
                largestOpen[whole] = node;
            }
        }
        for (int node = 0; node < graph.nodes; node++) {
            int whole = all.of[node];
            boolean large =
                    open.of[node] == open.of[largestOpen[whole]] || open.edges[open.of[node]] >= FEWEST_EDGES_OF_A_TOWN;
            main.set(node, large && all.edges[whole] >= fewest);
        }
        for (int edge = 0; edge < graph.meters.length; edge++) {
            through.set(
                    edge,
                    usable(edge)
                            && !restricted.get(edge)
                            && main.get(graph.head[2 * edge])
                            && main.get(graph.tail(2 * edge)));
        }
        roots = main.stream()
                .filter(node -> open.of[node] == node)
                .boxed()
                .sorted(Comparator.comparingInt(node -> -open.edges[node]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public boolean usable(int edge) {
        return Math.min(seconds[2 * edge], seconds[2 * edge + 1]) < Float.POSITIVE_INFINITY;
    }

    public boolean isThrough(int edge) {
        return through.get(edge);
    }

    public boolean isMain(int node) {
        return main.get(node);
    }

    /** A short text that is equal for two networks of one map if their times and through roads are. */
    public String fingerprint() {
        long[] edges = through.toLongArray();
        long[] nodes = main.toLongArray();
        ByteBuffer bytes = ByteBuffer.allocate(8 * (edges.length + nodes.length) + 4 * seconds.length);
        bytes.asLongBuffer().put(edges).put(nodes);
        bytes.position(8 * (edges.length + nodes.length)).asFloatBuffer().put(seconds);
        return Stream.of(new CRC32(), new CRC32C())
                .map(sum -> {
                    sum.update(bytes.array());
                    return String.format(Locale.ROOT, "%08x", sum.getValue());
                })
                .collect(Collectors.joining());
    }
}

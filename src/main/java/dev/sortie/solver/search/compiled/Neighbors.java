package dev.sortie.solver.search.compiled;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lists the nodes nearest to each site by travel time, nearest first. A list is worked out when it is first asked for.
 */
public final class Neighbors {
    private static final int MOST = 100;

    private final Node[] nodes;
    private final Metric time;
    private final int[] @Nullable [] lists;

    Neighbors(Node[] nodes, Metric time) {
        this.nodes = nodes;
        this.time = time;
        lists = new int[nodes.length][];
    }

    /**
     * The nodes near a node, beginning with its own site's. The nodes of a split request are adjacent, and count as one
     * neighbor.
     */
    public int[] of(Node node) {
        int[] list = lists[node.site];
        return list != null ? list : find(nodes[node.site]);
    }

    private int[] find(Node site) {
        long[] heap = new long[MOST + 2];
        Arrays.fill(heap, 1, MOST + 1, Long.MAX_VALUE);
        float[] row = time.tabled ? time.from(site.place) : null;
        for (Node other : nodes) {
            if (other.site == other.id && !other.isLoad() && other.id != site.id) {
                float seconds = row != null ? row[other.place] : time.measure(site.place, other.place);
                long key = (long) Float.floatToRawIntBits(seconds) << 32 | other.id;
                if (key < heap[1]) {
                    sink(heap, key, MOST);
                }
            }
        }
        int[] sites = new int[MOST + 1];
        int count = 1;
        sites[0] = site.id;
        for (int size = MOST; size > 0; size--) {
            if (heap[1] != Long.MAX_VALUE) {
                count = Math.max(count, size + 1);
                sites[size] = (int) heap[1];
            }
            sink(heap, heap[size], size - 1);
        }
        int[] list = withAllVisits(sites, count);
        VarHandle.storeStoreFence();
        lists[site.id] = list;
        return list;
    }

    /** Replaces the top of a max-heap whose root is at index 1. */
    private static void sink(long[] heap, long key, int size) {
        int at = 1;
        for (int child = 2; child <= size; child *= 2) {
            if (child < size && heap[child + 1] > heap[child]) {
                child++;
            }
            if (heap[child] <= key) {
                break;
            }
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = key;
    }

    private int[] withAllVisits(int[] sites, int count) {
        int[] list = new int[count];
        int length = 0;
        for (int i = 0; i < count; i++) {
            for (int id = sites[i]; id < nodes.length && nodes[id].site == sites[i]; id++) {
                list = length == list.length ? Arrays.copyOf(list, 2 * length) : list;
                list[length++] = id;
            }
        }
        return length == list.length ? list : Arrays.copyOf(list, length);
    }
}

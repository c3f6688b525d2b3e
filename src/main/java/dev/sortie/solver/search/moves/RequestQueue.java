package dev.sortie.solver.search.moves;

import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.IntSet;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.triage.Tiers;
import java.util.Arrays;

/** The requests that wait to be inserted, and the orders in which they may be. Commitments always come first. */
final class RequestQueue {
    enum Order {
        RANDOM,
        LARGEST,
        FARTHEST,
        NEAREST,
        TIGHTEST,
        EARLIEST,
        LATEST
    }

    private static final int ID_BITS = 24;
    private static final int ID_MASK = (1 << ID_BITS) - 1;

    /** Up to this length a plain insertion sort is used, which is quicker to compile as well as to run. */
    private static final int SHORT_QUEUE = 48;

    final IntSet requests;

    private final Model model;
    private final SplitMix random;

    /** A request's rank, its key within the rank, and its id, packed so that one comparison orders two requests. */
    private final long[] entries;

    RequestQueue(Model model, SplitMix random) {
        this.model = model;
        this.random = random;
        requests = new IntSet(model.requests.length);
        entries = new long[model.requests.length];
    }

    /** The request at a place in the order, after {@link #sort}. */
    CompiledRequest get(int index) {
        return model.requests[(int) entries[index] & ID_MASK];
    }

    void sort(Order order, boolean byPriority) {
        int size = requests.size;
        for (int i = 0; i < size; i++) {
            CompiledRequest request = model.requests[requests.get(i)];

            int rank = byPriority ? rankOf(request) : 0;
            // The leading bits of a float order it, and 24 of them serve as the key.
            int bits = Float.floatToRawIntBits((float) keyOf(request, order));
            long key = ((bits ^ (bits >> 31 | Integer.MIN_VALUE)) & 0xFFFFFFFFL) >> 8;
            long head = request.kind == CompiledRequest.Kind.ON_BOARD ? -(1L << 14) : -rank;
            entries[i] = (head << 24 | key) << ID_BITS | request.id;
        }
        if (size > SHORT_QUEUE) {
            Arrays.sort(entries, 0, size);
            return;
        }
        for (int i = 1; i < size; i++) {
            long entry = entries[i];
            int at = i;
            for (; at > 0 && entries[at - 1] >> ID_BITS > entry >> ID_BITS; at--) {
                entries[at] = entries[at - 1];
            }
            entries[at] = entry;
        }
    }

    /** A number below 2 to the 14th, which is higher for a higher tier. Requests without one follow, by the leading 13 bits of their cost. */
    private static int rankOf(CompiledRequest request) {
        return request.tier == Tiers.NONE || request.prefersCarrier()
                ? Float.floatToRawIntBits((float) request.absentCost()) >> 18
                : (1 << 14) - 1 - Math.min(request.tier, 1 << 12);
    }

    private double keyOf(CompiledRequest request, Order order) {
        Node node = model.nodes[request.firstNode];
        CompiledVehicle vehicle = model.vehicles[0];
        return switch (order) {
            case RANDOM -> random.unit();
            case LARGEST -> request.size.length > 0 ? -request.size[0] : -request.units;
            case FARTHEST -> -vehicle.time.between(vehicle.startPlace, node.place);
            case NEAREST -> vehicle.time.between(vehicle.startPlace, node.place);
            case TIGHTEST -> Math.min(node.due, node.deadline) - node.ready;
            case EARLIEST -> node.ready;
            case LATEST -> -Math.min(node.due, node.deadline);
        };
    }
}

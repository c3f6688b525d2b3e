package dev.sortie.solver.rationing;

import java.util.BitSet;
import java.util.Map;

/**
 * The sources of one commodity, and what has been promised from each. Not every taker can reach every source, so a
 * promise may be moved to another source to make room for the next. This is a maximum flow, built by augmenting paths.
 */
final class Supply {
    /** Stands for unlimited stock. It is small enough to be added to without overflow. */
    static final long PLENTY = Long.MAX_VALUE / 4;

    private final BitSet[] takersOf;
    private final long[] left;
    private final long[][] promised;

    /** Begins with nothing promised; {@code sources} gives the units that each set of takers has within reach. */
    Supply(Map<BitSet, Long> sources, int takers) {
        takersOf = sources.keySet().toArray(new BitSet[0]);
        left = new long[takersOf.length];
        for (int source = 0; source < left.length; source++) {
            left[source] = sources.getOrDefault(takersOf[source], 0L);
        }
        promised = new long[takers][left.length];
    }

    private Supply(Supply original) {
        takersOf = original.takersOf;
        left = original.left.clone();
        promised = new long[original.promised.length][];
        for (int taker = 0; taker < promised.length; taker++) {
            promised[taker] = original.promised[taker].clone();
        }
    }

    Supply copy() {
        return new Supply(this);
    }

    boolean has(int taker, long units) {
        return copy().take(taker, units) == units;
    }

    /** Promises as many of the units as it can, and returns how many. */
    long take(int taker, long units) {
        long taken = 0;
        while (taken < units) {
            long found = draw(taker, units - taken, new boolean[left.length]);
            if (found == 0) {
                break;
            }
            taken += found;
        }
        return taken;
    }

    private long draw(int taker, long units, boolean[] tried) {
        for (int source = 0; source < left.length; source++) {
            if (left[source] > 0 && takersOf[source].get(taker)) {
                long drawn = Math.min(units, left[source]);
                left[source] -= drawn;
                promised[taker][source] += drawn;
                return drawn;
            }
        }
        for (int source = 0; source < left.length; source++) {
            if (tried[source] || !takersOf[source].get(taker)) {
                continue;
            }
            tried[source] = true;
            for (int other = 0; other < promised.length; other++) {
                long held = other == taker ? 0 : promised[other][source];
                long freed = held == 0 ? 0 : draw(other, Math.min(units, held), tried);
                if (freed > 0) {
                    promised[other][source] -= freed;
                    promised[taker][source] += freed;
                    return freed;
                }
            }
        }
        return 0;
    }
}

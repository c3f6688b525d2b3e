package dev.sortie.solver.search;

import java.util.Arrays;

/** The jobs that wait to be inserted, and the orders in which they may be. Commitments always come first. */
final class JobQueue {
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

    final IntSet jobs;

    private final Model model;
    private final Dice dice;

    /** A job's rank, its key within the rank, and its id, packed so that one comparison orders two jobs. */
    private final long[] entries;

    JobQueue(Model model, Dice dice) {
        this.model = model;
        this.dice = dice;
        jobs = new IntSet(model.jobs.length);
        entries = new long[model.jobs.length];
    }

    /** The job at a place in the order, after {@link #sort}. */
    Job get(int index) {
        return model.jobs[(int) entries[index] & ID_MASK];
    }

    void sort(Order order, boolean byPriority) {
        int size = jobs.size;
        for (int i = 0; i < size; i++) {
            Job job = model.jobs[jobs.get(i)];
            // The leading bits of a positive float grow with it: 13 of them rank priorities, 24 order keys.
            int rank = byPriority ? Float.floatToRawIntBits((float) job.absentCost()) >> 18 : 0;
            int bits = Float.floatToRawIntBits((float) keyOf(job, order));
            long key = ((bits ^ (bits >> 31 | Integer.MIN_VALUE)) & 0xFFFFFFFFL) >> 8;
            long head = job.kind == Job.Kind.ON_BOARD ? -(1L << 14) : -rank;
            entries[i] = (head << 24 | key) << ID_BITS | job.id;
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

    private double keyOf(Job job, Order order) {
        Node node = model.nodes[job.firstNode];
        Rig rig = model.rigs[0];
        return switch (order) {
            case RANDOM -> dice.unit();
            case LARGEST -> job.size.length > 0 ? -job.size[0] : -job.units;
            case FARTHEST -> -rig.time.between(rig.startPlace, node.place);
            case NEAREST -> rig.time.between(rig.startPlace, node.place);
            case TIGHTEST -> Math.min(node.due, node.deadline) - node.ready;
            case EARLIEST -> node.ready;
            case LATEST -> -Math.min(node.due, node.deadline);
        };
    }
}
